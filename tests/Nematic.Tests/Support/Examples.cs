using Nematic.Simulation;

namespace Nematic.Tests;

internal static class Examples
{
    public static string Table(string name) => Path.Combine(Folders.Repository, "panels", $"{name}.csv");

    /// <summary>A plain glass on four commons, two pins to a digit, with a point after the digits given (or all).</summary>
    public static string DigitsTable(int digits, params int[] points)
    {
        return "PIN,COM0,COM1,COM2,COM3\n" + string.Concat(Enumerable.Range(1, digits).Select(Rows));

        string Rows(int d) => $"{(2 * d) - 1},{d}F,{d}G,{d}E,{d}D\n{2 * d},{d}A,{d}B,{d}C,{Point(d)}\n";

        string Point(int d) => points.Length == 0 || points.Contains(d) ? $"{d}DP" : "";
    }

    public static string Toml(string table, string glass = "", string rest = "") =>
        $"format = 1\n[glass]\nrows = '''\n{table}'''\n{glass}\n{rest}\n";

    public static string ClockToml(string glass = "", string rest = "") => Toml(File.ReadAllText(Table("clock")), glass, rest);

    public static Reading Showing(Panel panel, Action<Display> show)
    {
        using var bench = new Bench(panel);
        show(bench.Display);
        return bench.ReadSettled();
    }

    /// <summary>Every cell of the first field, blanks included.</summary>
    public static string Cells(this Reading reading) => reading.Picture.Panel.Lines[0].ReadCells(reading.Frame);

    public static string[] Sorted(this IEnumerable<string> labels) => [.. labels.Order(StringComparer.Ordinal)];

    public static TimeSpan Ms(double milliseconds) => TimeSpan.FromMilliseconds(milliseconds);
}
