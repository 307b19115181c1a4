using System.Globalization;
using System.Text;
using Nematic.Tables;

namespace Nematic.Simulation;

/// <summary>What the lines above the data of a CSV capture say: its columns, their units and the time base.</summary>
internal sealed class CsvHeadings
{
    private const int MostLines = 100,
        RowsToTellLogic = 2000;

    private readonly string _file;

    /// <summary>Takes the headings and the first row of data.</summary>
    public CsvHeadings(TextScanner text, double? rate)
    {
        _file = text.Name;
        List<string> above = [];
        var first = Encoding.UTF8.GetString(text.TakeLine());
        while (first.Length > 0 && above.Count < MostLines && !IsData(first))
        {
            above.Add(first);
            first = Encoding.UTF8.GetString(text.TakeLine());
        }

        FirstRow = Encoding.UTF8.GetBytes(first);
        Separator = (byte)SeparatorOf(first);
        var headings = above.Where(row => !IsComment(row)).Select(CellsOf).Where(cells => cells.Count > 1).ToList();
        var sigrok = new SigrokComments(above, _file);
        if (sigrok.NamesChannels && IsData(first))
        {
            headings = [sigrok.Headings(headings.LastOrDefault(), CellsOf(first))];
        }

        if (!IsData(first) || headings.Count == 0)
        {
            throw new NematicException(
                "not-a-capture",
                "Found no headings with rows of numbers under them. "
                    + "Export the capture as VCD, sigrok .sr or CSV, with a time column.",
                new Place(_file, 1)
            );
        }

        // Oscilloscopes put a row of units under the names, and Rigol its start and increment too.
        var hasUnits = headings is [.., _, [_, var unit, ..]] && IsVoltageUnit(unit);
        var (names, units) = hasUnits ? (headings[^2], headings[^1]) : (headings[^1], []);
        TimeColumn = TimeColumnOf(names, hasUnits);
        if (names.IndexOf("Increment") is > 0 and var increment)
        {
            TimeOffset = NumberIn(units, increment - 1);
            TimeScale = NumberIn(units, increment);
        }
        else if (TimeColumn < 0)
        {
            TimeScale = 1 / Rate();
        }
        else
        {
            TimeScale = sigrok.NamesChannels
                ? SigrokComments.TimeScaleAt(Rate())
                : ScaleOf($"{names[TimeColumn]} {units.ElementAtOrDefault(TimeColumn)}", "S");
        }

        var sample = RowsAhead(text).Prepend(first).Select(row => row.Split((char)Separator)).ToList();
        var named = Enumerable
            .Range(0, names.Count)
            .Skip(TimeColumn + 1)
            .TakeWhile(column => names[column] is not ("" or "Start"));
        Columns = [.. named.Where(column => CellsIn(sample, column).Any(cell => cell != "" && IsValue(cell)))];
        Channels = Columns.ConvertAll(column => new Channel(names[column], hasUnits || !CellsIn(sample, column).All(IsLogic)));
        Scales = [.. Columns.Select(column => ScaleOf($"{names[column]} ({units.ElementAtOrDefault(column)})", "V"))];

        double Rate() => rate ?? sigrok.Rate ?? throw Capture.NoRate(_file);
    }

    public byte[] FirstRow { get; }

    public byte Separator { get; }

    /// <summary>-1 where rows are only counted.</summary>
    public int TimeColumn { get; }

    public double TimeOffset { get; }

    /// <summary>The seconds in one unit of the time column, or in one row.</summary>
    public double TimeScale { get; }

    /// <summary>The column of each channel. One that is empty or holds remarks is none.</summary>
    public List<int> Columns { get; }

    public List<Channel> Channels { get; }

    /// <summary>The volts in one unit of each channel.</summary>
    public double[] Scales { get; }

    private static char SeparatorOf(string row) =>
        row.Contains('\t') ? '\t'
        : row.Contains(';') ? ';'
        : ',';

    private static bool IsComment(string row) => row is [';' or '#', ..] or ['"', ';' or '#', ..];

    private static bool IsVoltageUnit(string cell) =>
        cell.ToUpperInvariant().Trim('(', ')') is "V" or "MV" or "VOLT" or "VOLTS" or "VALUE";

    private static bool IsData(string row)
    {
        var cells = Array.ConvertAll(row.Split(SeparatorOf(row)), cell => cell.Trim(' ', '"'));
        var others = cells.Skip(1).Count(cell => !IsValue(cell));
        return cells is [[>= '0' and <= '9' or '-' or '+' or '.', ..], _, ..]
            && (others == 0 || (others * 2 < cells.Length - 1 && IsValue(cells[0])));
    }

    private static bool IsValue(string cell) =>
        IsLogic(cell) || double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static bool IsLogic(string cell) => cell is "" or "0" or "1" or "0.0" or "1.0" or "X" or "x" or "Z" or "z";

    private static IEnumerable<string> CellsIn(List<string[]> rows, int column) =>
        rows.Where(cells => column < cells.Length).Select(cells => cells[column].Trim(' ', '"'));

    /// <summary>The whole rows that have arrived so far.</summary>
    private static IEnumerable<string> RowsAhead(TextScanner text)
    {
        var whole = Encoding.UTF8.GetString(text.Ahead[..(text.Ahead.LastIndexOfAny("\r\n"u8) + 1)]);
        return whole
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Where(row => !IsComment(row))
            .Take(RowsToTellLogic);
    }

    private static int TimeColumnOf(List<string> names, bool hasUnits)
    {
        var named = names.FindIndex(name => name.StartsWith("time", StringComparison.OrdinalIgnoreCase));
        var firstWord = names[0].ToUpperInvariant().Split(' ', '(', '[', '_')[0];
        var isFirst = hasUnits || firstWord is "" or "X" or "T" or "X-AXIS" or "SECOND" or "SECONDS" or "S";
        return named < 0 && isFirst ? 0 : named;
    }

    /// <summary>The factor of a unit in a heading, as in <c>Time (ms)</c> or <c>CH1 [mV]</c>.</summary>
    private static double ScaleOf(string heading, string unit)
    {
        var prefixes = heading
            .ToUpperInvariant()
            .Split(' ', '(', ')', '[', ']', '_')
            .Skip(1)
            .Where(word => word.EndsWith(unit, StringComparison.Ordinal));
        return prefixes.Select(word => FactorOf(word[..^unit.Length])).DefaultIfEmpty(1).Min();

        // The micro sign may or may not have become a Greek capital.
        static double FactorOf(string prefix) =>
            prefix switch
            {
                "M" => 1e-3,
                "U" or "\u039C" or "µ" => 1e-6,
                "N" => 1e-9,
                _ => 1,
            };
    }

    private List<string> CellsOf(string row) =>
        [.. DelimitedText.Split([row], (char)Separator).First().Cells.Select(cell => cell.Trim())];

    private double NumberIn(List<string> cells, int column) =>
        double.TryParse(cells.ElementAtOrDefault(column), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : throw new NematicException(
                "bad-capture",
                "Start and Increment have no numbers under them. Export the capture again.",
                new Place(_file, 2)
            );
}
