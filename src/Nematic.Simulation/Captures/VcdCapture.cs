using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace Nematic.Simulation;

/// <summary>A value change dump, as sigrok, simavr, Icarus, GHDL and we write them. Both x and z count as floating.</summary>
internal sealed class VcdCapture : Capture
{
    private const int MostChannels = 20_000, MostWordsInABlock = 64, LongestId = 64;

    private static readonly string[] Units = ["s", "ms", "us", "ns", "ps", "fs"];

    private readonly TextScanner _text;
    private readonly Dictionary<string, List<int>> _channelsById = [];
    private readonly List<string> _scopes = [];
    private double _ticksPerSecond;

    public VcdCapture(TextScanner text, Stream stream)
        : base(text.Name, stream)
    {
        _text = text;
        while (Encoding.UTF8.GetString(text.TakeWord()) is var keyword and not "$enddefinitions")
        {
            if (keyword.Length == 0)
            {
                throw Bad("The file ends before $enddefinitions, so it has no signals");
            }

            if (keyword[0] == '$')
            {
                Declare(keyword, TakeBlock());
            }
        }

        if (_ticksPerSecond == 0)
        {
            _ticksPerSecond = 1e9;
            Findings.Add(Finding.Warning("assumed-timescale", "The file has no $timescale, so a tick was taken as 1 ns. If that is wrong, add a line such as \"$timescale 1 us $end\".", new Place(Name, 1)));
        }

        Resolution = Math.Max(Resolution, 1 / _ticksPerSecond);
    }

    public override string Format => "VCD";

    public override void Play(IReadOnlySet<int> wanted, ICaptureSink sink)
    {
        try
        {
            PlayWords(wanted, sink);
        }
        catch (NematicException failure) when (_text.EndsAbruptly && failure.Findings[0].Code is "bad-capture" or "time-backwards")
        {
            NoteTruncated(_text.Place);
        }
    }

    private void PlayWords(IReadOnlySet<int> wanted, ICaptureSink sink)
    {
        var byId = _channelsById.ToDictionary(pair => pair.Key, pair => pair.Value.Where(wanted.Contains).ToArray()).GetAlternateLookup<ReadOnlySpan<char>>();
        Span<char> id = stackalloc char[LongestId];

        // Values that come before the first time belong to it.
        Dictionary<int, double> early = [];
        for (var word = _text.TakeWord(); !word.IsEmpty; word = _text.TakeWord())
        {
            if (word[0] == '#')
            {
                MoveTo(TimeOf(word), sink);
                foreach (var (channel, first) in early)
                {
                    sink.Change(End, channel, first);
                }

                early.Clear();
            }
            else if (word.SequenceEqual("$comment"u8))
            {
                TakeBlock();
            }
            else if (word[0] != '$')
            {
                var level = LevelOf(word);
                var name = word[0] is (byte)'b' or (byte)'B' or (byte)'r' or (byte)'R' or (byte)'s' ? _text.TakeWord() : word[1..];
                if (name.Length > LongestId || !byId.TryGetValue(id[..Encoding.Latin1.GetChars(name, id)], out var channels))
                {
                    throw Bad($"No $var has the id \"{TextScanner.Excerpt(name)}\"");
                }

                foreach (var channel in channels)
                {
                    if (double.IsNaN(End))
                    {
                        early[channel] = level;
                    }
                    else
                    {
                        sink.Change(End, channel, level);
                    }
                }
            }
        }
    }

    private double TimeOf(ReadOnlySpan<byte> word)
    {
        var ticks = Utf8Parser.TryParse(word[1..], out long whole, out var length) && length == word.Length - 1 ? whole
            : double.TryParse(word[1..], CultureInfo.InvariantCulture, out var fraction) && Math.Abs(fraction) < 1e20 ? fraction
            : throw Bad($"\"{TextScanner.Excerpt(word)}\" is no time");
        return ticks / _ticksPerSecond < End ? throw Backwards(ticks / _ticksPerSecond, _text.Place) : ticks / _ticksPerSecond;
    }

    private double LevelOf(ReadOnlySpan<byte> word)
    {
        switch (char.ToLowerInvariant((char)word[0]))
        {
            case '0' or 'l': return Level.Low;
            case '1' or 'h': return Level.High;
            case 'x' or 'z' or 'u' or 'w' or '-' or 's': return Level.Floating;
            case 'r':
                return double.TryParse(word[1..], NumberStyles.Float, CultureInfo.InvariantCulture, out var volts) && double.IsFinite(volts) ? volts : Level.Floating;
            case 'b':
                var value = 0.0;
                foreach (var bit in word[Math.Max(1, word.Length - 52)..])
                {
                    value = (value * 2) + (bit == '0' ? 0 : bit == '1' ? 1 : Level.Floating);
                }

                return value;
            default: throw Bad($"\"{TextScanner.Excerpt(word)}\" is no value");
        }
    }

    /// <summary>The words up to $end; of a long comment, the first ones.</summary>
    private List<string> TakeBlock()
    {
        List<string> words = [];
        for (var word = _text.TakeWord(); !word.IsEmpty && !word.SequenceEqual("$end"u8); word = _text.TakeWord())
        {
            if (words.Count < MostWordsInABlock)
            {
                words.Add(Encoding.UTF8.GetString(word));
            }
        }

        return words;
    }

    private void Declare(string keyword, List<string> words)
    {
        switch (keyword)
        {
            case "$timescale":
                var scale = string.Concat(words);
                var unit = scale.TrimStart("0123456789.".ToCharArray());
                _ticksPerSecond = Array.IndexOf(Units, unit) is >= 0 and var thousands && double.TryParse(scale[..^unit.Length], CultureInfo.InvariantCulture, out var count) && count is >= 1e-3 and <= 1e9
                    ? Math.Pow(1000, thousands) / count
                    : throw Bad($"\"{scale}\" is no timescale");
                break;
            case "$comment" when words.IndexOf("at") is >= 0 and var at && words[0] == "Acquisition":
                Resolution = 1 / SampleRate.Parse(string.Concat(words.Skip(at + 1).Take(2))) ?? 0;
                break;
            case "$scope" when _scopes.Count < MostChannels:
                _scopes.Add(words.LastOrDefault() ?? "");
                break;
            case "$upscope" when _scopes.Count > 0:
                _scopes.RemoveAt(_scopes.Count - 1);
                break;
            case "$var":
                AddChannel(words);
                break;
        }
    }

    private void AddChannel(List<string> words)
    {
        if (words is not [var type, var width, var id, _, ..] || !int.TryParse(width, CultureInfo.InvariantCulture, out var bits) || Channels.Count == MostChannels)
        {
            throw Bad("This $var lacks its type, width, id or name, or is one too many");
        }

        // The range of a vector is no part of its name. A name that is taken gets its scope in front.
        var name = string.Join(' ', words[3..]).Replace(" [", "[");
        name = name.LastIndexOf('[') is > 0 and var bracket && name.IndexOf(':', bracket) > 0 ? name[..bracket] : name;
        name = _scopes.Count > 0 && Channels.Exists(channel => channel.Name == name) ? $"{_scopes[^1]}.{name}" : name;
        _channelsById.TryAdd(id, []);
        _channelsById[id].Add(Channels.Count);
        Channels.Add(type.StartsWith("real", StringComparison.Ordinal) ? new Channel(name, IsAnalog: true) : new Channel(name, Bits: Math.Max(1, bits)));
    }

    private NematicException Bad(string what) => new("bad-capture", $"{what}. The file is damaged; export it again.", _text.Place);
}
