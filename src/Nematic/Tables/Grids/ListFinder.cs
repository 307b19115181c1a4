namespace Nematic.Tables;

/// <summary>Finds the table of static glass: columns of pins, each with a column of labels beside it.</summary>
internal static class ListFinder
{
    /// <summary>The one block of all lists in the grid; null if there is none.</summary>
    public static Block? Find(Grid grid)
    {
        List<PinRow> rows = [];
        List<CommonName> commons = [];
        for (var column = 0; column + 1 < grid.Width; column++)
        {
            var (pins, labels) = (column, column + 1);
            var filled = Enumerable
                .Range(0, grid.Height)
                .Where(row => !grid.IsBlank(row, pins) || !grid.IsBlank(row, labels))
                .ToList();
            if (!HoldsPins(grid, filled, pins))
            {
                // A list may also lead with its labels.
                if (column > 0 || grid.Width > 2 || !HoldsPins(grid, filled, labels))
                {
                    continue;
                }

                (pins, labels) = (labels, pins);
            }
            else if (HoldsPins(grid, filled, labels))
            {
                continue;
            }

            var heading = filled.Select(row => grid[row, pins]).LastOrDefault(cell => cell.Folded == "SEG") ?? grid[-1, pins];
            foreach (var row in filled)
            {
                var cell = grid[row, labels];
                var common = CommonName.Of(cell.Folded);
                commons.AddRange(common is null ? [] : [common]);
                foreach (var pin in PinsIn(grid[row, pins], several: common is not null || Spelling.IsNothing(cell.Folded)))
                {
                    rows.Add(new PinRow(pin.Under(heading), grid[row, pins], [cell]));
                }

                if (PinName.Of(grid[row, pins].Text) is null && StrokeLabel.LooksLikeOne(cell.Folded))
                {
                    rows.Add(new PinRow(null, grid[row, pins], [cell]));
                }
            }

            column++;
        }

        // With several commons anywhere in it, it is a pinout or a table in a form that we do not know, but no static glass.
        if (
            rows.Count < 2
            || grid.Cells.Select(cell => CommonName.Of(cell.Folded))
                .Where(common => common is { IsBare: false })
                .DistinctBy(common => common!.Name)
                .Count() > 1
            || (commons.Count == 0 && rows.Count(row => StrokeLabel.LooksLikeOne(row.Cells[0].Folded)) < 7)
        )
        {
            return null;
        }

        if (commons.Count > 0)
        {
            return new Block([commons[0]], rows);
        }

        const string Assumed = "The list names no backplane, so it was taken as static glass with one, called COM.";
        return new Block([new CommonName("COM", null)], rows)
        {
            Findings = [Finding.Note("assumed-common", Assumed, rows[0].Heading.Place)],
        };
    }

    /// <summary>Labels such as A1 look like pin names too, so only numbers and outputs count here.</summary>
    private static bool HoldsPins(Grid grid, List<int> rows, int column) =>
        rows.Count(row => PinName.Of(grid[row, column].Text) is { Name: [>= '0' and <= '9', ..] } or { Output: not null })
            is > 1
                and var pins
        && pins * 2 > rows.Count(row => !grid.IsBlank(row, column));

    /// <summary>A backplane is often on two pins, written <c>1, 40</c>.</summary>
    private static IEnumerable<PinName> PinsIn(Cell cell, bool several) =>
        (several && PinName.Of(cell.Text) is null ? cell.Text.Split([',', '/', '&', ' ']) : [cell.Text])
            .Select(PinName.Of)
            .OfType<PinName>();
}
