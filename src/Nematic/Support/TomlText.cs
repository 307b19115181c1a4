using System.Globalization;
using System.Text;

namespace Nematic;

/// <summary>Writes users' text into a panel file so that it reads back the same.</summary>
internal static class TomlText
{
    public static string Key(string key) =>
        key.Length > 0 && key.All(character => char.IsAsciiLetterOrDigit(character) || character == '_') ? key : Quote(key);

    public static string Quote(string text) => $"\"{Escape(text, keepLayout: false)}\"";

    public static string Value(object value) =>
        value switch
        {
            string text => Quote(text),
            bool flag => flag ? "true" : "false",
            IEnumerable<object> items => $"[{string.Join(", ", items.Select(Value))}]",
            _ => Invariant($"{value}"),
        };

    public static string Lines(string text) =>
        $"\"\"\"\n{Escape(text.ReplaceLineEndings("\n").TrimEnd('\n'), keepLayout: true)}\n\"\"\"";

    private static string Escape(string text, bool keepLayout)
    {
        var escaped = new StringBuilder();
        foreach (var character in text)
        {
            _ = character switch
            {
                '"' or '\\' => escaped.Append('\\').Append(character),
                '\n' or '\t' when keepLayout => escaped.Append(character),
                _ when char.IsControl(character) => escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}"),
                _ => escaped.Append(character),
            };
        }

        return escaped.ToString();
    }
}
