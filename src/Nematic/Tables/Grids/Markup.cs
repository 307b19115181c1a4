using System.Text.RegularExpressions;

namespace Nematic.Tables;

/// <summary>
/// Takes off what a table picks up from where it was copied: comment marks and wiki syntax. Every line keeps its place.
/// </summary>
internal static partial class Markup
{
    public static string[] Strip(string text)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        if (lines.Count(Comment().IsMatch) >= 3)
        {
            // Blanks in place of the marks keep aligned text aligned.
            lines = Array.ConvertAll(lines, line => Comment().Replace(line, mark => new string(' ', mark.Length)));
        }

        var isWiki = lines.Any(line =>
            line.StartsWith("{|", StringComparison.Ordinal) || line.StartsWith("! ", StringComparison.Ordinal)
        );
        return Array.ConvertAll(lines, line => line.Trim() switch
            {
                ['{', '|', ..] or "|}" or "|-" when isWiki => "-",
                ['!' or '|', .. var cells] when isWiki => $"|{cells.Replace("!!", "|").Replace("||", "|")}",
                ['|', '|', .., '|', '|'] heading when !heading.Replace("||", "").Contains('|') => heading.Replace("||", "|"),
                _ => line,
            });
    }

    [GeneratedRegex(@"^ *(?://+|/\*+|(?:\*|#|>)(?= |$))| \*/ *$")]
    private static partial Regex Comment();
}
