using System.Text;
using static Nematic.Firmware.CText;

namespace Nematic.Firmware;

/// <summary>Writes where each stroke, mark and icon is in the picture, and the font as each shape of digit can form it.</summary>
internal sealed class GlassTables(Workpiece work, PictureLayout layout)
{
    private const string None = "NONE";
    private const int MostPositions = 250;

    /// <summary>ASCII from the space on, then the degree sign.</summary>
    private static readonly Rune[] Characters = [.. Enumerable.Range(' ', 96).Append('°').Select(code => new Rune(code))];
    private static readonly MarkKinds[] Kinds = [MarkKinds.Point, MarkKinds.Colon, MarkKinds.Apostrophe];

    private readonly CLines _tables = work.Tables;
    private readonly Dictionary<string, bool> _flags = work.Template.Flags;
    private readonly Glass _glass = work.Panel.Glass;
    private readonly IReadOnlyList<TextLine> _lines = work.Panel.Lines;

    public static void Write(Workpiece work, PictureLayout layout) => new GlassTables(work, layout).Write();

    private void Write()
    {
        var isWide = _glass.Segments.Max(layout.AddressOf) >= 0xFF;
        _tables.Line($"typedef {(isWide ? "uint16_t" : "uint8_t")} address_t;").Define(None, isWide ? "0xFFFF" : "0xFF").Define("READ_ADDRESS", isWide ? "READ_WORD" : "READ_BYTE")
            .Define("NEXT_ADDRESS(address)", isWide ? "READ_WORD((address)++)" : "READ_NEXT(address)");
        if (_lines.Sum(line => line.Positions.Count) > MostPositions)
        {
            throw new NematicException("too-large", Invariant($"The firmware serves up to {MostPositions} characters. Split the glass into several panels."));
        }

        WriteIcons();
        (_flags["MATRIX"], _flags["TEXT"]) = (_glass.Matrix is not null, _lines[0].Positions.Count > 0);
        _flags["TEXT_OR_ICONS"] = _flags["TEXT"] || _flags["ICONS"] || _flags["MATRIX"];
        if (_flags["TEXT"])
        {
            WriteLines();
        }

        if (_glass.Matrix is { } matrix)
        {
            WriteMatrix(matrix);
        }
        else if (_flags["TEXT"])
        {
            WriteDigits([.. _lines.SelectMany(line => line.Positions).Cast<DigitPosition>()]);
        }
    }

    private string AddressOf(Segment? segment) => segment is null ? None : Invariant($"{layout.AddressOf(segment)}");

    private void WriteIcons()
    {
        List<Segment> named = [.. _glass.Icons.Concat(_glass.Digits.SelectMany(digit => digit.Marks).Select(mark => mark.Segment)).OrderBy(segment => segment.Label, Names.Ascending)];
        _flags["ICONS"] = named.Count > 0;
        work.Constants.Line();
        foreach (var (segment, name) in named.Zip(Identifiers("LCD_ICON_", named.Select(segment => segment.Label))))
        {
            work.Constants.Define(name, AddressOf(segment), name == $"LCD_ICON_{segment.Label}" ? null : segment.Label);
        }
    }

