namespace Nematic.Samples;

/// <summary>Walks a logo across 48 × 16 dots, prints a message, scrolls it away and prints another.</summary>
internal static class MatrixApp
{
    // Rods that all lean one way, as the molecules of a nematic do.
    private static readonly DotBitmap Logo = DotBitmap.FromArt(
        """
        .#############.
        #.............#
        #...##...##...#
        #...##...##...#
        #..##...##....#
        #..##...##..#.#
        #.##...##...#.#
        #.##...##..##.#
        #.....##...##.#
        #...#.##..##..#
        #..##.....##..#
        #..##....##...#
        #.##.....##...#
        #.##....##....#
        #.............#
        .#############.
        """
    );

    public static async Task RunAsync(Display display, CancellationToken stop)
    {
        var canvas = display.Canvas;
        while (true)
        {
            for (var x = 0; x < canvas.Width; x += 3)
            {
                await ShowAsync(() => canvas.Draw(Logo, x, 0), milliseconds: 150);
            }

            await ShowAsync(() => canvas.Write("Nematic drives.."), milliseconds: 1500);
            while (canvas.Scroll(ScrollDirection.Right))
            {
                await Task.Delay(TimeSpan.FromMilliseconds(40), display.Time, stop);
            }

            await ShowAsync(() => canvas.Write("any raw glass!"), milliseconds: 1500);
        }

        Task ShowAsync(Action draw, int milliseconds)
        {
            display.Batch(() =>
            {
                canvas.Clear();
                draw();
            });
            return Task.Delay(TimeSpan.FromMilliseconds(milliseconds), display.Time, stop);
        }
    }
}
