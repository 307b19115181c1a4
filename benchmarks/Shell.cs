using System.Diagnostics;

namespace Nematic.Benchmarks;

/// <summary>Runs whole processes in a folder that lasts for one benchmark.</summary>
internal sealed class Shell : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("nematic-").FullName;

    /// <summary>The tool as it was built beside this program, unless NEMATIC names an installed one.</summary>
    public static string Tool =>
        Environment.GetEnvironmentVariable("NEMATIC") ?? Path.Combine(AppContext.BaseDirectory, "Nematic.Cli");

    public static string Repository => Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    public string Run(string command)
    {
        using var process = Process.Start(
            new ProcessStartInfo("sh", ["-c", command]) { WorkingDirectory = Folder, RedirectStandardOutput = true }
        )!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{command} failed:\n{output}");
    }

    public double Seconds(string command)
    {
        var start = Stopwatch.GetTimestamp();
        Run(command);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
