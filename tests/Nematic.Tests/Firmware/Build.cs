using System.Text.RegularExpressions;

namespace Nematic.Tests;

/// <summary>Generated firmware in a folder of its own, to build and run with outside tools.</summary>
internal sealed class Build : IDisposable
{
    public static readonly OutsideTool Make = new("make", "make"),
        Gcc = new("gcc", "gcc"),
        AvrGcc = new("avr-gcc", "gcc-avr avr-libc"),
        Shell = new("sh", "dash");

    private static readonly Lazy<string> Probe = new(() =>
    {
        OutsideTool.Require(Directory.Exists("/usr/include/simavr"), "simavr's library", "libsimavr-dev libelf-dev");
        var probe = Path.Combine(AppContext.BaseDirectory, "avr_probe");
        Gcc.Run(Folders.Repository, "-O2", "benchmarks/avr_probe.c", "-lsimavr", "-o", probe);
        return probe;
    });

    private readonly Run _generated;

    /// <param name="panel">A name, a path, or the text of a panel file.</param>
    /// <param name="target">The target.</param>
    /// <param name="text">What the example shows.</param>
    public Build(string panel, string target, string text)
    {
        Panel = panel.Contains('\n') ? Folder.Write("panel.toml", panel) : panel;
        _generated = Run.Of("firmware", Panel, "--target", target, "--out", Folder.Folder, "--text", text, "--json");
        Assert.True(_generated.Status == 0, _generated.Out);
    }

    public Scratch Folder { get; } = new();

    public string Panel { get; }

    public int StatedRam => (int)_generated.Json["ram_bytes"]!;

    /// <summary>Runs make, which must not warn.</summary>
    public Build Made(OutsideTool compiler)
    {
        compiler.Locate();
        Make.Locate();
        Assert.DoesNotMatch("(?i)warning[ :]", Shell.Run(Folder.Folder, "-c", "make 2>&1"));
        return this;
    }

    /// <summary>Runs firmware.elf in simavr, and reads the pins back through our models and meter.</summary>
    public (Run Decoded, int InterruptCycles) Simulate(double seconds, string mcu = "atmega328p")
    {
        var pins = _generated.Json["wiring"]!
            .AsArray()
            .Select(wire =>
                (string)wire!["pin"]! is var pin && pin[0] == 'D'
                    ? $"{wire["name"]}={Names.Expand("PD0..PD7, PB0..PB5, PC0..PC5").ElementAt(int.Parse(pin[1..]))}"
                    : $"{wire["name"]}={pin}"
            );
        var vcd = Shell.Run(
            Folder.Folder,
            ["-c", "\"$0\" \"$@\"", Probe.Value, mcu, "16000000", Invariant($"{seconds}"), "firmware.elf", .. pins]
        );
        var seen = Regex.Match(vcd, @"interrupt=(\d+) (.*) \$end");
        Assert.Equal("pull-ups=0 touched=0", seen.Groups[2].Value);
        return (Run.Of("decode", Panel, Folder.Write("pins.vcd", vcd), "--json"), int.Parse(seen.Groups[1].Value));
    }

    /// <summary>Flash and static RAM of an ELF file.</summary>
    public (int Flash, int Ram) SizeOf(string elf) =>
        Regex
            .Matches(Shell.Run(Folder.Folder, "-c", $"avr-size {elf} | tail -1"), @"\d+")
            .Take(3)
            .Select(size => int.Parse(size.Value))
            .ToArray()
            is [var text, var data, var bss]
            ? (text + data, data + bss)
            : default;

    public void Dispose() => Folder.Dispose();
}
