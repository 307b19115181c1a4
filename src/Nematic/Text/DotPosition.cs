using System.Text;

namespace Nematic;

internal sealed class DotPosition(DotMatrix matrix, int left, int top) : Position
{
    public override IEnumerable<Segment> Segments => Dots.Select(dot => dot.Segment);

    public override MarkKinds Marks => MarkKinds.None;

    private (Segment Segment, ulong Bit)[] Dots { get; } =
    [
        .. from x in Enumerable.Range(0, Math.Min(DotFont.CellWidth, matrix.Width - left))
        from y in Enumerable.Range(0, Math.Min(DotFont.CellHeight, matrix.Height - top))
        select (matrix[left + x, top + y], DotFont.Dot(x, y)),
    ];

    public override bool CanShow(Rune character) => DotFont.Glyphs.ContainsKey(character);

    public override void Draw(Frame frame, Symbol symbol)
    {
        var glyph = DotFont.Glyphs.GetValueOrDefault(symbol.Character);
        foreach (var (segment, bit) in Dots)
        {
            frame[segment] = (glyph & bit) != 0;
        }
    }

    public override Symbol Read(Frame frame) =>
        DotFont.Read(Dots.Aggregate(0UL, (all, dot) => frame[dot.Segment] ? all | dot.Bit : all)) is { } character
            ? new Symbol(character)
            : Symbol.Unreadable;
}
