namespace Nematic.Simulation;

internal static class Level
{
    public const double Low = 0,
        Half = 0.5,
        High = 1,
        Floating = double.NaN;

    public static double Of(bool high) => high ? High : Low;

    /// <summary>A floating terminal sits where its resistors hold it.</summary>
    public static double OrHalf(double level) => double.IsNaN(level) ? Half : level;
}
