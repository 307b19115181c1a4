using System.Globalization;
using System.Text;
using Nematic.Tables;

namespace Nematic.Simulation;

/// <summary>The CSV of Saleae Logic, sigrok and oscilloscopes: headings, then rows of a time and a value for each channel.</summary>
internal sealed class CsvCapture : Capture
{
    private const int MostHeadingLines = 100;
    private const double NoData = double.NegativeInfinity;

    private readonly TextScanner _text;
    private readonly byte[] _firstRow;
    private readonly byte _separator;
    private readonly int _timeColumn = -1;
    private readonly List<int> _columns = [];
    private readonly double _timeOffset, _timeScale = 1;
    private readonly double[] _scales;
    private (long Ticks, double Fraction)? _firstDate;

    public CsvCapture(TextScanner text, Stream stream, double? rate)
        : base(text.Name, stream)
    {
        _text = text;
        List<string> above = [];
        var line = text.TakeLine();
        for (; !line.IsEmpty && above.Count < MostHeadingLines && !IsData(Encoding.UTF8.GetString(line)); line = text.TakeLine())
        {
            above.Add(Encoding.UTF8.GetString(line));
        }

        var first = Encoding.UTF8.GetString(_firstRow = line.ToArray());
        _separator = (byte)SeparatorOf(first);
        var headings = above.Where(row => row[0] is not (';' or '#')).Select(CellsOf).Where(cells => cells.Count > 1).ToList();
        if (!IsData(first) || headings.Count == 0)
        {
            throw new NematicException("not-a-capture", "Found no headings with rows of numbers under them. Export the capture as VCD, sigrok .sr or CSV, with a time column.", new Place(Name, 1));
        }

        // Oscilloscopes put a row of units under the names, and Rigol its start and increment too.
        var hasUnits = headings is [.., _, [_, var unit, ..]] && unit.ToUpperInvariant().Trim('(', ')') is "V" or "MV" or "VOLT" or "VOLTS" or "VALUE";
        var (names, units) = hasUnits ? (headings[^2], headings[^1]) : (headings[^1], []);
        _timeColumn = names.FindIndex(name => name.StartsWith("time", StringComparison.OrdinalIgnoreCase)) is >= 0 and var timed ? timed
            : hasUnits || names[0].ToUpperInvariant().Split(' ', '(', '[', '_')[0] is "" or "X" or "T" or "X-AXIS" or "SECOND" or "SECONDS" or "S" ? 0 : -1;
        if (names.IndexOf("Increment") is > 0 and var increment)
        {
            (_timeOffset, _timeScale) = (HeadingNumber(units, increment - 1), HeadingNumber(units, increment));
        }
        else
        {
            rate ??= above.Select(row => row.Split("Samplerate:") is [_, var stated] ? SampleRate.Parse(stated) : null).FirstOrDefault(stated => stated is not null);
            _timeScale = _timeColumn < 0 ? 1 / rate ?? throw NoRate(Name) : ScaleOf($"{names[_timeColumn]} {units.ElementAtOrDefault(_timeColumn)}", "S");
        }

        AddChannels(names, hasUnits, first);
        _scales = [.. _columns.Select(column => ScaleOf($"{names[column]} ({units.ElementAtOrDefault(column)})", "V"))];
    }

    public override string Format => "CSV";

    public override void Play(IReadOnlySet<int> wanted, ICaptureSink sink)
    {
        var (row, levels) = (new double[Channels.Count], new double[Channels.Count]);
        Array.Fill(levels, NoData);
        var isWanted = Enumerable.Range(0, Channels.Count).Select(wanted.Contains).ToArray();
        var count = 0L;
        for (ReadOnlySpan<byte> line = _firstRow; !line.IsEmpty; line = _text.TakeLine())
        {
            if (line[0] is (byte)';' or (byte)'#')
            {
                continue;
            }

            var problem = Parse(line, count++, row, out var time);
            if (_text.EndsAbruptly && (problem is not null || time < End))
            {
                NoteTruncated(_text.Place);
                return;
            }

            if (problem is not null || time < End)
            {
                throw problem is null ? Backwards(time, _text.Place) : new NematicException("bad-capture", $"{problem}. Mend this row, or export the capture again.", _text.Place);
            }

            Resolution = time > End && (Resolution == 0 || time - End < Resolution) ? time - End : Resolution;
            MoveTo(time, sink);
            for (var channel = 0; channel < row.Length; channel++)
            {
                if (isWanted[channel] && row[channel] != NoData && !row[channel].Equals(levels[channel]))
                {
                    sink.Change(time, channel, levels[channel] = row[channel]);
                }
            }
        }
    }

    private static char SeparatorOf(string row) => row.Contains('\t') ? '\t' : row.Contains(';') ? ';' : ',';