    /// <summary>With one field these are constants, and with several they are looked up.</summary>
    private void WriteLines()
    {
        var starts = _lines.Select((_, index) => _lines.Take(index).Sum(line => line.Positions.Count)).ToList();
        (_flags["FIELDS"], _flags["MINUS"]) = (_lines.Count > 1, _lines.Any(line => line.Minus is not null));
        (_flags["LEADING_MARKS"], _flags["APOSTROPHES"]) = (_lines.Any(line => line.MarksBefore.Count > 0), _lines.Any(line => line.Folding.HasFlag(MarkKinds.Apostrophe)));
        _tables.Line().Line("enum { POINT = 1, COLON = 2, APOSTROPHE = 4 };").Define("GLYPHS", Characters.Length).Define("MOST_POSITIONS", _lines.Max(line => line.Positions.Count));
        _tables.Define("LINE", _lines.Count > 1 ? "field" : "0");
        if (_lines.Count > 1)
        {
            _tables.Define("FIELD_COUNT", _lines.Count).Line("static uint8_t field;");
            work.Constants.Line();
            foreach (var (index, name) in Identifiers("LCD_FIELD_", _lines.Select(line => line.Name)).Index())
            {
                work.Constants.Define(name, index);
            }
        }

        PerField("FIRST_POSITION", "uint8_t", [.. starts.Select(start => Invariant($"{start}"))]);
        PerField("POSITIONS", "uint8_t", [.. _lines.Select(line => Invariant($"{line.Positions.Count}"))]);
        PerField("FIRST_WHOLE", "uint8_t", [.. _lines.Select(line => Invariant($"{line.FirstWhole}"))]);
        _tables.Define("WHOLE_POSITIONS", "(POSITIONS - FIRST_WHOLE)");
        if (_flags["MINUS"])
        {
            PerField("MINUS_ADDRESS", "address_t", [.. _lines.Select(line => AddressOf(line.Minus?.Digit.Parts[0].Segment))]);
        }

        if (_flags["APOSTROPHES"])
        {
            PerField("FOLDS_APOSTROPHES", "uint8_t", [.. _lines.Select(line => line.Folding.HasFlag(MarkKinds.Apostrophe) ? "1" : "0")]);
        }

        if (_flags["LEADING_MARKS"])
        {
            _tables.Table("address_t", "leading_marks[][3]", _lines.Select(line =>
                    (Row(Kinds.Select(kind => AddressOf(line.MarksBefore.FirstOrDefault(mark => mark.Kind == kind)?.Segment))), (string?)line.Name)))
                .Define("LEADING_ADDRESS(mark)", "READ_ADDRESS(&leading_marks[LINE][(mark) >> 1])");
        }
    }

    private void PerField(string name, string type, string[] values)
    {
        if (values.Distinct().Count() == 1)
        {
            _tables.Define(name, values[0]);
        }
        else
        {
            var table = $"field_{name.ToLowerInvariant()}";
            _tables.Table(type, $"{table}[]", values).Define(name, $"{(type == "uint8_t" ? "READ_BYTE" : "READ_ADDRESS")}(&{table}[field])");
        }
    }

    private void WriteDigits(List<DigitPosition> positions)
    {
        var strokeSlots = positions.Max(position => position.Digit.Parts.Count);
        var marks = positions.SelectMany(position => position.Digit.Marks.Where(mark => !mark.Before).CountBy(mark => mark.Kind)).ToList();
        var (kinds, pieces) = (Array.FindAll(Kinds, kind => marks.Any(mark => mark.Key >= kind)), marks.Select(mark => mark.Value).DefaultIfEmpty(1).Max());
        var slots = strokeSlots + (kinds.Length * pieces);
        (_flags["PARTIAL_DIGITS"], _flags["SPLIT_MARKS"]) = (positions.Any(position => !"0123456789-".EnumerateRunes().All(position.CanShow)), pieces > 1);
        _tables.Line().Define("STROKE_SLOTS", strokeSlots).Define("SLOTS", slots).Define("MARK_PIECES", pieces).Define("LAST_MARK", (int)kinds.LastOrDefault())
            .Line($"typedef {(slots * positions.Count > 256 ? "uint16_t" : "uint8_t")} row_t;");
        _tables.Comment("The segments of each position: its strokes, then its marks.").Table("address_t", "segments[]", positions.Select(position => (
            string.Join(", ", [
                .. Padded(PartsOf(position).Select(part => part.Segment), strokeSlots),
                .. kinds.SelectMany(kind => Padded(position.Digit.Marks.Where(mark => !mark.Before && mark.Kind == kind).Select(mark => mark.Segment), pieces)),
            ]),
            (string?)$"digit {position.Digit.Name}")));
        _tables.Comment("For each field, the bits of the picture that are not its own.").Table("uint8_t", "others_bits[][PICTURE_BYTES]", _lines.Select(line =>
        {
            var own = line.Segments.Select(layout.AddressOf).ToLookup(address => address / 8, address => 1 << (address % 8));
            return (Row(Enumerable.Range(0, layout.Bytes).Select(index => Hex(0xFF - own[index].Sum()))), (string?)line.Name);
        }));
        WriteFonts(positions, strokeSlots);

        IEnumerable<string> Padded(IEnumerable<Segment> segments, int count) => segments.Select(AddressOf).Concat(Enumerable.Repeat(None, count)).Take(count);
    }

