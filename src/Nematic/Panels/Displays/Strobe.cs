namespace Nematic;

/// <summary>The beat of all blinking. It is counted from one origin, so it cannot drift from the display's time.</summary>
internal sealed class Strobe(TimeProvider time, Action onEdge) : IDisposable
{
    private readonly long _origin = time.GetTimestamp();
    private ITimer? _timer;

    public TimeSpan Period { get; set; } = TimeSpan.FromSeconds(1);

    /// <summary>Sets the timer for the next edge, if anything blinks, and tells whether that is hidden now.</summary>
    public bool Follow(bool running)
    {
        if (!running)
        {
            _timer?.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            return false;
        }

        // Timers may fire a little early, and that must count as the edge.
        var half = Period.Ticks / 2;
        var now = time.GetElapsedTime(_origin).Ticks;
        var edges = (now + TimeSpan.TicksPerMillisecond) / half;
        _timer ??= time.CreateTimer(_ => onEdge(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        _timer.Change(new TimeSpan(((edges + 1) * half) - now), Timeout.InfiniteTimeSpan);
        return edges % 2 == 1;
    }

    public void Dispose() => _timer?.Dispose();
}
