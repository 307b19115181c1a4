namespace Nematic.Tables;

/// <summary>Decides which labels are strokes. A name is a digit only where its siblings make one.</summary>
internal static class DigitFinder
{
    private const int StrokesOfADigit = 5;
    private const int LettersOfAStarburst = 4;

    private sealed record Candidate(StrokeLabel First, List<(Entry Entry, StrokeLabel Reading)> Labels)
    {
        public HashSet<string> Letters { get; } = [.. Labels.SelectMany(label => label.Reading.Letters)];

        public int RingCount => Letters.Where(Lettering.IsRing).DistinctBy(letter => letter[0]).Count();

        public HashSet<string> Inner => [.. Letters.Where(letter => !Lettering.IsRing(letter))];
    }

    public static List<DigitDraft> Find(IReadOnlyList<Entry> entries, GlassKeys keys, TableNotes notes)
    {
        var candidates = entries
            .Where(entry => keys.MeaningOf(entry.Label) is null)
            .SelectMany(entry => StrokeLabel.ReadingsOf(entry.Cell.Folded).Select(reading => (Entry: entry, Reading: reading)))
            .GroupBy(label => (label.Reading.Form, label.Reading.Digit))
            .Select(same => new Candidate(same.First().Reading, [.. same]))
            .ToList();
        var families = candidates
            .Where(candidate => candidate.RingCount >= StrokesOfADigit)
            .Select(candidate => candidate.First.Family)
            .ToHashSet();

        // A lone digit lettered A1 A2 B C D1 D2 must not also be read as pieces of digits 1 and 2.
        var lone = families.Count == 1 && families.First().Item1 == LabelForm.LetterAlone;
        var accepted = candidates
            .Where(candidate =>
                families.Contains(candidate.First.Family)
                && candidate.RingCount > 1
                && (lone || candidate.First.Form != LabelForm.LetterAlone)
            )
            .OrderByDescending(candidate => candidate.RingCount)
            .DistinctBy(candidate => candidate.First.Digit)
            .ToHashSet();

        var lettering = keys.InnerStrokes is { } stated ? Lettering.Parse(stated) : Recognise([.. accepted], notes);
        HashSet<Entry> taken = [];
        return [.. candidates.Where(accepted.Contains).Select(candidate => Draft(candidate, lettering, taken))];
    }

    private static DigitDraft Draft(Candidate candidate, Lettering lettering, HashSet<Entry> taken)
    {
        var isStarburst = candidate.Inner.Count(lettering.InnerLetters.Contains) * 2 > lettering.InnerLetters.Count;
        var digit = new DigitDraft(candidate.First.Digit, isStarburst ? lettering : Lettering.Seven);
        foreach (var (entry, reading) in candidate.Labels)
        {
            var strokes = reading.Letters.Aggregate(Strokes.None, (all, letter) => all | digit.Lettering.StrokeOf(letter));
            if (strokes != Strokes.None && taken.Add(entry))
            {
                digit.Parts.Add(new StrokeEntry(entry, reading, strokes));
            }
        }

        return digit;
    }

    private static Lettering Recognise(List<Candidate> digits, TableNotes notes)
    {
        // Beside A1, letters such as S1 and T1 are icons; it takes more of them to suspect inner strokes.
        var starbursts = digits.FindAll(digit =>
            digit.Inner.Count >= LettersOfAStarburst + (digit.First.Form == LabelForm.DigitFirst ? 0 : 2)
        );
        if (starbursts.Count == 0)
        {
            return Lettering.Seven;
        }

        // Letters that most digits have, so that one slip does not hide the convention; P may be the point.
        HashSet<string> usual =
        [
            .. starbursts
                .SelectMany(digit => digit.Inner)
                .CountBy(letter => letter)
                .Where(count => count.Value * 2 > starbursts.Count)
                .Select(count => count.Key),
        ];
        var splitsG =
            starbursts.Count(digit => digit.Letters.Contains("G1") || digit.Letters.Contains("G2")) * 2 > starbursts.Count;
        var possible = Lettering
            .Known.Where(known => known.Description.StartsWith("G1", StringComparison.Ordinal) == splitsG)
            .ToList();
        var match = possible.Find(known => known.InnerLetters.SetEquals(usual))
            ?? possible.Find(known => known.InnerLetters.SetEquals(usual.Except(["P"])))
            ?? possible.Find(known => starbursts.Any(digit => known.InnerLetters.SetEquals(digit.Inner)));
        if (match is not null)
        {
            notes.Assume(
                $"The inner strokes are lettered {match.Description} (middle / upper / lower, from the left).",
                "glass",
                "inner_strokes",
                match.Name
            );
            return match;
        }

        var first = starbursts[0]
            .Labels.First(label => !Lettering.IsRing(label.Reading.Letters[0]) || label.Reading.Letters.Count > 1)
            .Entry;
        notes.Findings.Add(
            Finding
                .Error(
                    "unknown-inner-strokes",
                    $"The digits have the letters {string.Join(" ", starbursts[0].Inner.Order(Names.Ascending))} besides A to "
                        + "G, which match no known convention. Which bars are they? "
                        + "From the drawing, set inner_strokes under [glass] to the letters from left to right (middle / upper "
                        + $"/ lower), as in \"{(splitsG ? "G1 G2 / H I J / K L M" : "G M / H J K / Q P N")}\", "
                        + "with - for a missing bar; or to \"none\" to use A to G alone.",
                    first.Cell.Place
                )
                .At(first.Cell.Address)
        );
        return Lettering.Seven;
    }
}
