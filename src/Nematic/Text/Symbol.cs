using System.Text;

namespace Nematic;

/// <summary>What one character position shows: a character or raw strokes, and the marks that follow it.</summary>
internal readonly record struct Symbol(Rune Character, MarkKinds Marks = MarkKinds.None, Strokes? Raw = null)
{
    public static Symbol Blank { get; } = new(new Rune(' '));

    public static Symbol Unreadable { get; } = new(new Rune('?'));

    public bool HasGlyph => Character.Value != ' ' || Raw is not null;

    public static MarkKinds MarkOf(Rune character) => character.Value switch
    {
        '.' or ',' => MarkKinds.Point,
        ':' => MarkKinds.Colon,
        '\'' => MarkKinds.Apostrophe,
        _ => MarkKinds.None,
    };

    public static string Spell(MarkKinds marks) =>
        (marks.HasFlag(MarkKinds.Point) ? "." : "") + (marks.HasFlag(MarkKinds.Colon) ? ":" : "") + (marks.HasFlag(MarkKinds.Apostrophe) ? "'" : "");

    public override string ToString() => Character + Spell(Marks);
}
