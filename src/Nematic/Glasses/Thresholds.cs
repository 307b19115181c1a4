namespace Nematic;

/// <summary>The RMS voltages between which a glass goes from clear to dark.</summary>
/// <param name="Clear">Up to here a segment is clear.</param>
/// <param name="Dark">From here it is fully dark.</param>
/// <param name="Midway">From here it reads as lit.</param>
internal readonly record struct Thresholds(double Clear, double Dark, double Midway)
{
    /// <summary>No threshold is known to better than this, and measurements are given the same grace.</summary>
    public const double Tolerance = 0.005;

    public static Thresholds Between(double clear, double dark) => new(clear, dark, (clear + dark) / 2);

    /// <summary>
    /// Glass made for a drive is dark at its on voltage, and stays clear a fifth of the way up from its off voltage.
    /// </summary>
    public static Thresholds MadeFor(double on, double off) => Between(off + ((on - off) / 5), on);

    public bool Ghosts(double rms) => rms > Clear * (1 + Tolerance);

    public bool IsFaint(double rms) => rms < Dark * (1 - Tolerance);

    /// <summary>From 0 for clear to 1 for dark, in an S-curve as real glass has.</summary>
    public double Darkness(double rms)
    {
        var part = Math.Clamp((rms - Clear) / (Dark - Clear), 0, 1);
        return part * part * (3 - (2 * part));
    }
}
