namespace Nematic.Drivers;

/// <summary>
/// The levels of a multiplexed drive in its positive phases, as fractions of the supply. Negative phases mirror them.
/// </summary>
/// <param name="Commons">The commons that it scans.</param>
/// <param name="Idle">A common that is not selected; the selected one is at 1.</param>
/// <param name="On">A segment pin whose segment is dark.</param>
/// <param name="Off">A segment pin whose segment is clear.</param>
internal readonly record struct Levels(int Commons, double Idle, double On, double Off)
{
    /// <summary>The least RMS on a dark segment, whatever else its pin shows.</summary>
    public double OnRms => Rms(1 - On, Math.Min(Math.Abs(Idle - On), Math.Abs(Idle - Off)));

    /// <summary>The most RMS on a clear segment.</summary>
    public double OffRms => Rms(1 - Off, Math.Max(Math.Abs(Idle - On), Math.Abs(Idle - Off)));

    /// <summary>The usual levels for a bias of 1/<paramref name="bias"/>. One common is static drive at any bias.</summary>
    public static Levels Biased(int commons, int bias) =>
        commons == 1 ? new(1, 0.5, 0, 1) : new(commons, 1.0 / bias, 0, 2.0 / bias);

    /// <summary>The bias that glass with this many commons is usually made for.</summary>
    public static int UsualBias(int commons) =>
        commons switch
        {
            <= 2 => 2,
            <= 4 => 3,
            <= 8 => 4,
            _ => 5,
        };

    private double Rms(double selected, double idle) =>
        Math.Sqrt(((selected * selected) + ((Commons - 1) * idle * idle)) / Commons);
}
