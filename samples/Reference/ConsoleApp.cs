namespace Nematic.Samples;

/// <summary>Uses the glass as a teletype.</summary>
internal static class ConsoleApp
{
    public static async Task RunAsync(Display display, CancellationToken stop)
    {
        using var second = new PeriodicTimer(TimeSpan.FromSeconds(1), display.Time);
        using TextWriter glass = display.Teletype();
        while (true)
        {
            glass.Write("Hello");
            await second.WaitForNextTickAsync(stop);
            glass.WriteLine();
            await second.WaitForNextTickAsync(stop);
        }
    }
}
