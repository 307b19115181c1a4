using System.Globalization;
using System.Text;

namespace Nematic.Simulation;

/// <summary>
/// The CSV of Saleae Logic, sigrok and oscilloscopes: headings, then rows of a time and a value for each channel.
/// </summary>
internal sealed class CsvCapture : Capture
{
    private const double NoData = double.NegativeInfinity;

    private readonly TextScanner _text;
    private readonly CsvHeadings _headings;
    private (long Ticks, double Fraction)? _firstDate;

    public CsvCapture(TextScanner text, Stream stream, double? rate)
        : base(text.Name, stream)
    {
        (_text, _headings) = (text, new CsvHeadings(text, rate));
        Channels.AddRange(_headings.Channels);
    }

    public override string Format => "CSV";

    public override void Play(IReadOnlySet<int> wanted, ICaptureSink sink)
    {
        var row = new double[Channels.Count];
        var levels = new double[Channels.Count];
        Array.Fill(levels, NoData);
        var isWanted = Enumerable.Range(0, Channels.Count).Select(wanted.Contains).ToArray();
        var count = 0L;
        for (ReadOnlySpan<byte> line = _headings.FirstRow; !line.IsEmpty; line = _text.TakeLine())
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
                throw problem is null
                    ? Backwards(time, _text.Place)
                    : new NematicException("bad-capture", $"{problem}. Mend this row, or export the capture again.", _text.Place);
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

    /// <returns>What is wrong with the row, if anything is.</returns>
    private string? Parse(ReadOnlySpan<byte> line, long index, double[] row, out double time)
    {
        time = index * _headings.TimeScale;
        var (column, channel) = (0, 0);
        foreach (var range in line.Split(_headings.Separator))
        {
            var cell = line[range].Trim(" \""u8);
            if (column == _headings.TimeColumn)
            {
                time = _headings.TimeOffset + (_headings.TimeScale * (NumberOf(cell) ?? SecondsOfDate(cell)));
                if (!(Math.Abs(time) < 1e12))
                {
                    return $"\"{TextScanner.Excerpt(cell)}\" is no time";
                }
            }
            else if (channel < row.Length && column == _headings.Columns[channel])
            {
                double? level = cell switch
                {
                    [] or [(byte)'X' or (byte)'x'] => NoData,
                    [(byte)'Z' or (byte)'z'] => Level.Floating,
                    [(byte)'0' or (byte)'1'] or [(byte)'0' or (byte)'1', (byte)'.', (byte)'0'] => (cell[0] - '0')
                        * _headings.Scales[channel],
                    _ => Channels[channel].IsAnalog ? NumberOf(cell) * _headings.Scales[channel] : null,
                };
                if (level is null || (cell.IsEmpty && _text.EndsAbruptly))
                {
                    var (name, kind) = (Channels[channel].Name, Channels[channel].Kind);
                    return $"\"{TextScanner.Excerpt(cell)}\" is no level of the {kind} channel {name}";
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
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < 1e12
            ? number
            : null;
    }

    /// <summary>Counts from the first row. The fraction is read apart, since a date holds only seven digits of it.</summary>
    private double SecondsOfDate(ReadOnlySpan<byte> cell)
    {
        var text = Encoding.UTF8.GetString(cell);
        var point = text.IndexOf('.');
        var digits = point < 0 ? "" : string.Concat(text.Skip(point + 1).TakeWhile(char.IsAsciiDigit));
        if (
            text is not [_, _, _, _, '-', ..]
            || !DateTimeOffset.TryParse(
                point < 0 ? text : text.Remove(point, digits.Length + 1),
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var date
            )
        )
        {
            return double.NaN;
        }

        var fraction = double.Parse($"0.{digits}", CultureInfo.InvariantCulture);
        _firstDate ??= (date.UtcTicks, fraction);
        return ((double)(date.UtcTicks - _firstDate.Value.Ticks) / TimeSpan.TicksPerSecond)
            + (fraction - _firstDate.Value.Fraction);
    }
}
