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
        ?? (HasOneBackplane(grid) ? null : Best(grid, view => new BlockFinder(view, CommonSpelling.Short).Find()))
        ?? (WithNumberedCommons(grid) is { } renamed ? Best(renamed, view => new BlockFinder(view, CommonSpelling.Full).Find()) : null)
        ?? Best(grid, view => ListFinder.Find(view) is { } list ? [list] : []);

    /// <summary>Under a corner such as <c>COM\SEG</c> the commons are bare numbers: the shorter run, or else the one down the side.</summary>
    private static Grid? WithNumberedCommons(Grid grid)
    {
        List<Cell> commons = [.. grid.Cells.Where(cell => cell.Folded.Split(['\\', '/'], StringSplitOptions.TrimEntries) is ["COM"] or ["COM", _] or [_, "COM"]).Take(Glass.MostPins)
            .SelectMany(corner => new[] { RunFrom(corner, 1, 0), RunFrom(corner, 0, 1) }.Where(run => run.Count > 1).MinBy(run => run.Count) ?? [])];
        return commons.Count > 0 ? grid.With(commons.Select(cell => new CellEdit(cell.Address, $"COM{cell.Text}"))) : null;

        List<Cell> RunFrom(Cell corner, int down, int across) =>
            [.. Enumerable.Range(1, Glass.MostPins).Select(i => grid[corner.Address.Row + (i * down), corner.Address.Column + (i * across)]).TakeWhile(cell => Names.Split(cell.Text) is ("", not null))];
    }

    /// <summary>In a list for static glass, C1, C2 and C3 side by side are strokes.</summary>
    private static bool HasOneBackplane(Grid grid) =>
        grid.Cells.Any(cell => CommonName.Of(cell.Folded) is not null && cell.Address is var (row, column)
            && (PinName.Of(grid[row, column - 1].Text) ?? PinName.Of(grid[row - 1, column].Text)) is not null);

    private static List<Block>? Best(Grid grid, Func<Grid, List<Block>> find) =>
        new[] { find(grid), find(grid.Transposed) }.Where(blocks => blocks.Any(block => block.LabelCount > 0))
            .MaxBy(blocks => blocks.Sum(block => block.LabelCount));
}
