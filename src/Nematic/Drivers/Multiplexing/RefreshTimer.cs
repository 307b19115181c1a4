namespace Nematic.Drivers;

/// <summary>Calls a step again and again from the timer of a time source that is not the system's.</summary>
internal sealed class RefreshTimer : IDisposable
{
    private readonly ITimer _timer;

    public RefreshTimer(Func<TimeSpan> step, TimeProvider time)
    {
        _timer = time.CreateTimer(
            _ => _timer!.Change(step(), Timeout.InfiniteTimeSpan),
            null,
            Timeout.InfiniteTimeSpan,
            Timeout.InfiniteTimeSpan
        );
        _timer.Change(TimeSpan.Zero, Timeout.InfiniteTimeSpan);
    }

    public void Dispose() => _timer.Dispose();
}
