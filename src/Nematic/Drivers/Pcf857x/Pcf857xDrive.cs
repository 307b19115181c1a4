namespace Nematic.Drivers;

/// <summary>The NXP PCF8576, PCF8562 and PCF8566 on I2C. Cascaded chips share the address, and their outputs count on.</summary>
internal sealed class Pcf857xDrive : Drive
{
    public const string Clock = "SCL",
        Data = "SDA";

    /// <summary>Bit 7 of a command says that another follows.</summary>
    public const byte More = 0x80;

    public const byte DeviceSelect = 0x60,
        BankSelect = 0x78,
        BlinkOff = 0x70;

    private const int MostChips = 8;

    private readonly int _bias;

    public Pcf857xDrive(DriveSetup setup)
        : base(setup)
    {
        var keys = setup.Keys;
        OutputsEach = Kind switch
        {
            "pcf8562" => 32,
            "pcf8566" => 24,
            _ => 40,
        };
        Subaddress = keys.Integer("subaddress", 0, MostChips - 1) ?? 0;
        Wiring = setup.Wire(new OutputBank("BP", 4), new OutputBank("S", OutputsEach * (MostChips - Subaddress)));
        Chips = keys.Integer("chips", Wiring.Chips(OutputsEach), MostChips - Subaddress) ?? Wiring.Chips(OutputsEach);
        _bias = keys.Bias("bias", 2, 3) ?? Levels.UsualBias(Wiring.Backplanes);
        Levels = Levels.Biased(Wiring.Backplanes, _bias);
        FrameHz = keys.Number("frame_hz", 1, 5000) ?? (Kind == "pcf8562" ? 77 : 64);
        Address = keys.Integer("address", 0x08, 0x77) ?? (Kind == "pcf8566" ? 0x3E : 0x38);
        I2cBus = keys.Integer("i2c_bus", 0, 255) ?? 1;
        SupplyVolts = keys.Number("supply_volts", 0.5, 40) ?? Volts;

        // .NET always uses the host's I2C port; firmware may put the two lines on any pins.
        Bus = setup.WireBus([Clock, Data]);
    }

    public int OutputsEach { get; }

    public int Chips { get; }

    public int Address { get; }

    /// <summary>The A2..A0 pins of the first chip; further chips count on.</summary>
    public int Subaddress { get; }

    public int I2cBus { get; }

    public double SupplyVolts { get; }

    /// <summary>Whether data may run on from one chip into the next.</summary>
    public bool FlowsOn => Kind != "pcf8562";

    /// <summary>The outputs that one data byte reaches. At 1:3 it misses BP2 of the last.</summary>
    public int OutputsPerByte => (8 + Levels.Commons - 1) / Levels.Commons;

    public override string Parts => (Chips > 1 ? Invariant($"{Chips} × ") : "") + Kind.ToUpperInvariant();

    public byte ModeSet(bool enabled) =>
        (byte)(0x40 | (enabled ? 0x08 : 0) | (_bias == 2 && Levels.Commons > 1 ? 0x04 : 0) | (Levels.Commons % 4));

    public override IDriver Open(Connection connection) => new Pcf857xDriver(this, connection);

    /// <summary>The PCF8566 is held to the range of the PCF8576, for want of a figure of its own.</summary>
    public override (double Least, double Most) VoltsRange => Kind == "pcf8562" ? (2.5, 6.5) : (2, 9);

    public override string KeysForSupply(double volts) => Invariant($"supply_volts = {volts}");

    public override IEnumerable<Finding> Check(Ratings ratings) =>
        [
            .. ChipChecks.GlassVolts(this),
            .. SupplyVolts <= Volts ? [] : ChipChecks.Range(this, SupplyVolts, VoltsRange, KeysForSupply),
            .. ChipChecks.LogicLevel(this, SupplyVolts, 0.7),
        ];
}
