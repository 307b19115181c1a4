using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Nematic.Simulation;

namespace Nematic.Cli;

/// <summary>One JSON object, sent on in pieces so that a long one need not be held.</summary>
internal sealed class JsonOutput : IDisposable
{
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private readonly TextWriter _output;

    public JsonOutput(TextWriter output)
    {
        _output = output;
        Json = new Utf8JsonWriter(
            _buffer,
            new JsonWriterOptions
            {
                Indented = true,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            }
        );
        Json.WriteStartObject();
    }

    public Utf8JsonWriter Json { get; }

    public static void Write(TextWriter output, IEnumerable<Finding> findings, Action<Utf8JsonWriter> body)
    {
        using var document = new JsonOutput(output);
        body(document.Json);
        document.End(findings);
    }

    public void Send()
    {
        Json.Flush();
        _output.Write(Encoding.UTF8.GetString(_buffer.WrittenSpan));
        _buffer.ResetWrittenCount();
    }

    public void End(IEnumerable<Finding> findings)
    {
        Json.WriteFindings(findings);
        Json.WriteEndObject();
        Send();
        _output.WriteLine();
    }

    public void Dispose() => Json.Dispose();
}
