namespace Nematic.Tables;

/// <summary>Sorts the cells of a table's blocks into terminals, labels and empty crossings.</summary>
internal sealed class Crossings
{
    private readonly Dictionary<string, PinName> _pins = [];
    private readonly Dictionary<string, string> _commonOfPin = [];
    private readonly HashSet<string> _commons;

    public Crossings(IReadOnlyList<Block> blocks, GlassKeys keys, TableNotes notes)
    {
        _commons = [.. blocks.SelectMany(block => block.Commons).Select(common => common.Name)];
        var crossings = 0;
        foreach (var block in blocks)
        {
            notes.Findings.AddRange(block.Findings);
            foreach (var common in block.Commons.Where(common => common.OwnPin is not null))
            {
                _commonOfPin[common.OwnPin!] = common.Name;
            }

            foreach (var row in block.Rows)
            {
                crossings += Add(block, row);
            }

            Entries.AddRange(Overhanging(block));
        }

        DropFillers(crossings, keys, notes);
        RefuseTooLarge(blocks[0].Rows[0].Heading.Place);
        var labelled = Entries.Where(IsOnTheGlass).ToList();
        Commons = [.. _commons.Order(Names.Ascending).Select(CommonTerminal)];
        Pins =
        [
            .. labelled
                .Select(entry => entry.Pin!)
                .Distinct()
                .Order(Names.Ascending)
                .Select(name => new Terminal(name, _pins[name].Output)),
        ];
        SparePins =
        [
            .. _pins
                .Values.ExceptBy(Pins.Select(pin => pin.Name).Concat(_commonOfPin.Keys), pin => pin.Name)
                .Select(pin => new Terminal(pin.Name, pin.Output)),
        ];
        NumberSegments(labelled, notes);
    }

    /// <summary>Every label, in the order of the table's pins.</summary>
    public List<Entry> Entries { get; } = [];

    public IReadOnlyList<Terminal> Commons { get; }

    public IReadOnlyList<Terminal> Pins { get; }

    public IReadOnlyList<Terminal> SparePins { get; }

    public List<Segment> Segments { get; } = [];

    /// <summary>The common whose own pin this is, if it is one.</summary>
    public string? CommonOn(string? pin) => pin is null ? null : _commonOfPin.GetValueOrDefault(pin);

    private bool IsOnTheGlass(Entry entry) => entry is { Common: not null, Pin: not null } && CommonOn(entry.Pin) is null;

    /// <summary>Takes a row's labels, and counts its crossings.</summary>
    private int Add(Block block, PinRow row)
    {
        var pin = row.Pin?.Name;
        if (row.Pin is not null)
        {
            _pins.TryAdd(row.Pin.Name, row.Pin);
        }

        var filled = row.Cells.Count(cell => !Spelling.IsNothing(cell.Folded) && !Spelling.IsFiller(cell.Folded));
        foreach (var (cell, common) in row.Cells.Zip(block.Commons).Where(pair => !Spelling.IsNothing(pair.First.Folded)))
        {
            // C1 is a common's own pin only when alone in its row, and BP among other labels may be an icon.
            var named = CommonName
                .Of(cell.Folded, filled == 1 && cell.Folded == common.Name ? CommonSpelling.Short : CommonSpelling.Full)
                ?.Name;
            if (named is null || (filled > 1 && !_commons.Contains(named)))
            {
                Entries.Add(new Entry(cell, common.Name, pin));
            }
            else if (pin is not null)
            {
                _commonOfPin[pin] = _commons.Contains(named) ? named : common.Name;
            }
        }

        return pin is null || CommonOn(pin) is not null ? 0 : row.Cells.Count;
    }

