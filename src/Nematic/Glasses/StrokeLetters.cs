namespace Nematic;

internal static class StrokeLetters
{
    /// <summary>The seven bars, a to g.</summary>
    public static IReadOnlyList<Strokes> Seven { get; } =
    [Strokes.A, Strokes.B, Strokes.C, Strokes.D, Strokes.E, Strokes.F, Strokes.G];

    /// <summary>Reads letters such as <c>a b g1 k</c> or <c>abg1k</c>; null if one is no stroke.</summary>
    public static Strokes? Parse(ReadOnlySpan<char> letters)
    {
        var all = Strokes.None;
        for (var i = 0; i < letters.Length; i++)
        {
            var half = i + 1 < letters.Length && letters[i + 1] is '1' or '2' ? letters[i + 1] - '0' : 0;
            Strokes? stroke = (char.ToLowerInvariant(letters[i]), half) switch
            {
                (' ' or ',' or '/', 0) => Strokes.None,
                ('a', _) => half == 0 ? Strokes.A
                : half == 1 ? Strokes.A1
                : Strokes.A2,
                ('d', _) => half == 0 ? Strokes.D
                : half == 1 ? Strokes.D1
                : Strokes.D2,
                ('g', _) => half == 0 ? Strokes.G
                : half == 1 ? Strokes.G1
                : Strokes.G2,
                ('b', 0) => Strokes.B,
                ('c', 0) => Strokes.C,
                ('e', 0) => Strokes.E,
                ('f', 0) => Strokes.F,
                ('h', 0) => Strokes.H,
                ('j', 0) => Strokes.J,
                ('k', 0) => Strokes.K,
                ('l', 0) => Strokes.L,
                ('m', 0) => Strokes.M,
                ('n', 0) => Strokes.N,
                _ => null,
            };
            if (stroke is null)
            {
                return null;
            }

            all |= stroke.Value;
            i += Math.Sign(half);
        }

        return all;
    }
}