    /// <summary>Digits with the same strokes share a font, in which a glyph is one bit for each slot.</summary>
    private void WriteFonts(List<DigitPosition> positions, int strokeSlots)
    {
        var shapes = positions.DistinctBy(ShapeOf).ToList();
        _tables.Line().Line($"typedef {(strokeSlots > 8 ? "uint16_t" : "uint8_t")} glyph_t;").Define("READ_GLYPH", strokeSlots > 8 ? "READ_WORD" : "READ_BYTE");
        if (shapes.Count > 1)
        {
            _tables.Table("uint8_t", "shapes[]", positions.Select(position => Invariant($"{shapes.FindIndex(shape => ShapeOf(shape) == ShapeOf(position))}")));
        }

        _tables.Define("SHAPE_OF(at)", shapes.Count > 1 ? "READ_BYTE(&shapes[FIRST_POSITION + (at)])" : "0")
            .Table("glyph_t", "font[][GLYPHS]", shapes.SelectMany(shape => Characters.Chunk(8)
                .Select(row => ("    " + string.Join(", ", row.Select(character => Hex(GlyphOf(shape, character)))), (string?)string.Join(' ', row)))
                .Prepend(("{", $"as on digit {shape.Digit.Name}")).Append(("}", null))))
            .Line().Line("#ifndef LCD_NO_TELETYPE").Comment("The bits of a raw pattern that each slot needs; 0x80 for an inner stroke, which none lights.")
            .Table("uint8_t", "raw_strokes[][STROKE_SLOTS]", shapes.Select(shape => (Row(PartsOf(shape).Select(part => Hex(RawBitsOf(part.Strokes)))), (string?)null)))
            .Line("#endif");

        if (_flags["PARTIAL_DIGITS"])
        {
            _tables.Comment("For each font, a bit for each character from - to 9 that it forms whole.")
                .Table("uint16_t", "whole_figures[]", shapes.Select(shape => Hex(Enumerable.Range('-', 13).Sum(code => shape.CanShow(new Rune(code)) ? 1 << (code - '-') : 0))));
        }

        var beyond = positions.SelectMany(position => position.Font.Characters).Distinct().Except(Characters).ToList();
        if (beyond.Count > 0)
        {
            work.Findings.Add(Finding.Warning("no-glyph", $"The firmware's font has ASCII and the degree sign only, so \"{string.Concat(beyond)}\" will be blank. Give the glyph to an ASCII character."));
        }

        static string ShapeOf(DigitPosition position) => $"{position.Digit.Style} {string.Join(' ', PartsOf(position).Select(part => (int)part.Strokes))}";
    }

    private static IEnumerable<DigitPart> PartsOf(DigitPosition position) => position.Digit.Parts.OrderBy(part => part.Strokes);

    private static int GlyphOf(DigitPosition shape, Rune character) =>
        PartsOf(shape).Select((part, slot) => shape.StrokesFor(character).HasFlag(part.Strokes) ? 1 << slot : 0).Sum();

    private static int RawBitsOf(Strokes strokes) =>
        strokes >= Strokes.H ? 0x80 : StrokeLetters.Seven.Select((bar, bit) => (bar & strokes) != 0 ? 1 << bit : 0).Sum();

    private void WriteMatrix(DotMatrix matrix)
    {
        work.Constants.Define("LCD_WIDTH", matrix.Width).Define("LCD_HEIGHT", matrix.Height).Define("LCD_COLUMNS", matrix.Width * ((matrix.Height + 7) / 8));
        _tables.Line().Define("TILE_HEIGHT", _glass.Commons.Count)
            .Table("address_t", "pin_addresses[]", layout.PinAddresses.Select(address => Invariant($"{address}")))
            .Table("address_t", "common_offsets[]", layout.CommonOffsets.Select(offset => Invariant($"{offset}")));
        if (_flags["TEXT"])
        {
            _tables.Line().Define("CELLS_ACROSS", (matrix.Width + 1) / DotFont.CellWidth).Table("uint8_t", "font[GLYPHS][5]", Characters.Select(character =>
                (Row(Enumerable.Range(0, DotFont.Width).Select(x => Hex((long)(DotFont.Glyphs.GetValueOrDefault(character) >> (8 * x)) & 0xFF))), (string?)$"'{character}'")));
        }
    }
}
