using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Nematic.Benchmarks;

/// <summary>
/// Decoding a long HT1621 capture beside sigrok-cli's spi decoder, as whole processes. It needs sigrok-cli and GNU time.
/// </summary>
internal static class DecodeSpeed
{
    private const int SamplesPerWrite = 20_000,
        WritesPerChunk = 200,
        HalfClock = 4;
    private const byte Select = 1,
        Clock = 2,
        Data = 4;

    public static void Run()
    {
        using var shell = new Shell();
        Write(Path.Combine(shell.Folder, "120.sr"), seconds: 120);
        Write(Path.Combine(shell.Folder, "1200.sr"), seconds: 1200);

        var ours = MedianSeconds($"'{Shell.Tool}' decode pdc-6x1-ht1621 120.sr > ours.txt");
        var theirs = MedianSeconds(
            "sigrok-cli -i 120.sr -P spi:clk=WR:mosi=DATA:cs=CS:cpol=1:cpha=1 -A spi=mosi-data > theirs.txt"
        );
        Console.WriteLine(
            $"nematic: {ours:0.00} s for {shell.Run("grep -c '^ *[0-9]*\\.' ours.txt").Trim()} readings; sigrok-cli: "
                + $"{theirs:0.00} s for {shell.Run("wc -l < theirs.txt").Trim()} words; {theirs / ours:0.0} times faster"
        );
        foreach (var seconds in (int[])[120, 1200])
        {
            var kilobytes = Regex
                .Match(
                    shell.Run($"/usr/bin/time -f 'peak %M' '{Shell.Tool}' decode pdc-6x1-ht1621 {seconds}.sr 2>&1 > /dev/null"),
                    @"peak (\d+)"
                )
                .Groups[1]
                .Value;
            Console.WriteLine($"peak memory for {seconds} s: {int.Parse(kilobytes, null) / 1024} MB");
        }

        double MedianSeconds(string command) => Shell.Median(Enumerable.Range(0, 5).Select(_ => shell.Seconds(command)));
    }

    /// <summary>At 1 MHz, all 32 cells every 20 ms, each time with another picture.</summary>
    private static void Write(string path, int seconds)
    {
        using var archive = ZipFile.Open(path, ZipArchiveMode.Create);
        Add("version", "2"u8);
        Add(
            "metadata",
            """
            [global]
            sigrok version=0.5.2

            [device 1]
            capturefile=logic-1
            total probes=3
            samplerate=1 MHz
            total analog=0
            probe1=CS
            probe2=WR
            probe3=DATA
            unitsize=1

            """u8
        );
        var random = new Random(1);
        var chunk = new byte[SamplesPerWrite * WritesPerChunk];
        for (var index = 1; index <= seconds * 1_000_000L / chunk.Length; index++)
        {
            Array.Fill(chunk, (byte)(Select | Clock | Data));
            for (var write = 0; write < WritesPerChunk; write++)
            {
                var at = (write * SamplesPerWrite) + 100;
                chunk.AsSpan(at - HalfClock, HalfClock).Fill(Clock | Data);
                foreach (
                    var bit in "101000000"
                        .Select(digit => digit == '1')
                        .Concat(Enumerable.Range(0, 128).Select(_ => random.Next(2) == 1))
                )
                {
                    chunk.AsSpan(at, HalfClock).Fill(bit ? Data : default);
                    chunk.AsSpan(at + HalfClock, HalfClock).Fill((byte)(Clock | (bit ? Data : 0)));
                    at += 2 * HalfClock;
                }
            }

            Add($"logic-1-{index}", chunk);
        }

        void Add(string name, ReadOnlySpan<byte> content)
        {
            using var entry = archive.CreateEntry(name).Open();
            entry.Write(content);
        }
    }
}
