using System.Globalization;
using Nematic.Tables;

namespace Nematic.Simulation;

/// <summary>The text that someone saw on the glass at some time of a capture.</summary>
internal sealed record Sighting(double Time, string Text, Place Place);

/// <summary>
/// Reads a list of sightings: on each line a time in seconds, then the text after a space, comma, semicolon or tab.
/// </summary>
internal static class Sightings
{
    public static List<Sighting> Parse(SourceText source)
    {
        List<Sighting> sightings = [];
        var lines = source
            .Text.ReplaceLineEndings("\n")
            .Split('\n')
            .Select((line, index) => (Text: line.TrimStart(), Place: new Place(source.Name, index + 1)))
            .Where(line => line.Text.TrimEnd(',', ';', '\t', ' ') is not ("" or ['#', ..]));
        foreach (var (line, place) in lines)
        {
            // With a semicolon or a tab after it, the time may have a decimal comma.
            var cut =
                line.IndexOfAny([';', '\t']) is >= 0 and var strong ? strong
                : line.IndexOfAny([',', ' ']) is >= 0 and var weak ? weak
                : line.Length;
            var text = line[Math.Min(cut + 1, line.Length)..];
            if (
                double.TryParse(
                    line[..cut].Trim('"', ' ').TrimEnd('s').Replace(',', '.'),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out var time
                ) && double.IsFinite(time)
            )
            {
                sightings.Add(
                    new Sighting(time, text.Trim() is ['"', .. var quoted, '"'] ? quoted.Replace("\"\"", "\"") : text, place)
                );
            }
            else if (sightings.Count > 0 || !char.IsLetter(line.TrimStart('"').FirstOrDefault()))
            {
                throw new NematicException(
                    "bad-sighting",
                    "This line does not start with a time. Write the seconds, then the text, as in: 1.25 -12.5",
                    place
                );
            }
        }

        return sightings.Count > 0
            ? sightings
            : throw new NematicException(
                "bad-sighting",
                "The file has no sightings. Write on each line the seconds, then the text, as in: 1.25 -12.5",
                new Place(source.Name)
            );
    }
}
