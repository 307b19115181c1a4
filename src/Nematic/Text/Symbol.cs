using System.Text;

namespace Nematic;

/// <summary>What one character position shows: a character or raw strokes, and the marks that follow it.</summary>
internal readonly record struct Symbol(Rune Character, MarkKinds Marks = MarkKinds.None, Strokes? Raw = null)
{
    public static Symbol Blank { get; } = new(new Rune(' '));

    public static Symbol Unreadable { get; } = new(new Rune('?'));

    public bool HasGlyph => Character.Value != ' ' || Raw is not null;

    /// <summary>Some cultures write a minus as U+2212, which must not be lost for want of a glyph.</summary>
    public static string WithPlainMinus(string text) => text.Replace('\u2212', '-');

    public static MarkKinds MarkOf(Rune character) =>
        character.Value switch
        {
            '.' or ',' => MarkKinds.Point,
            ':' => MarkKinds.Colon,
            '\'' => MarkKinds.Apostrophe,
            _ => MarkKinds.None,
        };

    /// <summary>Splits a text into symbols, each mark folded into the character before it.</summary>
    public static List<Symbol> Parse(string text, MarkKinds folding)
    {
        List<Symbol> symbols = [];
        foreach (var character in WithPlainMinus(text).EnumerateRunes())
        {
            Append(symbols, character, folding);
        }

        return symbols;
    }

    public static void Append(List<Symbol> symbols, Rune character, MarkKinds folding)
    {
        var mark = MarkOf(character) & folding;
        if (mark != MarkKinds.None && symbols is [.., var last] && !last.Marks.HasFlag(mark))
        {
            symbols[^1] = last with { Marks = last.Marks | mark };
        }
        else
        {
            symbols.Add(mark == MarkKinds.None ? new Symbol(character) : Blank with { Marks = mark });
        }
    }

    public static string Spell(MarkKinds marks) =>
        (marks.HasFlag(MarkKinds.Point) ? "." : "")
        + (marks.HasFlag(MarkKinds.Colon) ? ":" : "")
        + (marks.HasFlag(MarkKinds.Apostrophe) ? "'" : "");

    public override string ToString() => Character + Spell(Marks);
}
