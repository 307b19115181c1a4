namespace Nematic.Tests;

/// <summary>The waveforms of the reference designs, as their application notes give them.</summary>
public class WaveformTests
{
    private const string ClockOrder = "COM0+ COM1+ COM2+ COM3+ COM0- COM1- COM2- COM3-";
    private const string KeypadOrder = "COM1+ COM2- COM2+ COM1-";
    private const string PercentOrder = "COM1+ COM2+ COM1- COM2-";

    [Theory]
    [InlineData("0000", "AA 00 55 00 55 FF AA FF")]
    [InlineData("5555", "AA AA 00 55 55 55 FF AA")]
    [InlineData("12:34", "E3 9A E8 82 1C 65 17 7D")]
    public void Clock(string text, string bytes) => AssertCycle("clock", text, ClockOrder, bytes, 1.5);

    [Theory]
    [
        InlineData("00", "00 95 6A FF"),
        InlineData("11", "FF 95 6A 00"),
        InlineData("22", "42 C3 3C BD"),
        InlineData("33", "56 D7 28 A9")
    ]
    [
        InlineData("44", "BD D7 28 42"),
        InlineData("55", "14 56 A9 EB"),
        InlineData("66", "00 56 A9 FF"),
        InlineData("77", "7E 95 6A 81")
    ]
    [InlineData("88", "00 D7 28 FF"), InlineData("99", "14 D7 28 EB"), InlineData("42", "4D C7 38 B2")]
    public void Keypad(string text, string bytes) => AssertCycle("keypad", text, KeypadOrder, bytes, 1.5);

    [Theory]
    [
        InlineData("00", "88 22 77 DD"),
        InlineData("11", "EE EE 11 11"),
        InlineData("22", "11 66 EE 99"),
        InlineData("33", "44 66 BB 99")
    ]
    [
        InlineData("44", "66 AA 99 55"),
        InlineData("55", "44 33 BB CC"),
        InlineData("66", "00 33 FF CC"),
        InlineData("77", "EE 66 11 99")
    ]
    [InlineData("88", "00 22 FF DD"), InlineData("99", "44 22 BB DD"), InlineData("42", "61 A6 9E 59")]
    public void Percent(string text, string bytes) => AssertCycle("percent", text, PercentOrder, bytes, 3.5);

    [Fact]
    public void Direct_gives_lit_segments_the_inverse_of_a_square_backplane()
    {
        var panel = Panel.FromCatalogue("direct");
        using var probe = new Probe(panel);
        probe.Bench.Display.Show("-1.777");
        var reading = probe.Bench.ReadSettled();

        string[] lit = ["-", "K", "DP1", "1A", "1B", "1C", "2A", "2B", "2C", "3A", "3B", "3C"];
        var states = probe.States;
        Assert.Equal([1, 0, 1, 0], states.Take(4).Select(state => state.Terminals[0]));
        Assert.Equal(states[1].Time - states[0].Time, states[2].Time - states[1].Time, 9);
        Assert.All(states, state =>
            Assert.Equal(
                lit.Sorted(),
                panel
                    .Glass.Segments.Where(segment => state.Terminals[1 + segment.Pin] != state.Terminals[0])
                    .Select(segment => segment.Label)
                    .Sorted()
            )
        );
        Assert.Equal((3.3, 0), (Math.Round(reading.Electrical.OnRmsVolts!.Value, 9), reading.Electrical.OffRmsVolts));
        Assert.Equal(panel.Glass.Segments.Count + 1, panel.Drive.HostPinCount);
    }

    [Fact]
    public void Console_shifts_every_bit_before_the_latch_and_changes_commons_with_it()
    {
        var panel = Panel.FromCatalogue("console");
        using var probe = new Probe(panel);
        probe.TakeFrames("SRCLK", "SER", "RCLK");
        probe.Bench.Display.Show("123456");
        probe.Bench.Run(Ms(3.9));

        var states = probe.States[^8..];
        var latches = probe
            .Changes.Where((change, i) => i > 0 && change.Levels[2] > probe.Changes[i - 1].Levels[2])
            .Select(change => change.Time);
        Assert.Equal(latches, states.Select(state => state.Time));
        Assert.Equal(
            "COM1+ COM2+ COM3+ COM4+ COM1- COM2- COM3- COM4-",
            string.Join(' ', states.Select(state => probe.PhaseOf(state.Terminals)))
        );
        string[] first = ["101011101011111", "101000010101111", "000000001001111", "000111010011111"];
        Assert.Equal(
            [.. first, .. first.Select(bits => string.Concat(bits.Select(bit => bit == '1' ? '0' : '1')))],
            probe.TakeFrames("SRCLK", "SER", "RCLK").Select(frame => frame[1..])
        );
        Assert.Equal(7, panel.Drive.HostPinCount);
        Assert.Equal(250, probe.Bench.ReadSettled().Electrical.FrameHz, 1);
    }

    [Fact]
    public void Line_inversion_pairs_the_phases_of_each_common()
    {
        using var probe = new Probe(Panel.Parse(ClockToml(rest: "[drive]\ninversion = \"line\"")));
        probe.Bench.Run(Ms(15));
        Assert.Equal(
            "COM0+ COM0- COM1+ COM1- COM2+ COM2- COM3+ COM3-",
            string.Join(' ', probe.States.Select(state => probe.PhaseOf(state.Terminals)))
        );
    }

    [Fact]
    public void A_common_goes_from_floating_straight_to_its_level_and_never_two_are_selected()
    {
        using var probe = new Probe(Panel.FromCatalogue("clock"));
        probe.Bench.Display.Show("12:34");
        probe.Bench.Run(Ms(50));

        var changes = probe.Changes.FindAll(change => change.Time > 0);
        Assert.All(changes, change => Assert.InRange(change.Levels[..4].Count(double.IsFinite), 0, 1));
        for (var common = 0; common < 4; common++)
        {
            var levels = changes.Select(change => change.Levels[common]).ToList();
            Assert.DoesNotContain(levels.Zip(levels.Skip(1)), step => Math.Abs(step.First - step.Second) == 1);
        }
    }

    private static void AssertCycle(string name, string text, string order, string bytes, double phaseMs)
    {
        var panel = Panel.FromCatalogue(name);
        using var probe = new Probe(panel);
        probe.Bench.Display.Show(text);
        var reading = probe.Bench.ReadSettled();

        var commons = panel.Glass.Commons.Count;
        var cycle = probe.States[..(2 * panel.Glass.Commons.Count)];
        Assert.Equal(order, string.Join(' ', cycle.Select(state => probe.PhaseOf(state.Terminals))));
        Assert.Equal(
            bytes,
            string.Join(
                ' ',
                cycle.Select(state => $"{state.Terminals[commons..].Select((level, bit) => (int)level << bit).Sum():X2}")
            )
        );
        Assert.All(cycle.Index(), state => Assert.Equal(state.Index * phaseMs / 1000, state.Item.Time, 9));
        Assert.Equal(text, reading.Text);
    }
}
