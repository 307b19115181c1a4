using System.Text;

namespace Nematic.Simulation;

/// <summary>A stroke or a mark of some digit, and whether each sighting has it lit; null where that cannot be told.</summary>
internal sealed record Clue(int Digit, Strokes Stroke, MarkKinds Mark, bool?[] Lit)
{
    public string Label =>
        Invariant($"{Digit + 1}")
        + Mark switch
        {
            MarkKinds.Point => "DP",
            MarkKinds.Colon => "COL",
            _ => $"{(char)('A' + StrokeLetters.Seven.ToList().IndexOf(Stroke))}",
        };
}

/// <summary>Turns sightings into what each stroke must have done.</summary>
internal static class Evidence
{
    private const int MostDigits = 64;

    /// <summary>The characters that all makers draw alike, but for the tails of 6, 7 and 9.</summary>
    private const string Standard = "0123456789 -_AbCcdEFHhLnoPrtUu°";

    /// <summary>Whether a character lights a stroke; null where makers differ.</summary>
    public static bool? Lights(Rune character, Strokes stroke) =>
        !character.IsBmp
        || !Standard.Contains((char)character.Value)
        || ((char)character.Value, stroke) is ('6', Strokes.A) or ('7', Strokes.F) or ('9', Strokes.D)
            ? null
            : StrokeFont.For(DigitStyle.Seven).FormsOf(character)[0].HasFlag(stroke);

    /// <summary>Texts that are all equally long stand as they are typed; others are trimmed and aligned.</summary>
    public static List<Clue> From(IReadOnlyList<Sighting> sightings, Alignment alignment)
    {
        var texts = sightings.Select(sighting => Symbol.Parse(sighting.Text, MarkKinds.Point | MarkKinds.Colon)).ToList();
        if (texts.DistinctBy(text => text.Count).Count() > 1)
        {
            texts = [.. sightings.Select(sighting => Symbol.Parse(sighting.Text.Trim(), MarkKinds.Point | MarkKinds.Colon))];
        }

        var digits = texts.Max(text => text.Count);
        if (digits > MostDigits)
        {
            throw new NematicException(
                "bad-sighting",
                "This text is longer than any glass. Write only what the digits showed.",
                sightings[texts.FindIndex(text => text.Count == digits)].Place
            );
        }

        List<Clue> clues = [];
        for (var digit = 0; digit < digits; digit++)
        {
            var column = texts.ConvertAll(text =>
                digit - (alignment == Alignment.Right ? digits - text.Count : 0) is var at && at >= 0 && at < text.Count
                    ? text[at]
                    : Symbol.Blank
            );
            clues.AddRange(
                StrokeLetters.Seven.Select(stroke => new Clue(
                    digit,
                    stroke,
                    MarkKinds.None,
                    [.. column.Select(symbol => Lights(symbol.Character, stroke))]
                ))
            );
            clues.AddRange(
                new[] { MarkKinds.Point, MarkKinds.Colon }
                    .Where(mark => column.Any(symbol => symbol.Marks.HasFlag(mark)))
                    .Select(mark => new Clue(
                        digit,
                        Strokes.None,
                        mark,
                        [.. column.Select(symbol => (bool?)symbol.Marks.HasFlag(mark))]
                    ))
            );
        }

        // A column that is blank in every sighting is only padding.
        var first = clues.Where(clue => clue.Lit.Any(lit => lit != false)).Select(clue => clue.Digit).DefaultIfEmpty().Min();
        return [.. clues.Where(clue => clue.Digit >= first).Select(clue => clue with { Digit = clue.Digit - first })];
    }
}
