using System.Device.I2c;
using System.Device.Spi;
using Nematic.Simulation;

namespace Nematic.Tests;

/// <summary>The bits on the wire, against the datasheets and the reference designs.</summary>
public class BusVectorTests
{
    [Fact]
    public void Ht1621_is_set_to_third_bias_and_four_commons_and_turned_on_last()
    {
        using var probe = new Probe(Panel.FromCatalogue("pdc-6x1-ht1621"));
        Assert.Equal(
            [Bits("100 00011000 0 00101001 0"), "101000000" + new string('0', 128), Bits("100 00000001 0 00000011 0")],
            probe.TakeFrames("WR", "DATA", "CS")
        );
    }

    [Fact]
    public void Ht1621_sends_the_address_high_bit_first_and_the_data_low_bit_first()
    {
        using var probe = new Probe(Panel.FromCatalogue("pdc-6x1-ht1621"));
        probe.TakeFrames("WR", "DATA", "CS");
        probe.Bench.Display.Batch(() => Array.ForEach(["4D", "4G"], label => probe.Bench.Display.Icon(label).On()));
        Assert.Equal([Bits("101 000101 1010")], probe.TakeFrames("WR", "DATA", "CS"));
    }

    [Fact]
    public void Ht1621_module_shows_123_456_and_one_digit_costs_at_most_17_clocks()
    {
        using var probe = new Probe(Panel.FromCatalogue("pdc-6x1-ht1621"));
        probe.Bench.Display.Show("123.456");
        probe.TakeFrames("WR", "DATA", "CS");
        probe.Bench.Display.Resend();
        Assert.Equal("5F5BE37A3E60", Hex(probe.TakeFrames("WR", "DATA", "CS")[1][9..57]));

        foreach (var (place, digit) in Enumerable.Range(0, 6).SelectMany(place => "0123456789".Select(digit => (place, digit))))
        {
            probe.Bench.Display.Show("888888");
            probe.TakeFrames("WR", "DATA", "CS");
            probe.Bench.Display.Show("888888".Remove(place, 1).Insert(place, $"{digit}"));
            Assert.InRange(
                probe.TakeFrames("WR", "DATA", "CS").Sum(frame => frame.Length),
                digit == '8' ? 0 : 13,
                digit == '8' ? 0 : 17
            );
        }
    }

    [Fact]
    public void Ht1622_puts_the_upper_commons_at_odd_addresses()
    {
        using var probe = new Probe(Panel.FromCatalogue("etm8809k2-16seg-ht1622"));
        probe.TakeFrames("WR", "DATA", "CS");
        probe.Bench.Display.Icon("2t").On();
        Assert.Equal([Bits("101 000101 0100")], probe.TakeFrames("WR", "DATA", "CS"));
    }

    [Fact]
    public void An_spi_device_that_is_too_fast_is_refused_with_the_setting_to_use()
    {
        var panel = Panel.FromCatalogue("pdc-6x1-ht1621");
        var spi = new VirtualSpi(new Board(panel.Drive, new VirtualTime(), null), new SpiConnectionSettings(0, 0));
        Assert.Contains(
            "a ClockFrequency of at most 149000",
            Assert.Throws<NematicException>(() => panel.Open(new Hardware { Spi = spi })).Message
        );
    }

    [Theory]
    [InlineData("gooddisplay-gdc04212", "1234", "C8 E0 F8 F0 00 63 F2 B6 60 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00")]
    [InlineData("scattered-pcf8566", "123456", "C8 E0 F8 F0 00 E4 0E 80 EC 04 C0 E0 8E 40 80 0C 00")]
    public void Pcf857x_full_update(string name, string text, string bytes)
    {
        var i2c = new RecordingI2c();
        using var display = Panel.FromCatalogue(name).Open(new Hardware { I2c = i2c });
        display.Show(text);
        i2c.Writes.Clear();
        display.Resend();
        Assert.Equal([bytes], i2c.Writes);
    }

    [Theory]
    [InlineData(1, "C9", "E0 02 80")]
    [InlineData(2, "CE", "E0 02 40")]
    [InlineData(3, "CB", "E0 02 20")]
    [InlineData(4, "C8", "E0 02 10")]
    public void Pcf8576_reaches_the_last_backplane_of_s2_in_every_mode(int commons, string mode, string update)
    {
        var rows = Enumerable
            .Range(0, 3)
            .Select(pin => $"{pin},{string.Join(',', Enumerable.Range(0, commons).Select(common => $"I{pin}_{common}"))}\n");
        var table =
            $"SEG,{string.Join(',', Enumerable.Range(0, commons).Select(common => $"BP{common}"))}\n{string.Concat(rows)}";
        var i2c = new RecordingI2c();
        using var display = Panel.Parse(table).WithDrive("pcf8576").Open(new Hardware { I2c = i2c });
        display.Icon($"I2_{commons - 1}").On();
        Assert.StartsWith(mode, i2c.Writes[0]);
        Assert.Equal(update, i2c.Writes[^1]);
    }

    [Theory]
    [InlineData("pcf8576", 39), InlineData("pcf8576", 79), InlineData("pcf8562", 31), InlineData("pcf8566", 23)]
    public void Pcf857x_at_one_third_duty_reaches_the_last_output(string kind, int output)
    {
        var panel = Panel.Parse($"SEG,BP0,BP1,BP2\n0,UP,DOWN,LEFT\n{output},RIGHT,STOP,GO\n").WithDrive(kind);
        Assert.Equal(
            ["GO", "UP"],
            Showing(panel, display => Array.ForEach(["UP", "GO"], label => display.Icon(label).On())).Lit.Sorted()
        );
    }

