using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Nematic.Drivers;

/// <summary>Calls a step again and again from a thread of its own, sleeping as long as each asks.</summary>
internal sealed partial class RefreshThread : IDisposable
{
    private volatile bool _stopping;

    public RefreshThread(Func<TimeSpan> step)
    {
        var thread = new Thread(() =>
        {
            while (!_stopping)
            {
                Sleep(step());
            }
        })
        {
            IsBackground = true,
            Name = "Nematic refresh",
            Priority = ThreadPriority.Highest,
        };
        thread.Start();
    }

    /// <summary>The thread ends when it next wakes; its owner has parked the pins and does nothing more in a step.</summary>
    public void Dispose() => _stopping = true;

    /// <summary>Thread.Sleep counts whole milliseconds, which is most of a phase.</summary>
    private static void Sleep(TimeSpan time)
    {
        var start = Stopwatch.GetTimestamp();
        for (var left = time; left > TimeSpan.Zero; left = time - Stopwatch.GetElapsedTime(start))
        {
            if (!OperatingSystem.IsWindows())
            {
                var (seconds, ticks) = Math.DivRem(left.Ticks, TimeSpan.TicksPerSecond);
                _ = NanoSleep(new Timespec((nint)seconds, (nint)(ticks * TimeSpan.NanosecondsPerTick)), 0);
            }
            else
            {
                // Windows may sleep 16 ms when asked for one.
                Thread.Sleep(left.TotalMilliseconds > 20 ? 1 : 0);
            }
        }
    }

    [LibraryImport("libc", EntryPoint = "nanosleep")]
    private static partial int NanoSleep(in Timespec time, nint remaining);

    private readonly record struct Timespec(nint Seconds, nint Nanoseconds);
}
