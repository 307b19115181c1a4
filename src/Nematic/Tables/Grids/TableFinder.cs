namespace Nematic.Tables;

/// <summary>Tries each way to split a text and each orientation, and keeps the one in which a pin table appears.</summary>
internal static class TableFinder
{
    public static (Grid Grid, IReadOnlyList<Block> Blocks) Find(SourceText source)
    {
        var lines = Markup.Strip(source.Text);
        var grids = DelimitedText
            .SeparatorsIn(source.Text)
            .Select(separator => DelimitedText.Split(lines, separator))
            .Append(AlignedText.Split(source, lines))
            .Select(rows => new Grid(source, PastedRows.Mend([.. rows])));
        foreach (var grid in grids)
        {
            if (BlocksIn(grid) is { } blocks)
            {
                RefuseLeftovers(grid, blocks);
                return (grid, blocks);
            }
        }

        throw new NematicException(
            "no-table",
            "Found no pin table. It needs the commons (COM1, COM2, "
                + "…) on top or at the left and the pins along the other side, or for static glass a list of pins and labels.",
            new Place(source.Name, source.FirstLine)
        );
    }

    /// <summary>
    /// Labels that no block took mean that part of the table was not understood, which must never pass silently.
    /// </summary>
    private static void RefuseLeftovers(Grid grid, IReadOnlyList<Block> blocks)
    {
        var taken = blocks.SelectMany(block => block.Cells).Select(cell => cell.Address).ToHashSet();
        var left = grid
            .Cells.Where(cell =>
                !taken.Contains(cell.Address) && StrokeLabel.LooksLikeOne(cell.Folded.Trim('"', '\'', ',', '{', '}'))
            )
            .Take(100)
            .ToList();
        if (left.Count >= 3)
        {
            throw new NematicException(
                "labels-left-over",
                $"{Names.List(left.Select(cell => cell.Text), 4)} look like labels, but stand under no common and pin. "
                    + "Give each block its own headings, with the commons (COM1, COM2, …) on top or at the left.",
                left[0].Place
            );
        }
    }

    private static IReadOnlyList<Block>? BlocksIn(Grid grid) =>
        (SegmentListFinder.Find(grid) is { Count: > 0 } segments ? segments : null)
        ?? Best(grid, view => new BlockFinder(view, CommonSpelling.Full).Find())
        ?? (HasOneBackplane(grid) ? null : Best(grid, view => new BlockFinder(view, CommonSpelling.Short).Find()))
        ?? (
            WithNumberedCommons(grid) is { } renamed
                ? Best(renamed, view => new BlockFinder(view, CommonSpelling.Full).Find())
                : null
        )
        ?? Best(grid, view => ListFinder.Find(view) is { } list ? [list] : []);

    /// <summary>
    /// By a corner such as <c>COM\SEG</c>, or a merged heading COM, the commons are bare numbers: the shortest run from 0 or 1.
    /// </summary>
    private static Grid? WithNumberedCommons(Grid grid)
    {
        var commons = grid.Cells.Where(IsCorner).Take(Glass.MostPins).SelectMany(NumbersBeside).ToList();
        return commons.Count > 0 ? grid.With(commons.Select(cell => new CellEdit(cell.Address, $"COM{cell.Text}"))) : null;

        static bool IsCorner(Cell cell) =>
            cell.Folded.Split(['\\', '/'], StringSplitOptions.TrimEntries) is ["COM"] or ["COM", _] or [_, "COM"];

        static bool CountsCommons(List<Cell> run) =>
            run.Count <= Glass.MostCommons && run is [{ Text: "0" or "1" }, _, ..] or [_, .., { Text: "0" or "1" }];

        List<Cell> NumbersBeside(Cell corner)
        {
            var (row, column) = corner.Address;
            List<Cell>[] runs =
            [
                Run(i => grid[row + 1 + i, column]),
                Run(i => grid[row, column + 1 + i]),
                Run(i => grid[row + 1, column + i]),
                Run(i => grid[row + i, column + 1]),
            ];
            return runs.Where(CountsCommons).MinBy(run => run.Count) ?? [];
        }

        static List<Cell> Run(Func<int, Cell> cellAt) =>
            [
                .. Enumerable
                    .Range(0, Glass.MostCommons + 1)
                    .Select(cellAt)
                    .TakeWhile(cell => Names.Split(cell.Text) is ("", not null)),
            ];
    }

    /// <summary>In a list for static glass, C1, C2 and C3 side by side are strokes.</summary>
    private static bool HasOneBackplane(Grid grid) =>
        grid.Cells.Any(cell =>
            CommonName.Of(cell.Folded) is not null
            && cell.Address is var (row, column)
            && (PinName.Of(grid[row, column - 1].Text) ?? PinName.Of(grid[row - 1, column].Text)) is not null
        );

    private static List<Block>? Best(Grid grid, Func<Grid, List<Block>> find)
    {
        // Seen the wrong way round, a column that lists the commons' own pins looks like a common that stands twice.
        NematicException? objection = null;
        List<List<Block>> views = [];
        foreach (var view in (Grid[])[grid, grid.Transposed])
        {
            try
            {
                views.Add(find(view));
            }
            catch (NematicException failure)
            {
                objection ??= failure;
            }
        }

        var best = views
            .Where(blocks => blocks.Any(block => block.LabelCount > 0))
            .MaxBy(blocks => blocks.Sum(block => block.LabelCount));
        return best is null && objection is not null ? throw objection : best;
    }
}
