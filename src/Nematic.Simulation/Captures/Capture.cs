using System.Text;

namespace Nematic.Simulation;

/// <summary>
/// A channel of a capture. Logic is 0, 1 or floating; analog is volts; a vector is the number that its bits make.
/// </summary>
internal sealed record Channel(string Name, bool IsAnalog = false, int Bits = 1)
{
    public string Kind =>
        IsAnalog ? "analog"
        : Bits > 1 ? Invariant($"{Bits} bits")
        : "logic";
}

/// <summary>Takes the changes of a capture, and hears of time that passes without any.</summary>
internal interface ICaptureSink : ISignalSink
{
    void Reach(double time);
}

/// <summary>A capture file, read once from start to end and never held whole.</summary>
internal abstract class Capture(string name, Stream stream) : IDisposable
{
    public string Name { get; } = name;

    public abstract string Format { get; }

    public List<Channel> Channels { get; } = [];

    public List<Finding> Findings { get; } = [];

    /// <summary>How far off a time may be. Some formats only tell while they are played.</summary>
    public double Resolution { get; protected set; }

    /// <summary>The first and the latest time, once played.</summary>
    public double Start { get; private set; } = double.NaN;

    public double End { get; private set; } = double.NaN;

    /// <summary>From 0 to 1; null where the length is unknown.</summary>
    public virtual double? Progress => stream.CanSeek && stream.Length > 0 ? (double)stream.Position / stream.Length : null;

    public bool IsTruncated => Findings.Any(finding => finding.Code == "truncated");

    public static Capture Open(string path, double? rate = null)
    {
        try
        {
            return Open(path, new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0), rate);
        }
        catch (Exception failure) when (InputFile.IsFailure(failure))
        {
            throw InputFile.Explain(path, failure);
        }
    }

    /// <summary>Tells the format from the first bytes, and takes the stream over.</summary>
    /// <param name="name">What to call it in findings.</param>
    /// <param name="stream">Its bytes.</param>
    /// <param name="rate">Samples a second, for a file that does not say.</param>
    public static Capture Open(string name, Stream stream, double? rate = null)
    {
        try
        {
            var text = new TextScanner(name, stream);
            if (text.Ahead.StartsWith("PK\u0003\u0004"u8))
            {
                return new SigrokCapture(name, text.Rewound(), rate);
            }

            if (text.Ahead is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
            {
                var encoding = text.Ahead[0] == 0xFF ? Encoding.Unicode : Encoding.BigEndianUnicode;
                text = new TextScanner(name, Encoding.CreateTranscodingStream(stream = text.Rewound(), encoding, Encoding.UTF8));
            }

            if (text.Ahead.TrimStart(" \t\r\n"u8).StartsWith("$"u8) || text.Ahead.IndexOf("$enddefinitions"u8) >= 0)
            {
                return new VcdCapture(text, stream);
            }

            if (text.Ahead.IsEmpty || text.Ahead.Contains((byte)0))
            {
                var what = text.Ahead.IsEmpty ? "empty" : "in no format that can be read";
                throw new NematicException(
                    "not-a-capture",
                    $"This file is {what}. Export the capture as VCD, sigrok .sr or CSV.",
                    new Place(name)
                );
            }

            return new CsvCapture(text, stream, rate);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Sends the first level and every change of the wanted channels. It may send others too.</summary>
    public abstract void Play(IReadOnlySet<int> wanted, ICaptureSink sink);

    public virtual void Dispose() => stream.Dispose();

    protected void MoveTo(double time, ICaptureSink sink)
    {
        (Start, End) = (double.IsNaN(Start) ? time : Start, time);
        sink.Reach(time);
    }

    protected void NoteTruncated(Place place) =>
        Findings.Add(
            Finding.Warning(
                "truncated",
                "The capture is cut off here; what came before was read. Export it again for the rest.",
                place
            )
        );

    public static NematicException NoRate(string name) =>
        new("no-sample-rate", "The capture does not say its sample rate. Pass it, as in --rate 200000.", new Place(name));

    protected NematicException Backwards(double time, Place place) =>
        new(
            "time-backwards",
            Invariant($"Time runs backwards here, from {End:0.#########} s to {time:0.#########} s. ")
                + "If several captures were joined, decode each by itself.",
            place
        );
}
