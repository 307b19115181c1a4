using System.Text;
using Nematic.Simulation;

namespace Nematic.Tests;

/// <summary>The marquee, the teletype and the canvas.</summary>
public class MovingTextTests
{
    [Theory]
    [InlineData("gpio", ScrollDirection.Left, "1.2€45|1.2 4|2 45|45|45|5|")]
    [InlineData("pcf8576", ScrollDirection.Right, "1.2€45|2 45|1.2 4|1.2|1.2|1.|")]
    [InlineData("mm58201", ScrollDirection.Left, "12.3|12.3|2.3|3|")]
    public void A_point_travels_with_its_digit(string drive, ScrollDirection direction, string textAndSteps)
    {
        var text = textAndSteps.Split('|')[0];
        var steps = textAndSteps.Split('|')[1..];
        using var bench = new Bench(Panel.Parse(DigitsTable(4)).WithDrive(drive));
        var marquee = bench.Display.Marquee(text, new ScrollOptions { Direction = direction });
        List<string> seen = [bench.ReadSettled().Text];
        for (var more = true; more; seen.Add(bench.ReadSettled().Text))
        {
            more = marquee.Step();
        }

        Assert.Equal(steps, seen);
    }

    [Fact]
    public void One_field_scrolls_on_its_own_while_another_stays()
    {
        using var bench = new Bench(Panel.FromCatalogue("efm32-stk3700"));
        bench.Display.Field("number").Show(42);
        var scrolling = bench.Start(() => bench.Display.ScrollAsync("PLEA5E WAIT"));
        bench.Run(Ms(1100));
        Assert.Equal("5E WAIT 42", bench.Read().Text);
        Assert.False(scrolling.IsCompleted);

        bench.Run(Ms(1700));
        Assert.Equal("42", bench.Read().Text);
        Assert.True(scrolling.IsCompletedSuccessfully);
    }

    [Fact]
    public void A_repeating_scroll_ends_when_cancelled()
    {
        using var bench = new Bench(Panel.FromCatalogue("clock"));
        using var stop = new CancellationTokenSource();
        var scrolling = bench.Start(() =>
            bench.Display.ScrollAsync("12", new ScrollOptions { Repeat = true, Interval = Ms(100) }, stop.Token)
        );
        bench.Run(Ms(350));
        stop.Cancel();
        bench.Run(Ms(500));
        Assert.Equal(("12", true), (bench.Read().Text, scrolling.IsCanceled));
    }

    [Fact]
    public void The_teletype_enters_on_the_right_and_takes_raw_patterns()
    {
        using var bench = new Bench(Panel.FromCatalogue("console"));
        var glass = bench.Display.Teletype();
        glass.Write("{0}€{1}", 1234, 56);
        Assert.Equal("234 56", bench.ReadSettled().Cells());

        glass.Write("\r\n7");
        glass.WriteByte(0b1011_0110);
        Assert.Equal(["A5", "A6", "B5", "C5", "D6", "G6"], bench.ReadSettled().Lit.Sorted());
    }

    [Fact]
    public void The_cursor_wraps_after_16_cells()
    {
        var reading = Showing(Panel.FromCatalogue("matrix"), display =>
        {
            display.Canvas.Cursor = 14;
            display.Canvas.Write("WRAP");
            Assert.Equal(2, display.Canvas.Cursor);
        });
        Assert.Equal("AP            WR", reading.Text);
    }

    [Theory]
    [InlineData(ScrollDirection.Right, 47, "X0Y8", 49), InlineData(ScrollDirection.Left, 48, "X47Y0", 49)]
    public void Columns_scroll_through_both_halves_until_blank(ScrollDirection direction, int column, string next, int steps)
    {
        using var bench = new Bench(Panel.FromCatalogue("matrix"));
        var canvas = bench.Display.Canvas;
        canvas.WriteColumns(column, [1]);
        canvas.Scroll(direction);
        Assert.Equal([next], bench.Read().Lit);
        Assert.Equal(steps, 2 + Enumerable.Range(0, 200).TakeWhile(_ => canvas.Scroll(direction)).Count());
    }

    [Fact]
    public void Any_start_and_length_leaves_the_neighbours_as_they_were()
    {
        using var bench = new Bench(Panel.FromCatalogue("matrix"));
        var (random, expected) = (new Random(2), new byte[96]);
        for (var round = 0; round < 30; round++)
        {
            var start = random.Next(96);
            var columns = expected.AsSpan(start, random.Next(96 - start) / 3);
            random.NextBytes(columns);
            bench.Display.Canvas.WriteColumns(start, columns);
            Assert.Equal(expected, bench.Display.Canvas.ReadColumns(0, 96));
        }
    }

    [Theory]
    [InlineData("P1\n# a comment\n3 2\n1 0 1\n010\n"), InlineData("P4 3 2\n\xA0\x40")]
    public void Pbm_and_text_art_give_the_same_dots_clipped_to_the_glass(string pbm)
    {
        var matrix = Panel.FromCatalogue("matrix");
        Assert.Equal(
            ["X46Y14", "X47Y15"],
            Showing(matrix, display => display.Canvas.Draw(DotBitmap.FromPbm(Encoding.Latin1.GetBytes(pbm)), 46, 14)).Lit
        );
        Assert.Equal(
            ["X46Y14", "X47Y15"],
            Showing(matrix, display => display.Canvas.Draw(DotBitmap.FromArt("#.#\n #"), 46, 14)).Lit
        );
    }

    [Fact]
    public void A_mangled_pbm_is_a_bitmap_or_a_clear_error() =>
        Assert.All(Enumerable.Range(0, 500), seed =>
            Assert.True(
                Record.Exception(() =>
                    DotBitmap.FromPbm(Mutations.Of("P1\n4 2\n1 0 1 1\n0 1 0 0\n"u8.ToArray(), new Random(seed)))
                )
                    is null
                        or NematicException
            )
        );

    [Theory]
    [
        InlineData("console", "12.5", "12 5"),
        InlineData("pdc-6x1-ht1621", "3.1416", "3 1416"),
        InlineData("pdc-6x1-ht1621", "31.416", "31.416")
    ]
    public void A_typed_point_without_a_mark_takes_a_blank_cell(string panel, string typed, string read) =>
        Assert.Equal(read, Showing(Panel.FromCatalogue(panel), display => display.Teletype().Write(typed)).Text);

    [Fact]
    public void Clearing_the_display_ends_the_typed_line()
    {
        using var bench = new Bench(Panel.FromCatalogue("console"));
        var teletype = bench.Display.Teletype();
        teletype.Write("123");
        bench.Display.Clear();
        teletype.Write("4");
        Assert.Equal("4", bench.ReadSettled().Text);
    }

    [Fact]
    public void A_scroll_that_is_cancelled_already_leaves_the_glass_alone()
    {
        using var bench = new Bench(Panel.FromCatalogue("clock"));
        bench.Display.Show("1234");
        Assert.True(bench.Display.ScrollAsync("8888", new CancellationToken(canceled: true)).IsCanceled);
        Assert.Equal("1234", bench.ReadSettled().Text);
    }
}
