namespace Nematic.Benchmarks;

/// <summary>The tool's first command beside an empty .NET console program, turn and turn about.</summary>
internal static class StartUp
{
    public static void Run()
    {
        using var shell = new Shell();
        shell.Run(
            "dotnet new console --name empty && echo 'return;' > empty/Program.cs && dotnet build empty --configuration "
                + "Release --output built"
        );
        var runs = Enumerable
            .Range(0, 41)
            .Select(_ => (Empty: shell.Seconds("built/empty"), Tool: shell.Seconds($"'{Shell.Tool}' show clock 12:34")))
            .ToList();
        var empty = Shell.Median(runs.Select(run => run.Empty));
        var tool = Shell.Median(runs.Select(run => run.Tool));
        Console.WriteLine(
            $"nematic show clock 12:34: {tool * 1000:0} ms; an empty program: {empty * 1000:0} ms; "
                + $"{tool / empty:0.0} times as long"
        );
    }
}
