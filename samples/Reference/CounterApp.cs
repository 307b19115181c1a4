namespace Nematic.Samples;

/// <summary>Shows 123456 and counts on. That the columns run right to left is wiring, and needs no code.</summary>
internal static class CounterApp
{
    public static async Task RunAsync(Display display, CancellationToken stop)
    {
        using var tick = new PeriodicTimer(TimeSpan.FromSeconds(1), display.Time);
        for (var count = 123456; ; count = (count + 1) % 1_000_000)
        {
            display.Show(count);
            await tick.WaitForNextTickAsync(stop);
        }
    }
}
