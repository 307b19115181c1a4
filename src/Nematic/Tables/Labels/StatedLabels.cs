namespace Nematic.Tables;

/// <summary>The entries of <c>[labels]</c>, matched to the table.</summary>
internal sealed class StatedLabels
{
    public StatedLabels(IReadOnlyList<Entry> entries, GlassKeys keys)
    {
        foreach (var (label, value) in keys.Labels)
        {
            var meaning = LabelMeaning.Parse(value);
            var entry = entries.FirstOrDefault(entry =>
                entry.Segment is not null && ReferenceEquals(keys.MeaningOf(entry.Label), value)
            );
            if (entry is null && !Names.Same(value.Value, "empty"))
            {
                throw Glass.NoSuchLabel(label, entries.Select(other => other.Label), value.Place);
            }

            if (entry is not null && meaning is not null)
            {
                All.Add((entry, meaning, value.Place));
            }
        }
    }

    public List<(Entry Entry, LabelMeaning Meaning, Place? Place)> All { get; } = [];

    /// <summary>Adds the labels that are stated to be strokes, and any digits that only they make.</summary>
    public void AddStrokes(List<DigitDraft> digits)
    {
        foreach (var (entry, meaning, place) in All.Where(label => label.Meaning.IsStroke))
        {
            if (digits.Find(digit => digit.Name == meaning.Digit) is not { } digit)
            {
                digits.Add(digit = new DigitDraft(meaning.Digit, Lettering.Seven));
            }

            var letters = meaning.Relation.Split('/');
            var strokes = letters.Aggregate(Strokes.None, (all, letter) => all | StrokeOf(digit, letter, place));
            digit.Parts.Add(new StrokeEntry(entry, new StrokeLabel(LabelForm.LetterAlone, digit.Name, letters), strokes));
        }
    }

    private static Strokes StrokeOf(DigitDraft digit, string letter, Place? place)
    {
        var lettering = digit.Lettering;
        if (lettering.StrokeOf(letter) is not Strokes.None and var stroke)
        {
            return stroke;
        }

        var letters = string.Join(" ", lettering.LettersFor(lettering.AllStrokes).Order(Names.Ascending));
        throw new NematicException("bad-value", $"Digit {digit.Name} has no stroke {letter}. Its letters are {letters}.", place);
    }
}
