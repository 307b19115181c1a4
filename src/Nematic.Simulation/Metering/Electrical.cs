namespace Nematic.Simulation;

/// <summary>The voltages on a glass.</summary>
public sealed record Electrical
{
    internal Electrical(double? onRmsVolts, double? offRmsVolts, double dcMillivolts, double frameHz) =>
        (OnRmsVolts, OffRmsVolts, DcMillivolts, FrameHz) = (onRmsVolts, offRmsVolts, dcMillivolts, frameHz);

    /// <summary>The lowest RMS among lit segments; null if none is lit.</summary>
    public double? OnRmsVolts { get; }

    /// <summary>The highest RMS among the others; null if all are lit.</summary>
    public double? OffRmsVolts { get; }

    /// <summary>The largest mean voltage across any segment.</summary>
    public double DcMillivolts { get; }

    /// <summary>Whole balanced cycles a second; 0 while the glass is not being refreshed.</summary>
    public double FrameHz { get; }

    /// <summary>The figures in one line.</summary>
    public override string ToString() =>
        Invariant($"on {Volts(OnRmsVolts)}   off {Volts(OffRmsVolts)}   DC {DcMillivolts:0.0} mV   frame rate {FrameHz:0.0} Hz");

    private static string Volts(double? rms) => rms is null ? "none" : Invariant($"{rms:0.000} V RMS");
}