    [Fact]
    public void Pcf857x_at_a_wrong_address_fails_clearly()
    {
        var panel = Panel.FromCatalogue("scattered-pcf8566");
        var time = new VirtualTime();
        var i2c = new VirtualI2c(new Board(panel.Drive, time, null), new I2cConnectionSettings(1, 0x38));
        Assert.Contains(
            "wiring, power and address",
            Assert.Throws<NematicException>(() => panel.Open(new Hardware { I2c = i2c, Time = time })).Message
        );
    }

    [Theory]
    [InlineData(false, "11000 0 111 1"), InlineData(true, "11000 0 111 0")]
    public void Mm58201_mode_words_and_columns(bool slaves, string otherChips)
    {
        using var probe = new Probe(
            Panel.Parse(
                $"format = 1\n[glass]\nmatrix = \"48x16\"\n[drive]\nkind = \"mm58201\"\nslaves = {(slaves ? "true" : "false")}"
            )
        );
        var modes = FramesOfThirty(probe)[1..5];
        Assert.Equal([Bits("11000 0 111 1"), .. Enumerable.Repeat(Bits(otherChips), 3)], modes.Select(frame => frame[..10]));

        probe.Bench.Display.Canvas.WriteColumns(12, [0x7F, 0x08, 0x01]);
        Assert.Equal([Bits("01100 0 11111110 00010000 10000000")], FramesOfThirty(probe));

        probe.Bench.Display.Canvas.WriteColumns(94, [0x81, 0x42]);
        Assert.Equal([0, 0x81, 0x42], probe.Bench.Display.Canvas.ReadColumns(93, 3));
        Assert.Equal(13, probe.Bench.ReadSettled().Lit.Count);
    }

    [Fact]
    public void Mm58201_wraps_one_frame_from_the_last_column_to_the_first()
    {
        using var probe = new Probe(Panel.FromCatalogue("matrix"));
        var canvas = probe.Bench.Display.Canvas;
        FramesOfThirty(probe);
        probe.Bench.Display.Batch(() => canvas[23, 0] = canvas[0, 1] = canvas[1, 2] = true);
        Assert.Equal([Bits("10111 0 10000000 01000000 00100000")], FramesOfThirty(probe));
        Assert.Equal(["X0Y1", "X1Y2", "X23Y0"], probe.Bench.ReadSettled().Lit.Sorted());
    }

    [Fact]
    public void Mm58201_reads_the_chips_and_not_its_own_copy()
    {
        using var bench = new Bench(Panel.FromCatalogue("matrix"));
        bench.ResetChips();
        Assert.Contains(bench.Display.Canvas.ReadColumns(0, 96), column => column != 0);
    }

    [Fact]
    public void Counter_columns_run_right_to_left_within_each_three()
    {
        using var probe = new Probe(Panel.FromCatalogue("counter"));
        FramesOfThirty(probe);
        probe.Bench.Display.Show("123");
        var frame = Assert.Single(FramesOfThirty(probe));
        Assert.Equal("065B4F", Hex(string.Concat(frame[6..].Reverse())));
        Assert.StartsWith("000000", frame);
    }

    [Theory]
    [InlineData("A", "2764"), InlineData("M", "1662"), InlineData("N", "1668"), InlineData("+", "A005")]
    [InlineData("T", "8101"), InlineData("X", "500A"), InlineData("/", "4002"), InlineData(".", "0800")]
    public void Marquee_registers(string glyph, string registers)
    {
        var memory = new byte[21];
        memory[0] = 0b0000_1110;
        using var display = Panel.FromCatalogue("marquee").Open(new Hardware { Registers = memory });
        display.Show(glyph);
        Assert.Equal("8E" + registers + new string('0', 36), Convert.ToHexString(memory));
    }

    [Fact]
    public void A_register_layout_is_data_and_serves_sixteen_commons()
    {
        var panel = Panel.Parse(
            """
            format = 1
            [glass]
            matrix = "8x16"
            commons = 16
            [drive]
            kind = "registers"
            data_address = 0x4000_0004
            pin_stride = 1
            common_stride = 32
            control_address = 0x4000_0000
            control_on = 0x81
            """
        );
        using var bench = new Bench(panel);
        bench.Display.Canvas[3, 15] = true;
        Assert.Equal((0x81, 0x08), (bench.Registers[0], bench.Registers[4 + (15 * 4)]));
        var reading = bench.ReadSettled();
        Assert.Equal(["X3Y15"], reading.Lit);
        Assert.Equal(3.3 / 5 * Math.Sqrt((25.0 + 15) / 16), reading.Electrical.OnRmsVolts!.Value, 6);
    }

    private static string Bits(string spaced) => spaced.Replace(" ", "");

    private static string Hex(string bits) =>
        string.Concat(bits.Chunk(8).Select(octet => $"{Convert.ToByte(new string(octet), 2):X2}"));

    private static List<string> FramesOfThirty(Probe probe) =>
        [.. string.Concat(probe.TakeFrames("CLK", "DATA_IN", "DATA_OUT")).Chunk(30).Select(frame => new string(frame))];

    private sealed class RecordingI2c : I2cDevice
    {
        public List<string> Writes { get; } = [];

        public override I2cConnectionSettings ConnectionSettings { get; } = new(1, 0x38);

        public override void Write(ReadOnlySpan<byte> buffer) =>
            Writes.Add(BitConverter.ToString(buffer.ToArray()).Replace('-', ' '));

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            throw new NotSupportedException();
    }
}
