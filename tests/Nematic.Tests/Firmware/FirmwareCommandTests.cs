namespace Nematic.Tests;

public class FirmwareCommandTests
{
    [Theory]
    [InlineData("avr", "[wiring]\n\"COM0..COM3\" = \"PA0..PA3\"\n\"S0..S7\" = \"PD0..PD7\"", "no-such-pin")]
    [InlineData("avr", "[wiring]\n\"COM0..COM3\" = \"D4..D7\"\n\"S0..S7\" = \"PD0..PD7\"", "output-used-twice")]
    [InlineData("8051", "[wiring]\n\"COM0..COM3\" = \"P3.0..P3.3\"\n\"S0..S7\" = \"P1.0..P1.7\"", "no-such-pin")]
    [InlineData("avr", "[drive]\nkind = \"74hc595\"\nframe_hz = 5000", "timer-range")]
    [InlineData("8051", "[drive]\nframe_hz = 2", "timer-range")]
    [InlineData("arduino", "[drive]\nkind = \"registers\"", "unsupported-drive")]
    [InlineData("pic", "", "unknown-target")]
    public void Bad_input_is_a_clear_error_with_nothing_written(string target, string keys, string code)
    {
        using var scratch = new Scratch();
        var run = Run.Of(
            "firmware",
            scratch.Write("bad.toml", ClockToml(rest: keys)),
            "--target",
            target,
            "--out",
            scratch["out"],
            "--json"
        );
        Assert.Equal((2, false), (run.Status, Directory.Exists(scratch["out"])));
        Assert.Equal([code], run.Codes("error"));
    }

    [Fact]
    public void Glass_with_more_pins_than_the_chip_is_refused() =>
        Assert.Contains(
            "needs 30 pins, but the ATmega328P at 16 MHz has 22",
            Run.Of("firmware", Table("static-de113"), "--target", "avr", "--out", "unused").Error
        );

    [Fact]
    public void Only_untouched_files_are_replaced_without_force()
    {
        using var scratch = new Scratch();
        string[] command = ["firmware", "clock", "--target", "avr", "--out", scratch.Folder, "--text"];
        Assert.Contains("Timer1 starts a phase 666.7 times a second", Run.Of([.. command, "1"]).Out);
        Assert.Equal(0, Run.Of([.. command, "2"]).Status);
        File.AppendAllText(scratch["lcd.c"], "/* mine */\n");

        var refused = Run.Of([.. command, "3"]);
        Assert.Equal(2, refused.Status);
        Assert.Contains("your work in lcd.c", refused.Error);
        Assert.Contains("lcd_print(\"2\")", File.ReadAllText(scratch["main.c"]));

        Assert.Equal(0, Run.Of([.. command, "3", "--force"]).Status);
        Assert.DoesNotContain("mine", File.ReadAllText(scratch["lcd.c"]));
    }
}
