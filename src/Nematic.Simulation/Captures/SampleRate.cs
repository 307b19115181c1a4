using System.Globalization;

namespace Nematic.Simulation;

internal static class SampleRate
{
    /// <summary>Reads <c>200 kHz</c>, <c>1.5MHz</c>, <c>2M</c> or a plain number; null if it is none of those.</summary>
    public static double? Parse(string text)
    {
        var number = text.Trim().ToUpperInvariant().Replace("HZ", "").Trim();
        var thousands = number.Length > 0 ? "KMG".IndexOf(number[^1]) + 1 : 0;
        return
            double.TryParse(
                thousands > 0 ? number[..^1] : number,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var value
            ) && value is >= 1e-3 and < 1e13
            ? value * Math.Pow(1000, thousands)
            : null;
    }
}
