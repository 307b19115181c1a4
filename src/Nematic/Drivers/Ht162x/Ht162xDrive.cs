namespace Nematic.Drivers;

/// <summary>The Holtek HT1621 (2 to 4 commons) and HT1622 (always 8), each with 32 segment outputs.</summary>
internal sealed class Ht162xDrive : Drive
{
    public const string Select = "CS",
        Clock = "WR",
        Data = "DATA";
    public const int Outputs = 32;

    private const byte SystemOff = 0x00,
        SystemOn = 0x01,
        LcdOff = 0x02,
        LcdOn = 0x03,
        InternalOscillator = 0x18,
        BiasAndCommons = 0x20;

    private readonly double? _statedFrameHz;

    public Ht162xDrive(DriveSetup setup)
        : base(setup)
    {
        var keys = setup.Keys;
        Wiring = setup.Wire(new OutputBank("COM", IsHt1622 ? 8 : 4), new OutputBank("SEG", Outputs));
        var commons = IsHt1622 ? 8 : Math.Max(2, Wiring.Backplanes);
        var bias = IsHt1622 ? keys.Bias("bias", 4) ?? 4 : keys.Bias("bias", 2, 3) ?? Levels.UsualBias(commons);
        Levels = Levels.Biased(commons, bias);
        FrameHz = IsHt1622 ? 64 : 256.0 / commons;
        _statedFrameHz = keys.Number("frame_hz", 1, 5000);
        SupplyVolts = keys.Number("supply_volts", Volts, 40) ?? Volts;
        ClockHz = keys.Number("clock_hz", 4000, FastestClockHz) ?? FastestClockHz;
        Spi = SpiPort.Read(keys);
        Bus = Spi is null ? setup.WireBus([Select, Clock, Data]) : setup.WirePort(Select, Clock, Data);
        SetUpCommands = IsHt1622
            ? [InternalOscillator]
            : [InternalOscillator, (byte)(BiasAndCommons | ((commons - 2) << 2) | (bias - 2))];
    }

    public static byte[] WakeCommands => [SystemOn, LcdOn];

    public static byte[] StandbyCommands => [LcdOff, SystemOff];

    public byte[] SetUpCommands { get; }

    public bool IsHt1622 => Kind == "ht1622";

    /// <summary>The cells of four bits in its RAM: one or two for each output.</summary>
    public int Cells => IsHt1622 ? 2 * Outputs : Outputs;

    public double SupplyVolts { get; }

    /// <summary>Each half of the clock must last 3.34 µs on 3 V, and 1.67 µs on 5 V.</summary>
    public double FastestClockHz => SupplyVolts >= 4.5 ? 299_000 : 149_000;

    public double ClockHz { get; }

    public SpiPort? Spi { get; }

    public override string Parts => Kind.ToUpperInvariant();

    public override (double Least, double Most) VoltsRange => (IsHt1622 ? 2.7 : 2.4, 5.2);

    public override string RemedyForRate(double hz) => $"The {Kind} sets its own rate, so choose another drive.";

    public override string KeysForSupply(double volts) =>
        volts >= Volts ? Invariant($"supply_volts = {volts}")
        : Setup.Keys.Keys.Contains("supply_volts") ? Invariant($"volts = {volts} and supply_volts = {volts}")
        : base.KeysForSupply(volts);

    public override IDriver Open(Connection connection) => new Ht162xDriver(this, connection);

    public override IEnumerable<Finding> Check(Ratings ratings)
    {
        List<Finding> findings =
        [
            .. ChipChecks.Range(this, SupplyVolts, VoltsRange, KeysForSupply),
            .. ChipChecks.LogicLevel(this, SupplyVolts, 0.8),
        ];
        if (Math.Abs((_statedFrameHz ?? FrameHz) - FrameHz) > 1)
        {
            findings.Add(
                Finding.Note(
                    "fixed-frame-rate",
                    Invariant($"The {Kind} sets its own frame rate, {FrameHz:0.#} Hz here. Remove frame_hz.")
                )
            );
        }

        if (Glass.Commons.Count == 1)
        {
            findings.Add(
                Finding.Warning(
                    "no-static-mode",
                    $"The {Kind} has no static mode, so it multiplexes this glass, with less contrast. "
                        + "Use gpio, 74hc595 or pcf8576."
                )
            );
        }

        return findings;
    }
}
