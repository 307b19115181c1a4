namespace Nematic.Tables;

/// <summary>A pin table as it was understood. Its glass is only fit for use if no finding is an error.</summary>
/// <param name="Glass">The glass.</param>
/// <param name="Grid">The cells of the text.</param>
/// <param name="Cells">The cell of each segment, by <see cref="Segment.Index"/>.</param>
/// <param name="Notes">What was found and assumed.</param>
internal sealed record PinTable(Glass Glass, Grid Grid, IReadOnlyList<CellAddress> Cells, TableNotes Notes)
{
    /// <exception cref="NematicException">There is no table in the text, or a key does not fit it.</exception>
    public static PinTable Read(SourceText source, GlassKeys keys)
    {
        var notes = new TableNotes();
        if (source.AssumedEncoding is { } encoding)
        {
            notes.Findings.Add(
                Finding.Note(
                    "assumed-encoding",
                    $"The file is not valid Unicode; it was read as {encoding}. "
                        + "If labels look wrong, save it as UTF-8 or set encoding under [glass].",
                    new Place(source.Name)
                )
            );
            notes.Assume($"The file is in the code page {encoding}.", "glass", "encoding", encoding);
        }

        var (grid, blocks) = TableFinder.Find(source);
        var crossings = new Crossings(blocks, keys, notes);
        var stated = new StatedLabels(crossings.Entries, keys);
        var digits = DigitFinder.Find(crossings.Entries, keys, notes);
        stated.AddStrokes(digits);
        digits.RemoveAll(digit => digit.Parts.Count == 0);

        var fields = FieldPlanner.Plan(digits, keys, notes);
        var icons = new MarkPlacer(fields, notes).Place(crossings.Entries, stated, keys, isStatic: crossings.Commons.Count == 1);
        var bars = BarFinder.Find(crossings.Segments, icons, keys, notes);

        var pattern = new TablePattern(digits);
        var mistyped = new MistypedLabels(digits, pattern, notes);
        mistyped.ReportDuplicates(crossings.Entries.FindAll(entry => entry.Segment is not null));
        mistyped.ReportIncompleteDigits(icons);
        new ShiftedRows(crossings, pattern, notes).Report(blocks);

        var glass = new Glass(
            crossings.Commons,
            crossings.Pins,
            crossings.Segments,
            [.. fields.Select(field => new Field(field.Name, [.. field.Digits.Select(digit => digit.Build())]))],
            bars
        )
        {
            SparePins = crossings.SparePins,
        };
        var cells = crossings
            .Entries.Where(entry => entry.Segment is not null)
            .OrderBy(entry => entry.Segment!.Index)
            .Select(entry => entry.Cell.Address);
        return new PinTable(glass, grid, [.. cells], notes);
    }
}
