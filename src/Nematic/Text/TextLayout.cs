namespace Nematic;

/// <summary>A text placed on a line. The generated C follows the same steps, so keep the two alike.</summary>
internal sealed record TextLayout(LineContent Content, TextProblems Problems)
{
    /// <summary>Places a text as aligned, or else at the nearest place where all of it and all its marks fit.</summary>
    public static TextLayout Of(TextLine line, string text, Alignment alignment)
    {
        ArgumentNullException.ThrowIfNull(text);
        text = Symbol.WithPlainMinus(text);
        var minus = line.Minus is not null && text is ['-', (>= '0' and <= '9') or '.', ..];
        text = minus ? text[1..] : text;
        var leading =
            text.Length > 0
            && !char.IsSurrogate(text[0])
            && line.MarksBefore.FirstOrDefault(mark => mark.Kind == Symbol.MarkOf(new(text[0]))) is { } before
                ? before.Kind
                : MarkKinds.None;
        text = leading == MarkKinds.None ? text : text[1..];
        var symbols = line.Parse(text);
        var room = Math.Max(0, line.WholeCount - symbols.Count);
        var aligned =
            leading != MarkKinds.None
                ? 0
                : line.FirstWhole
                    + alignment switch
                    {
                        Alignment.Left => 0,
                        Alignment.Center => room / 2,
                        _ => room,
                    };
        var offsets = leading != MarkKinds.None ? [] : OffsetsFrom(aligned, line.Positions.Count, alignment);
        var offset = offsets.FirstOrDefault(offset => Fits(line, symbols, offset), aligned);

        // 125 for 12.5 would be a wrong number, so a text ends at its only point if that has no place.
        var shown = symbols;
        if (
            symbols.FindAll(symbol => symbol.Marks.HasFlag(MarkKinds.Point)) is [var pointed]
            && symbols.IndexOf(pointed) is var at
            && at + offset >= 0
            && at + offset < line.Positions.Count
            && !line.Positions[at + offset].Marks.HasFlag(MarkKinds.Point)
        )
        {
            shown = line.Parse(text[..(text.IndexOfAny(['.', ',']) + 1)]);
        }

        return new TextLayout(new LineContent(line.Window(shown, offset), minus, leading), ProblemsOf(line, symbols, offset));
    }

    /// <summary>The aligned place, then on round all the others. At -1 a leading blank stands for an unlit minus.</summary>
    private static IEnumerable<int> OffsetsFrom(int aligned, int positions, Alignment alignment)
    {
        var count = positions + 1;
        var step = alignment == Alignment.Right ? -1 : 1;
        return Enumerable.Range(0, count).Select(i => ((aligned + 1 + count + (i * step)) % count) - 1);
    }

    private static bool Fits(TextLine line, List<Symbol> symbols, int offset) =>
        symbols
            .Index()
            .All(item =>
                item.Index + offset is var at && at >= 0 && at < line.Positions.Count
                    ? line.Positions[at].Marks.HasFlag(item.Item.Marks)
                        && (at >= line.FirstWhole || line.Positions[at].CanShow(item.Item.Character))
                    : item.Item == Symbol.Blank
            );

    private static TextProblems ProblemsOf(TextLine line, List<Symbol> symbols, int offset)
    {
        var end = Math.Clamp(line.Positions.Count - offset, 0, symbols.Count);
        var placed = symbols[..end].Select((symbol, i) => (Symbol: symbol, At: i + offset)).Where(item => item.At >= 0).ToList();
        return new TextProblems(
            string.Concat(symbols[end..]).TrimEnd(' '),
            string.Concat(
                placed
                    .Where(item => !line.Positions[item.At].CanShow(item.Symbol.Character))
                    .Select(item => item.Symbol.Character)
                    .Distinct()
            ),
            Symbol.Spell(
                placed.Aggregate(MarkKinds.None, (all, item) => all | (item.Symbol.Marks & ~line.Positions[item.At].Marks))
            )
        );
    }
}
