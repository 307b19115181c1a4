using System.Text;

namespace Nematic.Firmware;

/// <summary>Generated lines of C: constants and tables, never logic.</summary>
internal sealed class CLines
{
    private readonly StringBuilder _text = new();

    public CLines Line(string line = "")
    {
        _text.Append(line.TrimEnd()).Append('\n');
        return this;
    }

    public CLines Comment(string text) => Line($"/* {CText.Comment(text)} */");

    public CLines Define(string name, object value, string? comment = null) =>
        Line(Invariant($"#define {name} {value}") + (comment is null ? "" : $" /* {CText.Comment(comment)} */"));

    /// <summary>A list for an X-macro: <c>NAME(X)</c> calls X with each row.</summary>
    public CLines List(string name, IEnumerable<string> rows) => Line($"#define {name}(X) \\\n    {string.Join(" \\\n    ", rows.Select(row => $"X({row})").Chunk(4).Select(line => string.Join(' ', line)))}");

    /// <summary>A table in flash; each row is a line of values and an optional comment.</summary>
    public CLines Table(string type, string declarator, IEnumerable<(string Values, string? Comment)> rows)
    {
        Line($"static const LCD_FLASH {type} {declarator} = {{");
        foreach (var (values, comment) in rows)
        {
            Line($"    {values}" + (values is [.., '{'] ? "" : ",") + (comment is null ? "" : $" /* {CText.Comment(comment)} */"));
        }

        return Line("};");
    }

    public CLines Table(string type, string declarator, IEnumerable<string> values) =>
        Table(type, declarator, values.Chunk(12).Select(row => (string.Join(", ", row), (string?)null)));

    public override string ToString() => _text.ToString().TrimEnd('\n') + "\n";
}

/// <summary>Keeps users' text from becoming code.</summary>
internal static class CText
{
    public static string Hex(long value) => value > 0xFF ? Invariant($"0x{value:X4}") : Invariant($"0x{value:X2}");

    public static string Row(IEnumerable<string> values) => $"{{ {string.Join(", ", values)} }}";

    /// <summary>Parts whatever would open or end a comment, or make a trigraph.</summary>
    public static string Comment(string text) =>
        PlainText.Of(text).Replace("*/", "* /").Replace("/*", "/ *").Replace("??", "? ?").Replace("??", "? ?") is var plain && plain.EndsWith('\\') ? plain + " ." : plain;

    public static string String(string text) => $"\"{string.Concat(Encoding.UTF8.GetBytes(text).Select(Escape))}\"";

    /// <summary>A distinct identifier for each name: <c>°C</c> gives DEGREE_C, and <c>[]</c> U5B_U5D.</summary>
    public static string[] Identifiers(string prefix, IEnumerable<string> names)
    {
        HashSet<string> taken = [];
        return [.. names.Select(name =>
        {
            var words = string.Concat(name.EnumerateRunes().Select(Word)).Split('_', StringSplitOptions.RemoveEmptyEntries);
            var plain = prefix + (words.Length > 0 ? string.Join('_', words) : "BLANK");
            plain = plain[..Math.Min(plain.Length, 56)];
            return Enumerable.Range(1, int.MaxValue - 1).Select(i => i == 1 ? plain : Invariant($"{plain}_{i}")).First(taken.Add);
        })];
    }

    private static string Word(Rune character) => character.Value switch
    {
        < 128 when char.IsAsciiLetterOrDigit((char)character.Value) => Rune.ToUpperInvariant(character).ToString(),
        ' ' or '_' => "_",
        '°' => "_DEGREE_",
        '℃' => "_DEGREE_C_",
        '℉' => "_DEGREE_F_",
        '%' => "_PERCENT_",
        '.' => "_DOT_",
        ':' => "_COLON_",
        '-' => "_MINUS_",
        '+' => "_PLUS_",
        var other => Invariant($"_U{other:X}_"),
    };

    private static string Escape(byte value) => value switch
    {
        (byte)'"' or (byte)'\\' or (byte)'?' => $"\\{(char)value}",
        >= 0x20 and < 0x7F => $"{(char)value}",
        _ => $"\\{Convert.ToString(value, 8).PadLeft(3, '0')}",
    };
}
