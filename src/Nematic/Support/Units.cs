namespace Nematic;

internal static class Units
{
    private static readonly string[] Prefixes = ["p", "n", "µ", "m", "", "k", "M", "G"];

    /// <summary>Three figures and a prefix: <c>470 kΩ</c>.</summary>
    public static string Si(double value, string unit)
    {
        var thousands = value == 0 ? 0 : Math.Clamp((int)Math.Floor(Math.Log10(Math.Abs(value) * 1.0005) / 3), -4, 3);
        var scaled = value / Math.Pow(1000, thousands);
        return Invariant(
            $"{Math.Round(scaled, Math.Abs(scaled) < 10 ? 2 : Math.Abs(scaled) < 100 ? 1 : 0)} {Prefixes[thousands + 4]}{unit}"
        );
    }
}
