using Nematic.Simulation;

namespace Nematic.Cli;

/// <summary>Only one array of a document can be open, so where frames stream out the far fewer readings wait.</summary>
internal sealed class JsonTimeline : Timeline
{
    private readonly JsonOutput _document;
    private readonly List<(double Time, Picture Picture)>? _waiting;

    public JsonTimeline(Io io, bool withFrames)
    {
        _document = new JsonOutput(io.Out);
        _waiting = withFrames ? [] : null;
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
