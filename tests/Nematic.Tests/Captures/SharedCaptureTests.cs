using System.Text;

namespace Nematic.Tests;

/// <summary>Captures that others made, against the answers that come with them.</summary>
public class SharedCaptureTests
{
    [Fact]
    public void The_transmitter_in_mid_run()
    {
        var run = Decode(Table("jjrc-q35-ht1621"), "ht1621-transmitter.sr");
        Assert.Equal(
            """{"Y":"78","X":"100","VOLT":"6.0"}""",
            Assert.Single(run.Json["readings"]!.AsArray())!["fields"]!.ToJsonString()
        );
        Assert.Equal((0, 640), (run.Status, (int)run.Json["bus_frames"]!));
        Assert.Contains("mid-run", run.Codes("note"));
    }

    [Fact]
    public void The_transmitter_at_power_on()
    {
        var frames = Decode("jjrc-q35-ht1621", "ht1621-transmitter-power-on.csv", "--frames").Json["frames"]!
            .AsArray()
            .Select(frame => (string)frame!["text"]!)
            .ToList();
        Assert.Equal(6, frames.Take(6).Count(frame => frame.StartsWith("command", StringComparison.Ordinal)));
        Assert.Equal("0F".SelectMany(cell => Enumerable.Range(0, 32).Select(address => $"write {address}: {cell}")), frames[6..]);
    }

    [Fact]
    public void Half_written_pictures_are_no_readings() =>
        Assert.Equal(["", "123.456", "123.457", "-908.75", "HELP 0"], Decode("pdc-6x1-ht1621", "ht1621-six-digit.vcd").Readings);

    [Theory]
    [InlineData("gpio-4x12.vcd"), InlineData("gpio-4x12-two-level.csv")]
    public void The_boiler_on_bare_pins(string capture)
    {
        var run = Decode(Table("boiler-4x12"), capture, "--volts", "5");
        Assert.Equal(["", "47.2", "196"], run.Readings);
        Assert.Equal(0.42, (double)run.Json["readings"]![2]!["time"]!, 0.005);
        Assert.Contains("SUN", run.Json["readings"]![2]!["lit"]!.ToJsonString());
        Assert.Equal(0, run.Status);
        if (capture.EndsWith("csv", StringComparison.Ordinal))
        {
            Assert.Null(run.Json["electrical"]);
            return;
        }

        Assert.Equal(0.661, run.Electrical("on_rms_volts") / 5, 0.001);
        Assert.Equal(0.433, run.Electrical("off_rms_volts") / 5, 0.001);
        Assert.InRange(run.Electrical("dc_millivolts"), 0, 0.1 * 5);
    }

    [Fact]
    public void Wherever_a_capture_starts_and_ends_there_is_no_false_alarm_and_no_false_reading()
    {
        var lines = File.ReadAllLines(Folders.Shared("captures/gpio-4x12.vcd"));
        var random = new Random(1);
        var body = Array.IndexOf(lines, "$enddefinitions $end") + 1;
        for (var round = 0; round < 100; round++)
        {
            // The changes before the cut lose their times, and so become the first levels.
            var from = random.Next(body, lines.Length - 450);
            var to = random.Next(250, 450);
            var cut = lines[..body].Concat(lines[body..from].Where(line => line[0] != '#')).Concat(lines[from..(from + to)]);
            var run = Run.Feed(
                new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', cut))),
                "decode",
                "boiler-4x12",
                "-",
                "--json"
            );
            Assert.Equal(0, run.Status);
            Assert.NotEmpty(run.Readings);
            Assert.Empty(run.Readings.Except(["", "47.2", "196"]));
        }
    }

    [Fact]
    public void Bus_roles_are_inferred_from_the_traffic()
    {
        var renamed = File.ReadAllText(Folders.Shared("captures/ht1621-transmitter-power-on.csv"))
            .Replace("DATA, WR, CS", "Channel 0, Channel 1, Channel 2");
        var run = Run.Feed(new MemoryStream(Encoding.UTF8.GetBytes(renamed)), "decode", "jjrc-q35-ht1621", "-", "--json");
        Assert.Contains("CS is Channel 2, WR is Channel 1, DATA is Channel 0", run.Message("inferred-channels"));
        Assert.Equal(["188 188 8.8"], run.Readings);
    }

    [Theory]
    [InlineData("agilent-mso7034a.csv", "1,2", -1e-3, 980e-6)]
    [InlineData("rigol-DS1054Z-A.csv", "CH1,CH2,CH3,CH4", -3e-7, -3e-7 + (1199 * 5e-10))]
    [InlineData("rigol-DS1102E-D.csv", "CH1,CH2", -5.9999997e-4, 5.9800001e-4)]
    [InlineData("rigol-DS4024-A.csv", "CH1,CH2", -1.4e-3 + (22 * 2e-6), -1.4e-3 + (1377 * 2e-6))]
    [InlineData("saleae1-digital.csv", "DAT,CLK,D2,D3,Channel 4", 0, 4.3491525)]
    [InlineData("saleae2-iso-times.csv", "SER,CLK,RCK", 0, 0.211260550 - 0.197352115)]
    [InlineData("sigrok-2logic-1analog.sr", "D0,D1,D2,D3,D4,D5,D6,D7,A0", 0, 100_000 / 12e6)]
    [InlineData("sigrok-i2c-rtc_ds1307_200khz.sr", "SCL,SDA", 0, 24576 / 200e3)]
    [InlineData("vcd-chronovu-la8.vcd", "Channel_0,Channel_1", 0, 8388607e-8)]
    [InlineData("vcd-ghdl-alu.vcd", "op1,op2,cin", 0, 500_000e-15)]
    [InlineData("vcd-icarus-counter_tb.vcd", "out,clock,enable,reset,top.clock", 0, 26)]
    [InlineData("vcd-migen-fractional_time_stamp.vcd", "orgate0,orgate1,orgate2,sys_clk", 0, 15e-9)]
    [InlineData("vcd-real-analog.vcd", "D0,D1,D2,D3,D4,D5,D6,D7,A0", 0, 5000e-6)]
    [InlineData("vcd-vectors.vcd", "tssamp_o,bit_i", 0, 88)]
    public void Every_dialect_opens_with_its_channels_and_times(string file, string channels, double start, double end)
    {
        var json = Run.Of("decode", "--list", Folders.Shared($"captures/formats/{file}"), "--json").Json;
        Assert.StartsWith(channels, string.Join(',', json["channels"]!.AsArray().Select(channel => (string)channel!["name"]!)));
        Assert.Equal(start, (double)json["start"]!, 1e-13);
        Assert.Equal(end, (double)json["end"]!, 1e-13);
    }

    [Fact]
    public void A_capture_with_no_sample_rate_asks_for_it()
    {
        var file = Folders.Shared("captures/formats/sigrok-i2c-rtc_ds1307_200khz_no_samplerate.sr");
        Assert.Contains("--rate", Run.Of("decode", "--list", file).Error);
        Assert.Contains("to 0.12288 s", Run.Of("decode", "--list", file, "--rate", "200kHz").Out);
    }

    [Fact]
    public void Other_i2c_traffic_is_passed_over()
    {
        var run = Decode("scattered-pcf8566", "formats/sigrok-i2c-rtc_ds1307_200khz.sr");
        Assert.Empty(run.Readings);
        Assert.Contains("0x68", run.Message("other-traffic"));
    }

    private static Run Decode(string panel, string capture, params string[] more) =>
        Run.Of(["decode", panel, Folders.Shared($"captures/{capture}"), "--json", .. more]);
}
