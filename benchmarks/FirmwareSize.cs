using System.Text.RegularExpressions;

namespace Nematic.Benchmarks;

/// <summary>Flash, RAM and interrupt cycles of generated AVR firmware. It needs gcc-avr, avr-libc and libsimavr-dev.</summary>
internal static class FirmwareSize
{
    public static void Run()
    {
        using var shell = new Shell();
        shell.Run($"gcc -O2 '{Shell.Repository}/benchmarks/avr_probe.c' -lsimavr -o probe");
        shell.Run("echo 'int main(void) { for (;;) { } }' | avr-gcc -mmcu=atmega328p -Os -mrelax -x c - -o empty.elf");
        var empty = SizeOf(shell, "empty.elf").Flash;
        foreach (
            var (name, panel, text) in new[]
            {
                ("boiler", $"{Shell.Repository}/benchmarks/boiler.toml", "47.2"),
                ("module", "pdc-6x1-ht1621", "123.456"),
            }
        )
        {
            shell.Run($"'{Shell.Tool}' firmware '{panel}' --target avr --out {name} --text {text} && make -C {name}");
            shell.Run(
                $"cd {name} && avr-gcc -mmcu=atmega328p -Os -ffunction-sections -fdata-sections -Wl,--gc-sections main.c "
                    + "lcd.c -o plain.elf"
            );
            var (flash, ram) = SizeOf(shell, $"{name}/firmware.elf");
            var cycles = Regex
                .Match(shell.Run($"./probe atmega328p 16000000 0.5 {name}/firmware.elf"), @"interrupt=(\d+)")
                .Groups[1]
                .Value;
            Console.WriteLine(
                $"{name}: flash {flash - empty} bytes above an empty program "
                    + $"({SizeOf(shell, $"{name}/plain.elf").Flash - empty} without -flto -mrelax); RAM {ram} bytes; "
                    + (cycles == "0" ? "no interrupt" : $"worst interrupt {cycles} cycles")
            );
        }
    }

    private static (int Flash, int Ram) SizeOf(Shell shell, string elf) =>
        Regex.Matches(shell.Run($"avr-size {elf}"), @"\d+").Take(3).Select(size => int.Parse(size.Value, null)).ToArray()
            is [var text, var data, var bss]
            ? (text + data, data + bss)
            : default;
}
