using Nematic.Samples;
using Nematic.Simulation;

namespace Nematic.Tests;

/// <summary>Each reference application, worked by its switches and read from the wires.</summary>
public class ScenarioTests
{
    [Fact]
    public void Direct_counts_from_minus_1999_to_1999_and_starts_again()
    {
        using var app = new App("direct");
        Assert.Equal(["-1999", "-1998", "-1", "0", "1999", "-1999"], app.TextsAt(0.07, 0.17, 199.87, 199.97, 399.87, 399.97));
    }

    [Fact]
    public void Counter_shows_123456_and_counts_on()
    {
        using var app = new App("counter");
        Assert.Equal(["123456", "123457", "123500"], app.TextsAt(0.5, 1.5, 44.5));
    }

    [Fact]
    public void Console_prints_hello_for_a_second_and_clears_for_a_second()
    {
        using var app = new App("console");
        Assert.Equal(["Hello", "Hello", "", "", "Hello"], app.TextsAt(0.05, 0.99, 1.05, 1.99, 2.05));
        Assert.Equal(" Hello", app.Bench.Read().Cells());
    }

    [Fact]
    public void Clock_flashes_its_colon_and_the_digits_being_set()
    {
        using var app = new App("clock");
        Assert.Equal(["00:00", "00:00", "0000", "0000", "00:00"], app.TextsAt(0.05, 0.5, 0.55, 1.0, 1.05));

        app.Type("saa");
        Assert.Equal(["02:00", "00"], app.TextsAt(2.25, 2.75));
        app.Type("sa");
        Assert.Equal(["02:01", "02"], app.TextsAt(4.25, 4.75));
        app.Type("sa");
        Assert.Equal(["02:01", "0201", "02:02"], app.TextsAt(6.25, 6.75, 64.25));
    }

    [Fact]
    public void Clock_rolls_over_after_exactly_a_day_of_phases()
    {
        using var app = new App("clock");
        app.Bench.Board.IsMetered = false;
        app.Bench.Run(TimeSpan.FromSeconds(86_398.8));
        app.Bench.Board.IsMetered = true;
        double lastCycleStart = 0;
        app.Bench.Board.Meter.CycleEnded += cycle => lastCycleStart = cycle.Start;

        Assert.Equal(["23:59", "2359", "00:00"], app.TextsAt(86_399.4, 86_399.999, 86_400.04));
        Assert.Equal(0, Math.IEEERemainder(lastCycleStart, 0.0015), 7);
    }

    [Fact]
    public void Keypad_takes_each_press_once_and_sleeps()
    {
        using var app = new App("keypad");
        Assert.Equal("00", app.Type(""));
        Assert.Equal("04", app.Type("4"));
        Assert.Equal("42", app.Type("2"));
        Assert.Equal("27", app.Hold('7', seconds: 2));
        Assert.Equal("27", app.Hold('9', seconds: 0.005));
        Assert.Equal("33", app.Type("33"));
        Assert.All("1234567890", key => Assert.EndsWith($"{key}", app.Type($"{key}")));

        Assert.Equal("", app.Type("o"));
        Assert.True(app.Bench.Display.Health!.Value.IsParked);
        Assert.Equal("00", app.Type("o"));
        Assert.InRange(app.Bench.Read().Electrical.DcMillivolts, 0, 0.001);
    }

    [Theory]
    [
        InlineData(0, "00"),
        InlineData(2, "01"),
        InlineData(64, "25"),
        InlineData(128, "50"),
        InlineData(255, "99"),
        InlineData(400, "99")
    ]
    public void Percent_shows_its_value(int steps, string text)
    {
        using var app = new App("percent");
        app.Type("");
        Assert.Equal(text, app.Hold('u', steps * 0.02));
    }

    [Fact]
    public void Percent_stops_at_the_ends_and_down_wins()
    {
        using var app = new App("percent");
        app.Hold('d', seconds: 1);
        Assert.Equal("25", app.Hold('u', 64 * 0.02));
        app.Hold('u', seconds: 9);
        app.Live.Press('u', TimeSpan.FromSeconds(127 * 0.02));
        Assert.Equal("50", app.Hold('d', 127 * 0.02));
    }

    [Fact]
    public void Marquee_moves_every_250_ms_until_it_has_left_then_starts_again()
    {
        using var app = new App("marquee");
        Assert.Equal(["WELC0ME", "WELC0ME", "ELC0ME A", "D", "", "WELC0ME"], app.TextsAt(0.01, 0.245, 0.255, 3.26, 3.51, 3.76));
        Assert.Equal(
            ["MIND THE", "THANK Y0", "WELC0ME", "21.5°C AN", "WIND 12", "21.5°C AN"],
            "nnngnn".Select(key => app.Type($"{key}"))
        );
    }

    [Fact]
    public void Matrix_walks_its_logo_prints_scrolls_and_prints_again()
    {
        using var app = new App("matrix");
        var first = app.DotsAt(0.1);
        Assert.Equal(16, first.DistinctBy(dot => dot.Y).Count());
        Assert.Equal(first.Select(dot => (dot.X + 3, dot.Y)), app.DotsAt(0.25));

        Assert.Equal(["Nematic drives.."], app.TextsAt(3.5));
        Assert.All(app.DotsAt(6.6), dot => Assert.InRange(dot.Y, 8, 15));
        Assert.Equal(["any raw glass!"], app.TextsAt(9.3));
        Assert.Empty(app.Bench.Read().Findings);
    }

    [Fact]
    public void Demo_runs_without_a_terminal_and_records_an_animation()
    {
        using var scratch = new Scratch();
        var run = Run.Of("demo", "keypad", "--seconds", "2", "--keys", "42", "--svg", scratch["keypad.svg"]);
        Assert.Equal(0, run.Status);
        Assert.Matches(@"0\.\d\d s  00\n +0\.5\d s  04\n +1\.0\d s  42\n", run.Out);
        Assert.Contains("<animate ", File.ReadAllText(scratch["keypad.svg"]));
        Assert.Contains("--seconds", Run.Of("demo", "clock").Error);
    }

    private sealed class App : IDisposable
    {
        public App(string name)
        {
            var application = ReferenceApplication.All.Single(known => known.Name == name);
            Live = new LiveBench(
                Panel.FromCatalogue(name),
                application.RunAsync,
                application.Controls.Select(control => (control.Key, control.Pin, control.OtherPin))
            );
        }

        public LiveBench Live { get; }

        public Bench Bench => Live.Bench;

        public string[] TextsAt(params double[] seconds) => [.. seconds.Select(time => At(time).Text)];

        public List<(int X, int Y)> DotsAt(double seconds) =>
            [
                .. At(seconds)
                    .Lit.Select(label => label[1..].Split('Y'))
                    .Select(parts => (int.Parse(parts[0]), int.Parse(parts[1]))),
            ];

        public string Type(string keys) =>
            keys.Select(key => Hold(key, 0.06)).ToList() is [.., var last] ? last : Hold(default, 0);

        /// <summary>Holds a key, lets go, and reads a little later.</summary>
        public string Hold(char key, double seconds)
        {
            var release = Bench.Elapsed.TotalSeconds + seconds;
            if (seconds > 0)
            {
                Live.Press(key, TimeSpan.FromSeconds(seconds) - Ms(0.01));
            }

            At(release);
            return At(release + 0.1).Text;
        }

        public void Dispose() => Live.Dispose();

        private Reading At(double seconds)
        {
            Live.RunUntil(TimeSpan.FromSeconds(seconds));
            return Bench.Read();
        }
    }
}
