using System.Text;

namespace Nematic.Simulation;

/// <summary>Cuts a stream into words or lines as its bytes arrive, counting lines, in a buffer of fixed size.</summary>
internal sealed class TextScanner
{
    private const int Longest = 1 << 18,
        EnoughToTell = 4;

    private readonly Stream _stream;
    private readonly byte[] _buffer = new byte[Longest];
    private int _start,
        _end;
    private long _line = 1;
    private bool _afterReturn,
        _tookLine;

    public TextScanner(string name, Stream stream)
    {
        (Name, _stream) = (name, stream);
        _end = stream.ReadAtLeast(_buffer, EnoughToTell, throwOnEndOfStream: false);
        _start = Ahead.StartsWith("\uFEFF"u8) ? 3 : 0;
    }

    public string Name { get; }

    /// <summary>The line of the last word or line that was taken.</summary>
    public Place Place => new(Name, _line - (_tookLine && !EndsAbruptly ? 1 : 0));

    /// <summary>Whether the last word or line ran into the end of the stream.</summary>
    public bool EndsAbruptly { get; private set; }

    /// <summary>What has arrived and is not yet taken.</summary>
    public ReadOnlySpan<byte> Ahead => _buffer.AsSpan(_start, _end - _start);

    /// <summary>Short and safe, for a message.</summary>
    public static string Excerpt(ReadOnlySpan<byte> text) =>
        PlainText.Of(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 40)]));

    /// <summary>The whole stream from its start, able to seek. A pipe is first copied to a temporary file.</summary>
    public Stream Rewound()
    {
        var whole = _stream;
        if (!whole.CanSeek)
        {
            whole = new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                4096,
                FileOptions.DeleteOnClose
            );
            whole.Write(_buffer, 0, _end);
            _stream.CopyTo(whole);
        }

        whole.Position = 0;
        return whole;
    }

    /// <summary>The next word, valid until the next call; empty at the end.</summary>
    public ReadOnlySpan<byte> TakeWord()
    {
        for (; ; _start++)
        {
            if (_start == _end && !Fill())
            {
                EndsAbruptly = true;
                return [];
            }

            if (_buffer[_start] > ' ')
            {
                break;
            }

            CountLine(_buffer[_start]);
        }

        var length = 0;
        while ((_start + length < _end || !(EndsAbruptly = !Fill())) && _buffer[_start + length] > ' ')
        {
            length++;
        }

        (_start, _afterReturn) = (_start + length, false);
        return _buffer.AsSpan(_start - length, length);
    }

    /// <summary>The next line that is not empty, valid until the next call; empty at the end.</summary>
    public ReadOnlySpan<byte> TakeLine()
    {
        _tookLine = true;
        while (true)
        {
            var length = Ahead.IndexOfAny("\r\n"u8);
            if (length < 0 && Fill())
            {
                continue;
            }

            var line = length < 0 ? Ahead : Ahead[..length];
            EndsAbruptly = length < 0;
            _start += line.Length;
            _afterReturn = _afterReturn && length == 0;
            if (length >= 0)
            {
                CountLine(_buffer[_start++]);
            }

            if (length < 0 || !line.Trim(" \t,;"u8).IsEmpty)
            {
                return line.Trim(" \t,;"u8).IsEmpty ? [] : line;
            }
        }
    }

    private void CountLine(byte blank)
    {
        _line += blank == '\r' || (blank == '\n' && !_afterReturn) ? 1 : 0;
        _afterReturn = blank == '\r';
    }

    private bool Fill()
    {
        Ahead.CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end == _buffer.Length)
        {
            throw new NematicException(
                "endless-line",
                "This line does not end within 256 KiB, so the file is no capture. Export it as VCD, sigrok .sr or CSV.",
                new Place(Name, _line)
            );
        }

        var count = _stream.Read(_buffer, _end, _buffer.Length - _end);
        _end += count;
        return count > 0;
    }
}
