namespace Nematic.Drivers;

/// <summary>One way to drive a glass, with its settings and wiring. Each kind reads its own keys of <c>[drive]</c>.</summary>
internal abstract class Drive
{
    protected Drive(DriveSetup setup, double usualVolts = 3.3)
    {
        (Setup, Kind, Glass) = (setup, setup.Kind, setup.Glass);
        Volts = setup.Keys.Number("volts", 0.5, 40) ?? usualVolts;
        HostVolts = setup.Keys.Number("host_volts", 0.5, 40);
        ResendInterval = setup.Keys.Number("resend_seconds", 0.01, 86400) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;
    }

    /// <summary>The keys that it was built from.</summary>
    public DriveSetup Setup { get; }

    public string Kind { get; }

    public Glass Glass { get; }

    /// <summary>The full swing on the glass.</summary>
    public double Volts { get; }

    /// <summary>The host's logic level, where it is stated.</summary>
    public double? HostVolts { get; }

    public TimeSpan? ResendInterval { get; }

    public Wiring Wiring { get; protected init; } = null!;

    /// <summary>The chip's pins that the host works, by their names in the datasheet.</summary>
    public IReadOnlyList<BusPin> Bus { get; protected init; } = [];

    public Levels Levels { get; protected init; }

    /// <summary>Whole balanced cycles a second.</summary>
    public double FrameHz { get; protected init; }

    /// <summary>The part of each cycle with no voltage on the glass.</summary>
    public double DeadTime { get; protected init; }

    public double OnRms => Volts * Levels.OnRms * Math.Sqrt(1 - DeadTime);

    public double OffRms => Volts * Levels.OffRms * Math.Sqrt(1 - DeadTime);

    public int HostPinCount => Bus.Count + Wiring.Outputs.Count(output => output.Host is not null);

    /// <summary>What it takes besides the host and the glass.</summary>
    public abstract string Parts { get; }

    /// <summary>The values of <see cref="Volts"/> that its parts can stand.</summary>
    public virtual (double Least, double Most) VoltsRange => (0.5, 40);

    /// <summary>The sentence that tells how to get this frame rate.</summary>
    public virtual string RemedyForRate(double hz) => Invariant($"Use frame_hz = {hz:0.##}.");

    /// <summary>The keys that put the chip's logic on this supply.</summary>
    public virtual string KeysForSupply(double volts) => Invariant($"volts = {volts}");

    public abstract IDriver Open(Connection connection);

    /// <summary>What an engineer would work out for this kind of drive.</summary>
    public virtual IEnumerable<Finding> Check(Ratings ratings) => [];

    public HostPin HostOf(string busPin) => Bus.First(pin => pin.Name == busPin).Host!;
}
