namespace Nematic.Tables;

/// <summary>
/// Finds the blocks whose commons head the columns. The other orientation is the same search on the transposed grid.
/// </summary>
internal sealed class BlockFinder(Grid grid, CommonSpelling spelling)
{
    private const int MostBlocks = 2 * Glass.MostPins;
    private const int MostExtraColumns = 6;

    /// <summary>Headings of commons side by side, and the rows under them.</summary>
    private sealed record Run(int Row, int First, List<CommonName> Commons)
    {
        public int End => First + Commons.Count;
    }

    public List<Block> Find()
    {
        var runs = FindRuns();
        List<Block> blocks = [];
        var pinColumns = new Dictionary<Run, int>();
        foreach (var run in runs)
        {
            var bottom = runs.FirstOrDefault(other => other.Row > run.Row && other.First < run.End && other.End > run.First)?.Row
                ?? grid.Height;
            var left = runs.LastOrDefault(other => other.Row == run.Row && other.First < run.First);
            var right = runs.FirstOrDefault(other => other.Row == run.Row && other.First > run.First);
            var before = Between(Math.Max(left?.End ?? 0, run.First - MostExtraColumns), run.First)
                .Except(pinColumns.Where(taken => taken.Key == left).Select(taken => taken.Value))
                .ToList();
            var after = Between(run.End, Math.Min(right?.First ?? grid.Width, run.End + MostExtraColumns)).ToList();

            if (left?.End == run.First && PinColumn(run, bottom, after) is null)
            {
                throw new NematicException(
                    "duplicate-common",
                    $"{run.Commons[0].Name} stands twice among the commons. Check their names: each must stand once.",
                    grid[run.Row, run.First].Place
                );
            }

            // After a spacer come more commons of the same pins; a block that repeats the commons has pins of its own.
            var continues = left is not null && pinColumns.ContainsKey(left) && !left.Commons.Intersect(run.Commons).Any();
            var found = PinColumn(run, bottom, right is null && !continues ? [.. before, .. after] : before);
            found ??= continues ? pinColumns[left!] : PinColumn(run, bottom, after);
            if ((found ?? NamedColumn(run, bottom)) is { } pins)
            {
                pinColumns[run] = pins;
                blocks.Add(
                    Read(run, bottom, pins, [.. before.Concat(right is null ? after : []).Where(column => column != pins)])
                );
            }
        }

        return blocks;
    }

    private static IEnumerable<int> Between(int first, int end) => Enumerable.Range(first, Math.Max(0, end - first));

    private List<Run> FindRuns()
    {
        List<Run> runs = [];
        for (var row = 0; row < grid.Height && runs.Count < MostBlocks; row++)
        {
            List<Run> inRow = [];
            for (var column = 0; column < grid.Width; column++)
            {
                if (
                    grid.IsBlank(row, column) || CommonName.Of(grid[row, column].Folded, spelling) is not { IsBare: false } common
                )
                {
                    continue;
                }

                if (inRow is [.., var run] && run.End == column && !run.Commons.Any(other => other.Name == common.Name))
                {
                    run.Commons.Add(common);
                }
                else
                {
                    inRow.Add(new Run(row, column, [common]));
                }
            }

            // Commons to the right of a pin's name are that pin's cells, not headings.
            var startsWithPin =
                inRow.Count > 0
                && Between(0, inRow[0].First)
                    .Where(column => !grid.IsBlank(row, column))
                    .Take(1)
                    .Any(column =>
                        PinName.Of(grid[row, column].Text) is not null && (runs.Count > 0 || inRow[0].Commons.Count == 1)
                    );
            if (!startsWithPin && inRow.Any(run => run.Commons.Count > 1))
            {
                runs.AddRange(inRow.Take(MostBlocks));
            }
        }

        return runs;
    }

    private List<Cell> CellsUnder(Run run, int bottom, int column) =>
        [.. Between(run.Row + 1, bottom).Where(row => !grid.IsBlank(row, column)).Select(row => grid[row, column])];

    /// <summary>Of the columns that hold pin names, the one whose heading says so most clearly.</summary>
    private int? PinColumn(Run run, int bottom, IEnumerable<int> columns) =>
        columns
            .Where(column => !grid[run.Row, column].Folded.Contains("ADDR") || column < run.First)
            .Where(column =>
                CellsUnder(run, bottom, column) is var cells
                && cells.Select(cell => PinName.Of(cell.Text)).OfType<PinName>().Distinct().Count() is > 0 and var pins
                && pins * 2 >= cells.Count
            )
            .OrderBy(column =>
                grid[run.Row, column].Folded switch
                {
                    var heading when column > run.First && !heading.Contains("PIN") => 4,
                    var heading when heading.Contains("MCU") || heading.Contains("ADDR") => 3,
                    var heading when heading.Contains("PIN") => 0,
                    "#" or "NO" or "NO." or "NR" or "NR." or "INDEX" or "ROW" or "" => 2,
                    _ => 1,
                }
            )
            .Cast<int?>()
            .FirstOrDefault();

    /// <summary>Pins may also have names with no number in them, in the column next to the commons.</summary>
    private int? NamedColumn(Run run, int bottom) =>
        run.First > 0
        && CellsUnder(run, bottom, run.First - 1) is { Count: > 1 } cells
        && cells.All(cell => !cell.Text.Contains(' ') && !StrokeLabel.LooksLikeOne(cell.Folded))
        && cells.DistinctBy(cell => cell.Text).Count() == cells.Count
            ? run.First - 1
            : null;

