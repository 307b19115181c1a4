namespace Nematic.Tables;

/// <summary>
/// Which bar each letter of a table stands for. Makers letter the inner strokes differently, but no two with the same set.
/// </summary>
internal sealed class Lettering
{
    private static readonly Strokes[] Inner =
    [
        Strokes.G1,
        Strokes.G2,
        Strokes.H,
        Strokes.J,
        Strokes.K,
        Strokes.N,
        Strokes.M,
        Strokes.L,
    ];
    private static readonly string[] Ring = ["A", "A1", "A2", "B", "C", "D", "D1", "D2", "E", "F", "G", "G1", "G2"];
    private static readonly Strokes[] RingOfEight =
    [
        Strokes.A1,
        Strokes.A2,
        Strokes.B,
        Strokes.C,
        Strokes.D2,
        Strokes.D1,
        Strokes.E,
        Strokes.F,
    ];

    private readonly Dictionary<string, Strokes> _strokes;

    /// <summary>The inner letters run left to right: the middle bars, then the upper strokes, then the lower ones.</summary>
    private Lettering(string name, string inner, bool ringOfEight = false)
    {
        Name = name;
        _strokes = ringOfEight
            ? RingOfEight.Index().ToDictionary(bar => $"{(char)('A' + bar.Index)}", bar => bar.Item)
            : Ring.ToDictionary(letter => letter, letter => StrokeLetters.Parse(letter)!.Value);
        foreach (var (letter, stroke) in LettersOf(inner).Zip(Inner).Where(pair => pair.First != "-"))
        {
            _strokes[letter] = _strokes.TryGetValue(letter, out var earlier) && !IsRing(letter) ? earlier | stroke : stroke;
        }

        InnerLetters = [.. _strokes.Keys.Where(letter => !IsRing(letter))];
        Description = inner;
    }

    public static Lettering Seven { get; } = new("none", "");

    public static IReadOnlyList<Lettering> Known { get; } =
    [
        new("st", "G M / H J K / Q P N"),
        new("varitronix", "G K / H I J / N M L"),
        new("atmel", "G L / H J K / P N M"),
        new("g1g2", "G1 G2 / H J K / N M L"),
        new("a-u", "U P / K M N / T S R", ringOfEight: true),
    ];

    public string Name { get; }

    public string Description { get; }

    /// <summary>The letters that a seven-stroke digit does not have.</summary>
    public HashSet<string> InnerLetters { get; }

    public static bool IsRing(string letter) => Ring.Contains(letter);

    public static Lettering Parse(Placed<string> key) =>
        Known.Append(Seven).FirstOrDefault(known => Names.Same(known.Name, key.Value))
        ?? (
            LettersOf(key.Value).Length == Inner.Length
                ? new Lettering(key.Value, key.Value)
                : throw new NematicException(
                    "bad-value",
                    $"inner_strokes is one of {string.Join(", ", Known.Select(known => known.Name))} or none, "
                        + $"or eight letters from left to right (middle / upper / lower), as in \"{Known[0].Description}\".",
                    key.Place
                )
        );

    public Strokes StrokeOf(string letter) => _strokes.GetValueOrDefault(letter);

    /// <summary>The fewest letters that name these strokes.</summary>
    public IEnumerable<string> LettersFor(Strokes strokes)
    {
        foreach (
            var (letter, bar) in _strokes
                .OrderByDescending(pair => ushort.PopCount((ushort)pair.Value))
                .ThenBy(pair => pair.Key.Length)
        )
        {
            if (strokes.HasFlag(bar))
            {
                strokes &= ~bar;
                yield return letter;
            }
        }
    }

    public Strokes AllStrokes => _strokes.Values.Aggregate((all, bar) => all | bar);

    private static string[] LettersOf(string text) =>
        Spelling.Fold(text).Split([' ', '/', ','], StringSplitOptions.RemoveEmptyEntries);
}
