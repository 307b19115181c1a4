namespace Nematic.Simulation;

/// <summary>
/// Writes signals as a value change dump. PulseView reads z as 0 and makes a sample of every tick,
/// so middle levels go out as volts, and the tick is as long as the signals allow.
/// </summary>
internal sealed class VcdWriter : ISignalSink
{
    private readonly TextWriter _writer;
    private readonly IReadOnlyList<(string Name, bool IsAnalog)> _channels;
    private readonly double _volts, _tick;
    private readonly double[] _written, _levels;
    private long _now;

    public VcdWriter(TextWriter writer, IReadOnlyList<(string Name, bool IsAnalog)> channels, double volts, int tickNanoseconds)
    {
        (_writer, _channels, _volts, _tick) = (writer, channels, volts, tickNanoseconds * 1e-9);
        (_written, _levels) = (new double[channels.Count], new double[channels.Count]);
        Array.Fill(_written, -1);
        writer.Write(Invariant($"$version Nematic $end\n$timescale {(tickNanoseconds == 1000 ? "1 us" : $"{tickNanoseconds} ns")} $end\n$scope module panel $end\n"));

        // Logic first: older versions of sigrok number the channels wrongly after a real.
        foreach (var (index, (name, isAnalog)) in channels.Index().OrderBy(channel => channel.Item.IsAnalog))
        {
            var word = string.Concat(name.Select(character => character is > ' ' and <= '~' and not '$' ? character : '_'));
            writer.Write($"$var {(isAnalog ? "real 64" : "wire 1")} {IdOf(index)} {word} $end\n");
        }

        writer.Write("$upscope $end\n$enddefinitions $end\n");
    }

    public void Change(double time, int channel, double level)
    {
        MoveTo(time);
        _levels[channel] = level;
    }

    public void Finish(double time)
    {
        MoveTo(time + _tick);
        _writer.Write(Invariant($"#{_now}\n"));
    }

    private static string IdOf(int channel) => channel < 26 ? $"{(char)('A' + channel)}" : IdOf((channel / 26) - 1) + IdOf(channel % 26);

    private void MoveTo(double time)
    {
        // Off the half, so that edges a whole tick apart never round together.
        var tick = (long)((time / _tick) + 0.4999);
        if (tick <= _now)
        {
            return;
        }

        var stamp = Invariant($"#{_now}\n");
        for (var channel = 0; channel < _levels.Length; channel++)
        {
            if (!_written[channel].Equals(_levels[channel]))
            {
                var level = _written[channel] = _levels[channel];
                _writer.Write(stamp);
                _writer.Write(_channels[channel].IsAnalog
                    ? Invariant($"r{Level.OrHalf(level) * _volts:0.######} {IdOf(channel)}\n")
                    : $"{(double.IsNaN(level) ? 'z' : level > Level.Half ? '1' : '0')}{IdOf(channel)}\n");
                stamp = "";
            }
        }

        _now = tick;
    }
}
