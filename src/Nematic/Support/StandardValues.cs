namespace Nematic;

/// <summary>The values in which resistors and capacitors are sold.</summary>
internal static class StandardValues
{
    private static readonly int[] Decade = [10, 12, 15, 18, 22, 27, 33, 39, 47, 56, 68, 82];

    public static IEnumerable<double> E12(double least, double most) =>
        Enumerable
            .Range(-13, 21)
            .SelectMany(power => Decade.Select(value => power < 0 ? value / Math.Pow(10, -power) : value * Math.Pow(10, power)))
            .Where(value => value >= least * 0.9999 && value <= most * 1.0001);
}
