using System.Globalization;

namespace Nematic;

/// <summary>
/// Places values. What does not fit loses decimals, then becomes Hi or Lo; no digit is ever cut, and no point lost.
/// </summary>
internal static class NumberLayout
{
    private const int MostDecimals = 28;

    /// <summary>Starts from the shortest text that gives the value back, so that 37.1f is 37.1 and not 37.099998.</summary>
    public static LineContent Of<T>(TextLine line, T value, int? decimals, Alignment alignment, bool leadingZeros)
        where T : System.Numerics.INumber<T>
    {
        if (T.IsNaN(value))
        {
            return Dashes(line);
        }

        if (
            !decimal.TryParse(
                value.ToString(null, CultureInfo.InvariantCulture),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var exact
            )
        )
        {
            return OutOfRange(line, T.IsNegative(value), alignment);
        }

        var most = Math.Clamp(decimals ?? exact.Scale, 0, Math.Min(MostDecimals, line.Positions.Count));
        var texts = Enumerable.Range(0, most + 1).Reverse().SelectMany(places => Spellings(line, exact, places, leadingZeros));
        return FirstThatFits(line, texts, alignment, exact < 0);
    }

    public static LineContent Hex(TextLine line, ulong value, Alignment alignment, bool leadingZeros) =>
        FirstThatFits(
            line,
            [value.ToString("X", CultureInfo.InvariantCulture).PadLeft(leadingZeros ? line.WholeCount : 0, '0')],
            alignment,
            negative: false
        );

    /// <summary>The first of several ways to write a time that fits: with colons, or else points, or else neither.</summary>
    public static LineContent Time(TextLine line, string[] texts, bool negative)
    {
        string[] separators = [":", ".", ""];
        return FirstThatFits(
            line,
            separators.SelectMany(separator => texts.Select(text => text.Replace(":", separator))),
            Alignment.Right,
            negative
        );
    }

    private static IEnumerable<string> Spellings(TextLine line, decimal value, int places, bool leadingZeros)
    {
        var rounded = Math.Round(value, places, MidpointRounding.AwayFromZero);
        var sign = rounded < 0 ? "-" : "";
        var digits = Math.Abs(rounded).ToString(Invariant($"F{places}"), CultureInfo.InvariantCulture);
        for (var zeros = leadingZeros ? line.WholeCount - digits.Count(char.IsDigit) : 0; zeros > 0; zeros--)
        {
            yield return sign + new string('0', zeros) + digits;
        }

        yield return sign + digits;
    }

    private static LineContent FirstThatFits(TextLine line, IEnumerable<string> texts, Alignment alignment, bool negative)
    {
        var unformable = false;
        foreach (var layout in texts.Select(text => TextLayout.Of(line, text, alignment)))
        {
            if (!layout.Problems.Any)
            {
                return layout.Content;
            }

            unformable = layout.Problems is { CutOff: "", NoMark: "" };
        }

        return unformable ? Dashes(line) : OutOfRange(line, negative, alignment);
    }

    private static LineContent OutOfRange(TextLine line, bool negative, Alignment alignment) =>
        TextLayout.Of(line, negative ? "Lo" : "Hi", alignment).Content;

    private static LineContent Dashes(TextLine line) =>
        TextLayout.Of(line, new string('-', line.WholeCount), Alignment.Left).Content;
}
