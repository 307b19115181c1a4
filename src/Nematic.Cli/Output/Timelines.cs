using System.Globalization;
using Nematic.Simulation;
using Nematic.Tables;

namespace Nematic.Cli;

/// <summary>Prints the readings of a capture as they come.</summary>
internal abstract class Timeline : IDisposable
{
    public abstract void Add(double time, Picture picture);

    public virtual void Add(BusFrame frame)
    {
    }

    public abstract void End(DecodeResult result);

    public virtual void Dispose()
    {
    }
}

internal sealed class TextTimeline(Io io, Panel panel) : Timeline
{
    private readonly List<(string Name, int Width)> _columns =
        [.. panel.Lines.Where(line => line.Positions.Count > 0).Select(line => (panel.Lines.Count > 1 ? line.Name : "text", line.Positions.Count + 3))];
    private bool _hasHeading;

    public override void Add(double time, Picture picture) => Write(Invariant($"{time:0.000000}"), picture.Fields.Select(field => field.Text), string.Join(' ', picture.Icons));

    public override void Add(BusFrame frame) => Write(Invariant($"{frame.Start:0.000000}"), [], $"> {frame.Text}");

    public override void End(DecodeResult result)
    {
        io.Out.Write(result.BusFrames is { } frames ? Invariant($"{frames} bus frames\n") : "");
        io.Out.Write(result.Electrical is null ? "" : $"{result.Electrical}\n");
        FindingText.Write(io.Out, result.Findings, io.Colour);
    }

    private void Write(string time, IEnumerable<string> fields, string rest)
    {
        if (!_hasHeading)
        {
            _hasHeading = true;
            Write("time (s)", _columns.Select(column => column.Name), "icons");
        }

        var cells = fields.Zip(_columns, (text, column) => PlainText.Pad(text, Math.Max(column.Width, column.Name.Length)) + "  ");
        io.Out.WriteLine(PlainText.Of($"{time,11}  {string.Concat(cells)}{rest}").TrimEnd());
    }
}

/// <summary>Findings go to standard error, so that standard output is CSV alone.</summary>
internal sealed class CsvTimeline : Timeline
{
    private readonly Io _io;

    public CsvTimeline(Io io, Panel panel)
    {
        _io = io;
        Write(["time", .. panel.Lines.Where(line => line.Positions.Count > 0).Select(line => panel.Lines.Count > 1 ? line.Name : "text"), "icons"]);
    }

    public override void Add(double time, Picture picture) => Write([Invariant($"{time:0.000000}"), .. picture.Fields.Select(field => field.Text), string.Join(' ', picture.Icons)]);

    public override void End(DecodeResult result) => FindingText.Write(_io.Error, result.Findings);

    /// <summary>A spreadsheet runs a cell that starts like a formula, unless an apostrophe leads it. Negative numbers stay numbers.</summary>
    private static string Defused(string cell) =>
        cell is ['=' or '+' or '-' or '@', ..] && !(cell[0] == '-' && decimal.TryParse(cell, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _))
            ? $"'{cell}"
            : cell;

    private void Write(string[] cells) => _io.Out.WriteLine(string.Join(',', cells.Select(cell => DelimitedText.Quote(Defused(PlainText.Of(cell))))));
}

/// <summary>Only one array of a document can be open, so where frames stream out the far fewer readings wait.</summary>
internal sealed class JsonTimeline : Timeline
{
    private readonly JsonOutput _document;
    private readonly List<(double Time, Picture Picture)>? _waiting;

    public JsonTimeline(Io io, bool withFrames)
    {
        (_document, _waiting) = (new JsonOutput(io.Out), withFrames ? [] : null);
        _document.Json.WriteStartArray(withFrames ? "frames" : "readings");
    }

    public override void Add(double time, Picture picture)
    {
        if (_waiting is null)
        {
            Write(time, picture);
        }

        _waiting?.Add((time, picture));
    }

    public override void Add(BusFrame frame)
    {
        _document.Json.WriteStartObject();
        _document.Json.WriteRounded("time", frame.Start, 9);
        _document.Json.WriteRounded("end", frame.End, 9);
        _document.Json.WriteString("text", frame.Text);
        _document.Json.WriteEndObject();
        _document.Send();
    }

    public override void End(DecodeResult result)
    {
        var json = _document.Json;
        if (_waiting is not null)
        {
            json.WriteEndArray();
            json.WriteStartArray("readings");
            _waiting.ForEach(reading => Write(reading.Time, reading.Picture));
        }

        json.WriteEndArray();
        json.WriteRounded("bus_frames", result.BusFrames, 0);
        json.WriteElectrical(result.Electrical);
        _document.End(result.Findings);
    }

    public override void Dispose()
    {
        _document.Dispose();
        base.Dispose();
    }

    private void Write(double time, Picture picture)
    {
        _document.Json.WriteStartObject();
        _document.Json.WriteRounded("time", time, 9);
        _document.Json.WritePicture(picture);
        _document.Json.WriteEndObject();
        _document.Send();
    }
}
