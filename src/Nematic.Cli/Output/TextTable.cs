namespace Nematic.Cli;

internal static class TextTable
{
    /// <summary>Writes rows of users' text in columns.</summary>
    public static void Write(TextWriter writer, IEnumerable<string[]> rows, string indent = "")
    {
        var plain = rows.Select(row => Array.ConvertAll(row, PlainText.Of)).ToList();
        var widths = Enumerable
            .Range(0, plain.Select(row => row.Length).DefaultIfEmpty().Max())
            .Select(column => plain.Max(row => PlainText.Width(row.ElementAtOrDefault(column) ?? "")))
            .ToList();
        foreach (var row in plain)
        {
            writer.WriteLine(
                (indent + string.Join("  ", row.Select((cell, column) => PlainText.Pad(cell, widths[column])))).TrimEnd()
            );
        }
    }
}
