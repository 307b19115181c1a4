using System.Text.RegularExpressions;

namespace Nematic.Tests;

public class Mcs51Tests
{
    private static readonly OutsideTool Sdcc = new("sdcc", "sdcc"),
        Ucsim = new("s51", "sdcc-ucsim");

    [Fact]
    public void The_console_shifts_the_reference_bits_under_printf()
    {
        using var build = new Build("console", "8051", "");
        build.Folder.Write(
            "main.c",
            """
            #include <8052.h>
            #include <stdio.h>
            #include "lcd.h"
            int putchar(int character) { return lcd_putchar(character); }
            void main(void) { lcd_init(); printf("99\n%d456", 123); EA = 1; for (;;) { } }
            """
        );
        build.Made(Sdcc);

        // The commons are P1.0 to P1.3, then SER, SRCLK and RCLK. Stop at every write of the two clocks, and look at the port.
        build.Folder.Write(
            "commands",
            "break bits w 0x95\nbreak bits w 0x96\n" + string.Concat(Enumerable.Repeat("run\nget sfr 0x90\n", 280)) + "quit\n"
        );
        Ucsim.Locate();
        var output = Build.Shell.Run(build.Folder.Folder, "-c", "echo 'exec \"commands\"' | s51 -t 8052 firmware.ihx");
        var port = Regex
            .Matches(output, @"^0x90\s.*?0x([0-9a-f]{2})\b", RegexOptions.Multiline)
            .Select(line => Convert.ToInt32(line.Groups[1].Value, 16))
            .ToList();
        var shifted = string.Concat(port.Zip(port.Skip(1), (was, now) => (~was & now & 0x20) != 0 ? $"{(now >> 4) & 1}"
                : (~was & now & 0x40) != 0 ? " "
                : ""));

        string[] first = ["101011101011111", "101000010101111", "000000001001111", "000111010011111"];
        Assert.Equal(
            [.. first, .. first.Select(bits => string.Concat(bits.Select(bit => bit == '1' ? '0' : '1')))],
            shifted.Split(' ').Take(8).Select(latched => latched[1..])
        );
    }

    [Theory]
    [
        InlineData("clock"),
        InlineData("keypad"),
        InlineData("percent"),
        InlineData("matrix"),
        InlineData("counter"),
        InlineData("static-de113"),
        InlineData("pdc-6x1-ht1621"),
        InlineData("casio-f91w")
    ]
    public void Every_call_builds_for_the_c8051f330(string panel)
    {
        using var build = new Build(panel, "8051", "1");
        build.Folder.Write(
            "main.c",
            """
            #include "lcd.h"
            void main(void) { lcd_init(); lcd_print_int(1); lcd_putchar(1); lcd_scroll("1"); lcd_blink_step(); /* lcd_write_ */ }
            """
        );
        Assert.NotEmpty(File.ReadAllText(build.Made(Sdcc).Folder["firmware.ihx"]));
    }
}
