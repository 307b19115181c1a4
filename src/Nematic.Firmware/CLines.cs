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
    public CLines List(string name, IEnumerable<string> rows) =>
        Line(
            $"#define {name}(X) \\\n    "
                + $"{string.Join(" \\\n    ", rows.Select(row => $"X({row})").Chunk(4).Select(line => string.Join(' ', line)))}"
        );

    /// <summary>A table in flash; each row is a line of values and an optional comment.</summary>
    public CLines Table(string type, string declarator, IEnumerable<(string Values, string? Comment)> rows)
    {
        Line($"static const LCD_FLASH {type} {declarator} = {{");
        foreach (var (values, comment) in rows)
        {
            Line(
                $"    {values}" + (values is [.., '{'] ? "" : ",") + (comment is null ? "" : $" /* {CText.Comment(comment)} */")
            );
        }

        return Line("};");
    }

    public CLines Table(string type, string declarator, IEnumerable<string> values) =>
        Table(type, declarator, values.Chunk(12).Select(row => (string.Join(", ", row), (string?)null)));

    public override string ToString() => _text.ToString().TrimEnd('\n') + "\n";
}
