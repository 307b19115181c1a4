using System.Text;

namespace Nematic.Simulation;

/// <summary>Draws the glass in text. Heavy lines are lit and light ones ghost, so it reads without colour.</summary>
internal static class TerminalPicture
{
    /// <summary>With the frame, this fills 80 columns.</summary>
    public const int Width = 76;

    private const string Dim = "\e[2;90m",
        Plain = "\e[0m";

    public static string Draw(Glass glass, IReadOnlyList<double> darkness, bool colour)
    {
        var lines = glass.Matrix is { } matrix ? MatrixLines(matrix, darkness, colour) : DigitLines(glass, darkness, colour);
        var shown = glass.Icons.Where(icon => colour || darkness[icon.Index] > Ink.Visible);
        var icons = shown.Select(icon => InkOf(icon, darkness[icon.Index])).ToList();
        if (icons.Count > 0)
        {
            LeaveGap(lines);
            lines.AddRange(Flow(icons, Math.Max(40, lines.Select(WidthOf).DefaultIfEmpty().Max())));
        }

        return Framed(lines, colour);
    }

    /// <summary>Parts things of these widths into as few lines as will do, evenly.</summary>
    public static IEnumerable<T[]> Wrap<T>(IReadOnlyList<T> items, Func<T, int> widthOf)
    {
        var perLine = items.Sum(widthOf) <= Width ? items.Count : Math.Max(1, Width / items.Max(widthOf));
        var lines = (items.Count + perLine - 1) / perLine;
        return items.Chunk((items.Count + lines - 1) / lines);
    }

    private static List<Ink> InkOf(string text, bool dim) => [.. text.Select(character => new Ink(character, dim))];

    private static List<Ink> InkOf(Segment icon, double darkness)
    {
        var label = PlainText.Of(icon.Label);
        label = label.Length > Width / 3 ? $"{label[..(Width / 3)]}…" : label;
        var text =
            darkness >= Ink.Lit ? $"[{label}]"
            : darkness > Ink.Visible ? $"({label})"
            : $" {label} ";
        return InkOf(text, dim: darkness < Ink.Lit);
    }

    private static void LeaveGap(List<List<Ink>> lines)
    {
        if (lines.Count > 0)
        {
            lines.Add([]);
        }
    }

    private static int WidthOf(List<Ink> line) => PlainText.Width(string.Concat(line.Select(ink => ink.Character)));

    private static List<List<Ink>> Flow(List<List<Ink>> words, int width)
    {
        List<List<Ink>> lines =
        [
            [],
        ];
        foreach (var word in words)
        {
            if (lines[^1].Count > 0 && WidthOf(lines[^1]) + 1 + WidthOf(word) > width)
            {
                lines.Add([]);
            }

            lines[^1].AddRange([.. InkOf(lines[^1].Count > 0 ? " " : "", false), .. word]);
        }

        return lines;
    }

    private static string Framed(List<List<Ink>> lines, bool colour)
    {
        var width = lines.Select(WidthOf).DefaultIfEmpty().Max();
        var text = new StringBuilder($"╭{new string('─', width + 2)}╮\n");
        foreach (var line in lines)
        {
            var dim = false;
            text.Append("│ ");
            foreach (var ink in line.Append(new Ink(' ', false)))
            {
                text.Append(
                        !colour || ink.IsDim == dim ? ""
                        : ink.IsDim ? Dim
                        : Plain
                    )
                    .Append(ink.Character);
                dim = ink.IsDim;
            }

            text.Append(' ', width - WidthOf(line)).Append("│\n");
        }

        return text.Append('╰').Append('─', width + 2).Append('╯').ToString();
    }

    /// <summary>Two rows of dots to a line.</summary>
    private static List<List<Ink>> MatrixLines(DotMatrix matrix, IReadOnlyList<double> darkness, bool colour)
    {
        return
        [
            .. from columns in Enumerable.Range(0, matrix.Width).Chunk(Width)
            from y in Enumerable.Range(0, (matrix.Height + 1) / 2)
            select columns.Select(x => DotsAt(x, 2 * y)).ToList(),
        ];

        Ink DotsAt(int x, int y)
        {
            var upper = darkness[matrix[x, y].Index];
            var lower = y + 1 < matrix.Height ? darkness[matrix[x, y + 1].Index] : 0;
            return upper >= Ink.Lit || lower >= Ink.Lit
                ? new(
                    upper < Ink.Lit ? '▄'
                        : lower < Ink.Lit ? '▀'
                        : '█',
                    false
                )
                : new(
                    Math.Max(upper, lower) > Ink.Visible ? '░'
                        : colour ? '·'
                        : ' ',
                    true
                );
        }
    }

    private static List<List<Ink>> DigitLines(Glass glass, IReadOnlyList<double> darkness, bool colour)
    {
        List<List<Ink>> lines = [];
        foreach (var field in glass.Fields)
        {
            var digits = field.Digits.Select(digit => TerminalDigit.Draw(digit, darkness, colour)).ToList();
            foreach (var row in Wrap(digits, digit => digit[0].Length))
            {
                LeaveGap(lines);
                lines.AddRange(Enumerable.Range(0, TerminalDigit.Rows).Select(y => row.SelectMany(digit => digit[y]).ToList()));
            }
        }

        return lines;
    }
}
