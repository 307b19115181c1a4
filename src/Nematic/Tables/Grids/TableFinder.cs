namespace Nematic.Tables;

/// <summary>Tries each way to split a text and each orientation, and keeps the one in which a pin table appears.</summary>
internal static class TableFinder
{
    public static (Grid Grid, IReadOnlyList<Block> Blocks) Find(SourceText source)
    {
        var lines = source.Text.ReplaceLineEndings("\n").Split('\n');
        var grids = DelimitedText.SeparatorsIn(source.Text).Select(separator => DelimitedText.Split(lines, separator))
            .Append(AlignedText.Split(source, lines))
            .Select(rows => new Grid(source, rows));
        foreach (var grid in grids)
        {
            if (BlocksIn(grid) is { } blocks)
            {
                return (grid, blocks);
            }
        }

        throw new NematicException(
            "no-table",
            "Found no pin table. It needs the commons (COM1, COM2, …) along one side and the pins along the other, or for static glass a list of pins and labels.",
            new Place(source.Name, source.FirstLine));
    }

    private static IReadOnlyList<Block>? BlocksIn(Grid grid) =>
        Best(grid, view => new BlockFinder(view, CommonSpelling.Full).Find())
        ?? Best(grid, view => HasOneBackplane(view) ? [] : new BlockFinder(view, CommonSpelling.Short).Find())
        ?? Best(grid, view => ListFinder.Find(view) is { } list ? [list] : []);

    /// <summary>In a list for static glass, C1, C2 and C3 side by side are strokes.</summary>
    private static bool HasOneBackplane(Grid grid) =>
        Enumerable.Range(0, grid.Height).Any(row => Enumerable.Range(0, grid.Width).Any(column =>
            !grid.IsBlank(row, column) && CommonName.Of(grid[row, column].Folded) is not null && (PinName.Of(grid[row, column - 1].Text) ?? PinName.Of(grid[row - 1, column].Text)) is not null));

    private static List<Block>? Best(Grid grid, Func<Grid, List<Block>> find) =>
        new[] { find(grid), find(grid.Transposed) }.Where(blocks => blocks.Any(block => block.LabelCount > 0))
            .MaxBy(blocks => blocks.Sum(block => block.LabelCount));
}
