using System.Diagnostics;
using Nematic.Simulation;

namespace Nematic.Benchmarks;

/// <summary>How much faster than real time the bench runs, meter included, and what a phase allocates.</summary>
internal static class SimulationSpeed
{
    public static void Run()
    {
        var span = TimeSpan.FromMinutes(5);
        foreach (var name in (string[])["clock", "console"])
        {
            var panel = Panel.FromCatalogue(name);
            using var bench = new Bench(panel);
            bench.Display.Show("1234");
            bench.Run(span);

            var allocated = GC.GetAllocatedBytesForCurrentThread();
            var start = Stopwatch.GetTimestamp();
            bench.Run(span);
            var bytes = GC.GetAllocatedBytesForCurrentThread() - allocated;
            var took = Stopwatch.GetElapsedTime(start);

            var phases = span.TotalSeconds * panel.Drive.FrameHz * 2 * panel.Glass.Commons.Count;
            Console.WriteLine(
                $"{name}: {span / took:0} times real time; {bytes} bytes allocated in {phases:0} phases; "
                    + $"reads {bench.Read().Text}"
            );
        }
    }
}
