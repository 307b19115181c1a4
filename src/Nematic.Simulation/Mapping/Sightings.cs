using System.Globalization;
using System.Text.RegularExpressions;
using Nematic.Tables;

namespace Nematic.Simulation;

/// <summary>The text that someone saw on the glass at some time of a capture.</summary>
internal sealed record Sighting(double Time, string Text, Place Place);

/// <summary>Reads a list of sightings: on each line a time, then the text after a space, comma, semicolon or tab.</summary>
internal static partial class Sightings
{
    private const string Form = "the seconds, then the text, as in: 1.25 -12.5";

    public static List<Sighting> Parse(SourceText source)
    {
        var lines = source
            .Text.ReplaceLineEndings("\n")
            .Split('\n')
            .Select((line, index) => (Text: line.TrimStart().TrimEnd(',', ';', '\t'), Place: new Place(source.Name, index + 1)))
            .Where(line => line.Text.TrimEnd() is not ("" or ['#', ..]))
            .SkipWhile(line => char.IsLetter(line.Text.TrimStart('"').FirstOrDefault()))
            .ToList();
        if (lines.Count == 0)
        {
            throw new NematicException(
                "bad-sighting",
                $"The file has no sightings. Write on each line {Form}",
                new Place(source.Name)
            );
        }

        // "1,5 259" and "1 s 42" could each be read two ways, so the whole file decides.
        var hasDecimalCommas =
            lines.Exists(line => CommaThenSpace().IsMatch(line.Text))
            && lines.TrueForAll(line => TimeThenSpace().IsMatch(line.Text));
        var hasUnits = lines.TrueForAll(line => SpacedUnit().IsMatch(line.Text));
        return lines.ConvertAll(line =>
            Parse(hasUnits ? SpacedUnit().Replace(line.Text, "$1") : line.Text, hasDecimalCommas, line.Place)
        );
    }

    private static Sighting Parse(string line, bool hasDecimalCommas, Place place)
    {
        // With a semicolon or a tab after it, the time may have a decimal comma.
        var cut = line.IndexOfAny([';', '\t']);
        cut = cut >= 0 ? cut : line.IndexOfAny(hasDecimalCommas ? [' '] : [',', ' ']);
        var (time, text) = cut >= 0 ? (line[..cut], line[(cut + 1)..]) : (line, "");
        var seconds = time.Trim('"', ' ')
            .TrimEnd('s')
            .Replace(',', '.')
            .Split(':')
            .Aggregate(0.0, (sum, part) => (sum * 60) + NumberIn(part));
        return double.IsFinite(seconds)
            ? new Sighting(seconds, text.Trim() is ['"', .. var quoted, '"'] ? quoted.Replace("\"\"", "\"") : text, place)
            : throw new NematicException("bad-sighting", $"This line does not start with a time. Write {Form}", place);
    }

    private static double NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    [GeneratedRegex("^[0-9]+,[0-9]+ ")]
    private static partial Regex CommaThenSpace();

    [GeneratedRegex("^[0-9]+(,[0-9]+)? ")]
    private static partial Regex TimeThenSpace();

    [GeneratedRegex("^([0-9.,]+) (?:s|sec)(?=[ ,;\t]|$)")]
    private static partial Regex SpacedUnit();
}
