using System.Device.Gpio;
using System.Diagnostics;

namespace Nematic.Benchmarks;

/// <summary>
/// The refresh thread on the wall clock: DC with every core loaded and collections forced, and its cost when idle.
/// </summary>
internal static class RefreshUnderLoad
{
    private const int Seconds = 30;

    public static void Run()
    {
        var idle = Measure(paysBack: true, loaded: false);
        Console.WriteLine($"idle:                {idle}");
        Console.WriteLine($"loaded:              {Measure(paysBack: true, loaded: true)}");
        Console.WriteLine($"loaded, uncorrected: {Measure(paysBack: false, loaded: true)}");
    }

    private static string Measure(bool paysBack, bool loaded)
    {
        var (panel, pins) = (Panel.FromCatalogue("clock"), new StampingPins());
        using var stop = new CancellationTokenSource();
        List<Thread> load = loaded
            ?
            [
                .. Enumerable.Range(0, Environment.ProcessorCount).Select(_ => new Thread(() => Spin(stop.Token))),
                new(() => Collect(stop.Token)),
            ]
            : [];
        load.ForEach(thread => thread.Start());

        var (cpu, clock) = (Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
        var display = panel.Open(
            new Hardware
            {
                Gpio = new GpioController(pins),
                PaysBack = paysBack,
                ShouldDispose = true,
            }
        );
        display.Icon("2COL").Blink();
        for (var second = 0; second < Seconds; second++)
        {
            display.Show(TimeSpan.FromSeconds(754 + second));
            Thread.Sleep(1000);
        }

        var health = display.Health!.Value;
        var core = (Environment.CpuUsage.TotalTime - cpu) / clock.Elapsed;
        display.Dispose();
        stop.Cancel();
        load.ForEach(thread => thread.Join());

        var wiring = panel.Drive.Wiring;
        var worst = panel.Glass.Segments.Max(segment =>
            Math.Abs(
                pins.IntegralOf(wiring.Pins[segment.Pin].Host!.Number)
                    - pins.IntegralOf(wiring.Commons[segment.Common].Host!.Number)
            )
        );
        return $"worst mean DC {worst / Seconds * panel.Drive.Volts * 1000:0.00} mV (reported {health.DcMillivolts:0.00}); "
            + $"worst jitter {health.WorstJitter.TotalMilliseconds:0.0} ms; "
            + $"{health.Overloads} overloads; {pins.AllocatedBytes} bytes allocated"
            + (loaded ? "" : $"; {core * 100:0.0} % of a core");
    }

    private static void Spin(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            Thread.SpinWait(1000);
        }
    }

    /// <summary>Full, compacting collections of a million live objects, four times a second.</summary>
    private static void Collect(CancellationToken stop)
    {
        var heap = Enumerable.Range(0, 1_000_000).Select(_ => new object()).ToArray();
        while (!stop.WaitHandle.WaitOne(250))
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
        }

        GC.KeepAlive(heap);
    }
}
