using System.Text;

namespace Nematic;

/// <summary>A place for one character: a digit, or a cell of a dot matrix. All text logic stands on this.</summary>
internal abstract class Position
{
    public abstract IEnumerable<Segment> Segments { get; }

    /// <summary>The marks that follow it.</summary>
    public abstract MarkKinds Marks { get; }

    public abstract bool CanShow(Rune character);

    /// <summary>Sets every one of its segments, so that nothing stays of what was there.</summary>
    public abstract void Draw(Frame frame, Symbol symbol);

    public abstract Symbol Read(Frame frame);
}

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
        DotFont.Read(Dots.Aggregate(0UL, (all, dot) => frame[dot.Segment] ? all | dot.Bit : all)) is { } character ? new Symbol(character) : Symbol.Unreadable;
}
