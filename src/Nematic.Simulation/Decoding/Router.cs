namespace Nematic.Simulation;

/// <summary>Carries the channels of a capture to the inputs of a sink, as the levels that it expects.</summary>
internal sealed class Router(int channels, ISignalSink sink) : ISignalSink
{
    private readonly (int Input, Func<double, double>? Convert)[][] _routes =
    [
        .. Enumerable.Repeat(Array.Empty<(int, Func<double, double>?)>(), channels),
    ];

    /// <summary>Turns volts into logic, with hysteresis so that a slow, noisy edge is one edge.</summary>
    public static Func<double, double> Comparator((double Low, double High) rails)
    {
        // A line that never moved is judged as any 3 V or 5 V input would.
        var (middle, margin) =
            rails.High - rails.Low > 1 ? ((rails.Low + rails.High) / 2, (rails.High - rails.Low) / 8) : (1.4, 0.3);
        var threshold = middle;
        return volts =>
        {
            var high = volts > threshold;
            threshold = high ? middle - margin : middle + margin;
            return Level.Of(high);
        };
    }

    public void Connect(Source source, int input, Func<double, double>? convert = null)
    {
        var route = source.Bit is { } bit
            ? value => (convert ?? (level => level))(double.IsNaN(value) ? value : ((long)value >> bit) & 1)
            : convert;
        _routes[source.Channel] = [.. _routes[source.Channel], (input, route)];
    }

    public void Change(double time, int channel, double level)
    {
        foreach (var (input, convert) in _routes[channel])
        {
            sink.Change(time, input, convert is null ? level : convert(level));
        }
    }
}
