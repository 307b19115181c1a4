namespace Nematic.Drivers;

/// <summary>
/// One or more National MM58201, with 24 segment lines each and a chip select each. <c>volts</c> is V_TC.
/// All are masters of their own tile's backplanes, unless the others are slaves on those of the first.
/// </summary>
internal sealed class Mm58201Drive : Drive
{
    public const string Clock = "CLK",
        DataIn = "DATA_IN",
        DataOut = "DATA_OUT";
    public const int OutputsEach = 24;
    public const double FastestClockHz = 100_000;

    public Mm58201Drive(DriveSetup setup)
        : base(setup, usualVolts: 8)
    {
        var keys = setup.Keys;
        Wiring = setup.Wire(new OutputBank("BP", 8, FirstNumber: 1), new OutputBank("S", 22 * OutputsEach, FirstNumber: 1));
        Chips = keys.Integer("chips", Wiring.Chips(OutputsEach), 22) ?? Wiring.Chips(OutputsEach);

        // Only a matrix comes in tiles with backplanes of their own; other glass must not have two masters on its commons.
        HasSlaves = keys.Flag("slaves") ?? Glass.Matrix is null;
        var least = Math.Max(2, Wiring.Backplanes);
        Levels = new Levels(keys.Integer("backplanes", least, 8) ?? least, Idle: 0.5, On: 0.32, Off: 0.68);
        FrameHz = keys.Number("frame_hz", 1, 5000) ?? 64;
        SupplyVolts = keys.Number("supply_volts", 0.5, 40) ?? Math.Max(7, Volts);
        ClockHz = keys.Number("clock_hz", 10, FastestClockHz) ?? FastestClockHz;
        Selects = Chips == 1 ? ["CS"] : [.. Enumerable.Range(0, Chips).Select(chip => Invariant($"CS{chip}"))];
        Bus = setup.WireBus([Clock, DataIn, .. Selects], DataOut);
    }

    public int Chips { get; }

    public bool HasSlaves { get; }

    public double SupplyVolts { get; }

    public double ClockHz { get; }

    public IReadOnlyList<string> Selects { get; }

    public bool CanRead => Bus.Any(pin => pin.Name == DataOut);

    public override string Parts => (Chips > 1 ? Invariant($"{Chips} × ") : "") + "MM58201, oscillator RC";

    /// <summary>The four bits that start the data of a mode frame: the backplanes less one, then 1 for a master.</summary>
    public int ModeOf(int chip) => ((Levels.Commons - 1) << 1) | (chip == 0 || !HasSlaves ? 1 : 0);

    public override (double Least, double Most) VoltsRange => (0.5, 18);

    public override IDriver Open(Connection connection) => new Mm58201Driver(this, connection);

    public override IEnumerable<Finding> Check(Ratings ratings) => Mm58201Check.Of(this, ratings);
}