    private Block Read(Run run, int bottom, int pinColumn, List<int> extraColumns)
    {
        var numbered = PinColumn(run, bottom, [pinColumn]) is not null;
        var outputColumn = extraColumns
            .Prepend(pinColumn)
            .Cast<int?>()
            .FirstOrDefault(column =>
                CellsUnder(run, bottom, column!.Value) is { Count: > 0 } cells
                && cells.Count(cell => OutputIn(cell, grid[run.Row, column.Value]) is not null) * 2 > cells.Count
            );
        List<PinRow> rows = [];
        List<Cell> bits = [];
        List<Finding> findings = [];
        foreach (var row in Between(run.Row + 1, bottom))
        {
            var heading = grid[row, pinColumn];
            var pin = numbered || heading.IsBlank ? PinName.Of(heading.Text) : new PinName(heading.Text, null);
            List<Cell> cells = [.. Between(run.First, run.End).Select(column => grid[row, column])];
            var overhang =
                grid.IsBlank(run.Row, run.End) && run.End != pinColumn && run.End != outputColumn ? grid[row, run.End] : null;
            if (pin is not null)
            {
                var output = outputColumn is { } column ? OutputIn(grid[row, column], grid[run.Row, column]) : null;
                rows.Add(new PinRow(pin with { Output = output ?? pin.Output }, heading, cells, overhang));
            }
            else if (row == run.Row + 1 && NamesBits(cells))
            {
                findings.Add(
                    Finding.Note(
                        "passed-over",
                        $"{cells[0].Text} to {cells[^1].Text} were taken for bits of a chip's RAM, and passed over.",
                        heading.Place
                    )
                );
                bits.AddRange(cells);
            }
            else if (heading.IsBlank)
            {
                rows.Add(new PinRow(null, heading, cells));
            }
            else if (cells.Count(cell => StrokeLabel.LooksLikeOne(cell.Folded)) > 1)
            {
                rows.Add(new PinRow(null, heading, [.. cells.Select(cell => new Cell("", cell.Address, cell.Place))]));
                var message =
                    $"\"{heading.Text}\" heads labels, but it is no pin. "
                    + "Write the pin's number or name there, such as 12 or SEG12.";
                findings.Add(Finding.Error("bad-pin", message, heading.Place).At(heading.Address));
            }
            else if (!heading.Text.Contains(' ') && cells.Any(cell => !Spelling.IsNothing(cell.Folded)))
            {
                findings.Add(
                    Finding.Note("passed-over", $"\"{heading.Text}\" is no pin, so its cells were passed over.", heading.Place)
                );
            }
        }

        findings.AddRange(
            extraColumns
                .Where(column => column != outputColumn)
                .Select(column => PassedOver(run, bottom, column))
                .OfType<Finding>()
        );
        var aside = extraColumns
            .Where(column => !grid.IsBlank(run.Row, column))
            .SelectMany(column => CellsUnder(run, bottom, column));
        return new Block(run.Commons, rows)
        {
            Findings = findings,
            Aside = [.. aside, .. bits, .. Between(run.First, run.End).Select(column => grid[run.Row, column])],
        };
    }

    /// <summary>A RAM map has a second heading, such as D3 D2 D1 D0, under its commons.</summary>
    private static bool NamesBits(List<Cell> cells)
    {
        var names = cells.ConvertAll(cell => Names.Split(cell.Folded));
        return names.TrueForAll(name => name is ("D" or "DB" or "B" or "BIT", < 8))
            && names.DistinctBy(name => name.Stem).Count() == 1;
    }

    private static string? OutputIn(Cell cell, Cell heading) => PinName.Of(cell.Text)?.Under(heading).Output;

    private Finding? PassedOver(Run run, int bottom, int column)
    {
        var heading = grid[run.Row, column];
        var cells = CellsUnder(run, bottom, column);
        var labels = cells.Count(cell => StrokeLabel.LooksLikeOne(cell.Folded));
        if (labels > 1 && labels * 2 > cells.Count && !heading.IsBlank)
        {
            var message =
                $"The {grid.ColumnWord} \"{heading.Text}\" holds what look like labels, but it names no common. "
                + "Call it COM and its number, or remove it.";
            var takesItsLabels = Between(run.First, run.End)
                .Any(own => CellsUnder(run, bottom, own).TrueForAll(cell => Spelling.IsNothing(cell.Folded)));
            var misspelt =
                run.Commons.Any(common => Names.Distance(heading.Folded, common.Name) <= 2)
                || PinName.Of(heading.Text) is not null;
            message += takesItsLabels ? " One common has no labels, so the headings may be shifted by a cell." : "";
            return (
                misspelt || takesItsLabels
                    ? Finding.Error("unknown-common", message, heading.Place)
                    : Finding.Warning("unknown-common", message, heading.Place)
            ).At(heading.Address);
        }

        return heading.IsBlank || cells.Count < 3
            ? null
            : Finding.Note(
                "passed-over",
                $"The {grid.ColumnWord} \"{heading.Text}\" is no common, so it was passed over.",
                heading.Place
            );
    }
}
