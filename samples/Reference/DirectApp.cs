namespace Nematic.Samples;

/// <summary>Counts from -1999 to 1999 on 3½ static digits.</summary>
internal static class DirectApp
{
    public static async Task RunAsync(Display display, CancellationToken stop)
    {
        using var tick = new PeriodicTimer(TimeSpan.FromMilliseconds(100), display.Time);
        for (var count = -1999; ; count = count < 1999 ? count + 1 : -1999)
        {
            display.Show(count);
            await tick.WaitForNextTickAsync(stop);
        }
    }
}