    /// <summary>
    /// A column without a heading may hold remarks, but a word in only a few rows has probably been pushed there.
    /// </summary>
    private static IEnumerable<Entry> Overhanging(Block block)
    {
        var rows = block
            .Rows.Where(row => row.Overhang is { } cell && !Spelling.IsNothing(cell.Folded) && !Spelling.IsFiller(cell.Folded))
            .ToList();
        var areFew = rows.Count * 3 <= block.Rows.Count;
        return rows.Where(row => StrokeLabel.LooksLikeOne(row.Overhang!.Folded) || (areFew && !row.Overhang.Text.Contains(' ')))
            .Select(row => new Entry(row.Overhang!, null, row.Pin?.Name));
    }

    /// <summary>A dash is an empty cell, unless it is the only one in a table that has another way to say empty.</summary>
    private void DropFillers(int crossings, GlassKeys keys, TableNotes notes)
    {
        var otherEmpties = crossings > Entries.Count(IsOnTheGlass) || _commons.Count == 1;
        var fillers = Entries.Where(entry => Spelling.IsFiller(entry.Cell.Folded)).ToLookup(entry => entry.Cell.Folded);
        var dropped = fillers
            .Where(same => keys.MeaningOf(same.Key) is null && (same.Count() > 1 || (same.Key == "-" && !otherEmpties)))
            .ToList();
        foreach (var lone in dropped.Where(same => same.Count() == 1).Select(same => same.First()))
        {
            notes.Assume($"The dash at {lone.Where} is an empty cell, not a minus.", "labels", lone.Label, "empty");
        }

        HashSet<Entry> empty = [.. dropped.SelectMany(same => same)];
        Entries.RemoveAll(entry =>
            empty.Contains(entry) || keys.MeaningOf(entry.Label) is { } meaning && Names.Same(meaning.Value, "empty")
        );
    }

    private void RefuseTooLarge(Place place)
    {
        var pins = Entries.Where(IsOnTheGlass).DistinctBy(entry => entry.Pin).Count();
        if (_commons.Count > Glass.MostCommons || pins > Glass.MostPins || Entries.Count > 2 * Glass.MostCommons * Glass.MostPins)
        {
            throw new NematicException(
                "too-large",
                Invariant($"The table has {_commons.Count} commons and {pins} segment pins; ")
                    + Invariant($"a glass has at most {Glass.MostCommons} and {Glass.MostPins}. Split it into several panels."),
                place
            );
        }

        if (pins == 0)
        {
            throw new NematicException(
                "no-table",
                "The table has no labels. Write the name of each segment where its common and its pin cross.",
                place
            );
        }
    }

    private Terminal CommonTerminal(string name)
    {
        List<string> ownPins = [.. _commonOfPin.Where(pair => pair.Value == name).Select(pair => pair.Key)];
        var output = ownPins
            .Select(pin => _pins.GetValueOrDefault(pin)?.Output)
            .FirstOrDefault(named => named is not null && CommonName.Of(named) is not null);
        return new Terminal(name, output) { OwnPins = ownPins };
    }

    private void NumberSegments(List<Entry> labelled, TableNotes notes)
    {
        var commons = Commons.Index().ToDictionary(common => common.Item.Name, common => common.Index);
        var pins = Pins.Index().ToDictionary(pin => pin.Item.Name, pin => pin.Index);
        var twice = new HashSet<string>();
        var byCrossing = labelled.GroupBy(entry => (Pin: pins[entry.Pin!], Common: commons[entry.Common!]));
        foreach (var same in byCrossing.OrderBy(same => same.Key))
        {
            var entry = same.First();
            Segments.Add(entry.Segment = new Segment(Segments.Count, entry.Label, same.Key.Common, same.Key.Pin));
            if (same.ElementAtOrDefault(1) is { } other && twice.Add(entry.Pin!))
            {
                var message =
                    $"Pin {entry.Pin} stands twice: {entry.Common} has both {entry.Label} and {other.Label} there. "
                    + "Check the pin numbers and the names of the commons.";
                notes.Findings.Add(
                    Finding.Error("duplicate-pin", message, other.Cell.Place).At(entry.Cell.Address, other.Cell.Address)
                );
            }
        }
    }
}