    private static bool IsData(string row) =>
        row.Split(SeparatorOf(row)).Select(cell => cell.Trim(' ', '"').Replace(',', '.')).ToArray() is [[>= '0' and <= '9' or '-' or '+' or '.', ..], _, ..] cells
        && cells.Skip(1).All(cell => cell is "" or "X" or "x" or "z" or "Z" || double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _));

    /// <summary>The factor of a unit in a heading, as in <c>Time (ms)</c> or <c>CH1 [mV]</c>.</summary>
    private static double ScaleOf(string heading, string unit) =>
        heading.ToUpperInvariant().Split(' ', '(', ')', '[', ']', '_').Skip(1)
            .Select(word => word == $"M{unit}" ? 1e-3 : word == $"U{unit}" || word == $"Μ{unit}" || word == $"µ{unit}" ? 1e-6 : word == $"N{unit}" ? 1e-9 : 1).DefaultIfEmpty(1).Min();

    private List<string> CellsOf(string row) => [.. DelimitedText.Split([row], (char)_separator).First().Cells.Select(cell => cell.Trim())];

    private double HeadingNumber(List<string> cells, int column) =>
        double.TryParse(cells.ElementAtOrDefault(column), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new NematicException("bad-capture", "Start and Increment have no numbers under them. Export the capture again.", new Place(Name, 2));

    /// <summary>A column is logic if all that has arrived of it is single digits or letters.</summary>
    private void AddChannels(List<string> names, bool allAnalog, string first)
    {
        var sample = Encoding.UTF8.GetString(_text.Ahead[..(_text.Ahead.LastIndexOfAny("\r\n"u8) + 1)]).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Where(row => row[0] is not (';' or '#')).Take(2000).Prepend(first).Select(row => row.Split((char)_separator)).ToList();
        for (var column = _timeColumn + 1; column < names.Count && names[column] is not ("" or "Start"); column++)
        {
            _columns.Add(column);
            Channels.Add(new Channel(names[column], allAnalog || sample.Any(cells => column < cells.Length && cells[column].Trim(' ', '"') is not ("" or "0" or "1" or "X" or "x" or "Z" or "z"))));
        }
    }

    /// <returns>What is wrong with the row, if anything is.</returns>
    private string? Parse(ReadOnlySpan<byte> line, long index, double[] row, out double time)
    {
        time = index * _timeScale;
        var (column, channel) = (0, 0);
        foreach (var range in line.Split(_separator))
        {
            var cell = line[range].Trim(" \""u8);
            if (column == _timeColumn)
            {
                time = _timeOffset + (_timeScale * (NumberOf(cell) ?? SecondsOfDate(cell)));
                if (!(Math.Abs(time) < 1e12))
                {
                    return $"\"{TextScanner.Excerpt(cell)}\" is no time";
                }
            }
            else if (channel < row.Length && column == _columns[channel])
            {
                double? level = cell switch
                {
                    [] or [(byte)'X' or (byte)'x'] => NoData,
                    [(byte)'Z' or (byte)'z'] => Level.Floating,
                    [(byte)'0' or (byte)'1'] => (cell[0] - '0') * _scales[channel],
                    _ => Channels[channel].IsAnalog ? NumberOf(cell) * _scales[channel] : null,
                };
                if (level is null || (cell.IsEmpty && _text.EndsAbruptly))
                {
                    return $"\"{TextScanner.Excerpt(cell)}\" is no level of the {Channels[channel].Kind} channel {Channels[channel].Name}";
                }

                row[channel++] = level.Value;
            }

            column++;
        }

        return channel < row.Length ? Invariant($"This row has {channel} of {row.Length} values") : null;
    }

    /// <summary>Beside semicolons or tabs, a comma is a decimal point.</summary>
    private static double? NumberOf(ReadOnlySpan<byte> cell)
    {
        Span<byte> plain = stackalloc byte[Math.Min(cell.Length, 64)];
        cell[..plain.Length].Replace(plain, (byte)',', (byte)'.');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < 1e12 ? number : null;
    }

    /// <summary>Counts from the first row. The fraction is read apart, since a date holds only seven digits of it.</summary>
    private double SecondsOfDate(ReadOnlySpan<byte> cell)
    {
        var text = Encoding.UTF8.GetString(cell);
        var point = text.IndexOf('.');
        var digits = point < 0 ? "" : string.Concat(text.Skip(point + 1).TakeWhile(char.IsAsciiDigit));
        if (text is not [_, _, _, _, '-', ..] || !DateTimeOffset.TryParse(point < 0 ? text : text.Remove(point, digits.Length + 1), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date))
        {
            return double.NaN;
        }

        var fraction = double.Parse($"0.{digits}", CultureInfo.InvariantCulture);
        _firstDate ??= (date.UtcTicks, fraction);
        return ((double)(date.UtcTicks - _firstDate.Value.Ticks) / TimeSpan.TicksPerSecond) + (fraction - _firstDate.Value.Fraction);
    }
}
