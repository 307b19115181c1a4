namespace Nematic.Tables;

/// <summary>Finds a table with one row for each segment, under headings such as <c>Segment, COM, Pin</c>.</summary>
internal static class SegmentListFinder
{
    public static List<Block> Find(Grid grid)
    {
        foreach (
            var (top, commons) in grid
                .Cells.Where(cell => cell.Folded is "COM" or "COMMON" or "BP")
                .Take(4)
                .Select(cell => cell.Address)
        )
        {
            var headings = Enumerable
                .Range(0, grid.Width)
                .Where(column => column != commons && !grid.IsBlank(top, column))
                .ToList();
            var rows = Enumerable
                .Range(top + 1, grid.Height - top - 1)
                .Where(row => CommonIn(grid[row, commons]) is not null)
                .ToList();
            var pins = headings.Find(column =>
                grid[top, column].Folded is "PIN" or "SEG" && rows.All(row => PinName.Of(grid[row, column].Text) is not null)
            );
            var labels = headings
                .Except([pins])
                .Where(column => rows.Count(row => StrokeLabel.LooksLikeOne(grid[row, column].Folded)) >= 7)
                .ToList();
            if (labels is [var label] && headings.Contains(pins) && rows.All(row => PinName.Of(grid[row, pins].Text) is not null))
            {
                return
                [
                    .. rows.GroupBy(row => CommonIn(grid[row, commons])!)
                        .Select(common => new Block(
                            [common.Key],
                            [
                                .. common.Select(row => new PinRow(
                                    PinName.Of(grid[row, pins].Text)!.Under(grid[top, pins]),
                                    grid[row, pins],
                                    [grid[row, label]]
                                )),
                            ]
                        )),
                ];
            }
        }

        return [];
    }

    private static CommonName? CommonIn(Cell cell) =>
        CommonName.Of(Names.Split(cell.Folded) is ("", not null) ? $"COM{cell.Folded}" : cell.Folded);
}
