using System.Text;

namespace Nematic;

/// <summary>The strokes of each character, and the way back.</summary>
internal sealed class StrokeFont
{
    private static StrokeFont? s_seven,
        s_fourteen,
        s_sixteen;

    private readonly Dictionary<Rune, Strokes[]> _forms = [];
    private readonly Dictionary<Strokes, Rune> _readings = [];
    private readonly List<(Rune Character, Strokes[] Forms)> _rows;

    /// <summary>The earlier row wins, both for a character and for a pattern, but digits win over all.</summary>
    private StrokeFont(IEnumerable<(Rune Character, Strokes[] Forms)> rows)
    {
        _rows = [.. rows.Prepend((new Rune(' '), [Strokes.None])).Where(row => _forms.TryAdd(row.Item1, row.Item2))];
        foreach (var digits in (ReadOnlySpan<bool>)[true, false])
        {
            foreach (var (character, forms) in _rows)
            {
                foreach (var form in Rune.IsDigit(character) == digits ? forms : [])
                {
                    _readings.TryAdd(form, character);
                }
            }
        }
    }

    public IEnumerable<Rune> Characters => _forms.Keys;

    public static StrokeFont For(DigitStyle style) =>
        style switch
        {
            DigitStyle.Sixteen => s_sixteen ??= new([.. Rows("sixteen"), .. For(DigitStyle.Fourteen)._rows]),
            DigitStyle.Fourteen => s_fourteen ??= new(Rows("fourteen")),
            _ => s_seven ??= new(Rows("seven")),
        };

    /// <summary>This font with a panel's own glyphs, which are read before its letters.</summary>
    public StrokeFont With(IReadOnlyDictionary<Rune, Strokes>? glyphs) =>
        glyphs is null or { Count: 0 } ? this : new(glyphs.Select(glyph => (glyph.Key, new[] { glyph.Value })).Concat(_rows));

    /// <summary>The ways to draw a character, the best first; none if it has no glyph.</summary>
    public Strokes[] FormsOf(Rune character) => _forms.GetValueOrDefault(character, []);

    public Rune? Read(Strokes strokes) => _readings.TryGetValue(strokes, out var character) ? character : null;

    private static List<(Rune, Strokes[])> Rows(string name)
    {
        List<(Rune Character, Strokes[] Forms)> rows = [];
        foreach (var line in Embedded.Text($"fonts/{name}.txt").Split('\n'))
        {
            if (line is [var character, ' ', .. var glyph])
            {
                var forms = glyph is ['=', ' ', var other]
                    ? rows.Find(row => row.Character.Value == other).Forms
                    : Array.ConvertAll(glyph.Split('|'), form => StrokeLetters.Parse(form)!.Value);
                rows.Add((new Rune(character), forms));
            }
        }

        return rows;
    }
}
