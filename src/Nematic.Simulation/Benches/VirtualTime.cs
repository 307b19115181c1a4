namespace Nematic.Simulation;

/// <summary>
/// Time that passes only when it is told to, in nanoseconds. Timers and awaits run on the thread that tells it.
/// </summary>
internal sealed class VirtualTime : TimeProvider, IBusyWait
{
    private static readonly DateTimeOffset Epoch = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Lock _gate = new();
    private readonly List<VirtualTimer> _timers = [];
    private readonly Continuations _continuations = new();
    private long _now;

    public override long TimestampFrequency => 1_000_000_000;

    public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

    public double Seconds => _now / 1e9;

    /// <summary>How late the next timer fires, to play a host that is slow.</summary>
    public Func<TimeSpan>? Lateness { get; set; }

    public override long GetTimestamp() => Volatile.Read(ref _now);

    public override DateTimeOffset GetUtcNow() => Epoch.AddTicks(GetTimestamp() / TimeSpan.NanosecondsPerTick);

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new VirtualTimer(this, callback, state);
        lock (_gate)
        {
            _timers.Add(timer);
        }

        timer.Change(dueTime, period);
        return timer;
    }

    /// <summary>Passes time with the processor busy: timers that fall due meanwhile fire late.</summary>
    public void BusyWait(long nanoseconds) => Interlocked.Add(ref _now, nanoseconds);

    /// <summary>Runs code whose awaits come back here.</summary>
    public T Within<T>(Func<T> code)
    {
        using var scope = _continuations.Enter();
        return code();
    }

    public void Run(TimeSpan duration)
    {
        using var scope = _continuations.Enter();
        var end = _now + (duration.Ticks * TimeSpan.NanosecondsPerTick);
        _continuations.RunAll();
        while (TakeNext(end) is { } timer)
        {
            if (Lateness is not null)
            {
                BusyWait(Lateness().Ticks * TimeSpan.NanosecondsPerTick);
            }

            timer.Fire();
            _continuations.RunAll();
        }
    }

    private VirtualTimer? TakeNext(long end)
    {
        lock (_gate)
        {
            VirtualTimer? next = null;
            foreach (var timer in _timers)
            {
                next = timer.Due <= end && timer.Due < (next?.Due ?? long.MaxValue) ? timer : next;
            }

            _now = Math.Max(_now, next?.Due ?? end);
            next?.Due = next.Period > 0 ? next.Due + next.Period : long.MaxValue;
            return next;
        }
    }

    private sealed class VirtualTimer(VirtualTime time, TimerCallback callback, object? state) : ITimer
    {
        public long Due { get; set; } = long.MaxValue;

        public long Period { get; private set; }

        public void Fire() => callback(state);

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            lock (time._gate)
            {
                Due = dueTime < TimeSpan.Zero ? long.MaxValue : time._now + (dueTime.Ticks * TimeSpan.NanosecondsPerTick);
                Period = period.Ticks * TimeSpan.NanosecondsPerTick;
                return true;
            }
        }

        public void Dispose()
        {
            lock (time._gate)
            {
                time._timers.Remove(this);
            }
        }

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
