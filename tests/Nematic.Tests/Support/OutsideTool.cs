using System.Diagnostics;

namespace Nematic.Tests;

/// <summary>A program that we did not write, used as a judge. Without it a test skips, but in CI it fails.</summary>
internal sealed record OutsideTool(string Command, string DebianPackages)
{
    public string Locate()
    {
        var found = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, Command))
            .FirstOrDefault(File.Exists);
        Require(found is not null, Command, DebianPackages);
        return found!;
    }

    public static void Require(bool present, string what, string debianPackages)
    {
        var remedy = $"{what} is missing. Install it with: sudo apt-get install {debianPackages}";
        Assert.True(present || Environment.GetEnvironmentVariable("CI") != "true", remedy);
        Assert.SkipUnless(present, remedy);
    }

    /// <summary>Runs it to a successful end, and gives its standard output.</summary>
    public string Run(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(Locate(), arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{Command} hung.");
        }

        Assert.True(process.ExitCode == 0, $"{Command} {string.Join(' ', arguments)} failed:\n{output.Result}\n{errors.Result}");
        return output.Result;
    }
}
