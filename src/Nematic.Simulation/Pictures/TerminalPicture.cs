using System.Text;

namespace Nematic.Simulation;

/// <summary>Draws the glass in text. Heavy lines are lit and light ones ghost, so it reads without colour.</summary>
internal static class TerminalPicture
{
    /// <summary>With the frame, this fills 80 columns.</summary>
    public const int Width = 76;

    private const int Rows = 7;
    private const string Dim = "\e[2;90m", Plain = "\e[0m";
    private const double Visible = 0.03, Lit = 0.5;

    /// <summary>A character and whether it stands for something unlit.</summary>
    private readonly record struct Ink(char Character, bool IsDim);

    public static string Draw(Glass glass, IReadOnlyList<double> darkness, bool colour)
    {
        var lines = glass.Matrix is { } matrix ? MatrixLines(matrix, darkness, colour) : DigitLines(glass, darkness, colour);
        var icons = glass.Icons.Where(icon => colour || darkness[icon.Index] > Visible).Select(icon =>
        {
            var (label, dark) = (PlainText.Of(icon.Label), darkness[icon.Index]);
            label = label.Length > Width / 3 ? $"{label[..(Width / 3)]}…" : label;
            return InkOf(dark >= Lit ? $"[{label}]" : dark > Visible ? $"({label})" : $" {label} ", dark < Lit);
        }).ToList();
        if (icons.Count > 0)
        {
            lines.AddRange(lines.Count > 0 ? [[]] : []);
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

    private static int WidthOf(List<Ink> line) => PlainText.Width(string.Concat(line.Select(ink => ink.Character)));

    private static List<List<Ink>> Flow(List<List<Ink>> words, int width)
    {
        List<List<Ink>> lines = [[]];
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
                text.Append(!colour || ink.IsDim == dim ? "" : ink.IsDim ? Dim : Plain).Append(ink.Character);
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
            var (upper, lower) = (darkness[matrix[x, y].Index], y + 1 < matrix.Height ? darkness[matrix[x, y + 1].Index] : 0);
            return upper >= Lit || lower >= Lit ? new(upper < Lit ? '▄' : lower < Lit ? '▀' : '█', false)
                : new(Math.Max(upper, lower) > Visible ? '░' : colour ? '·' : ' ', true);
        }
    }

    private static List<List<Ink>> DigitLines(Glass glass, IReadOnlyList<double> darkness, bool colour)
    {
        List<List<Ink>> lines = [];
        foreach (var field in glass.Fields)
        {
            foreach (var row in Wrap([.. field.Digits.Select(digit => DrawDigit(digit, darkness, colour))], digit => digit[0].Length))
            {
                lines.AddRange(lines.Count > 0 ? [[]] : []);
                lines.AddRange(Enumerable.Range(0, Rows).Select(y => row.SelectMany(digit => digit[y]).ToList()));
            }
        }

        return lines;
    }

    private static Ink[][] DrawDigit(Digit digit, IReadOnlyList<double> darkness, bool colour)
    {
        var left = digit.Marks.Any(mark => mark.Before) ? 2 : 0;
        var right = left + digit.Style switch { DigitStyle.Half => 0, DigitStyle.Minus => 3, DigitStyle.Seven => 5, _ => 6 };
        var cells = Enumerable.Range(0, Rows).Select(_ => Enumerable.Repeat(new Ink(' ', false), right + 3).ToArray()).ToArray();

        // The darker of two strokes has the cell where they meet.
        foreach (var part in digit.Parts.OrderBy(part => darkness[part.Segment.Index]))
        {
            foreach (var (x, y, shapes) in CellsOf(part.Strokes, left, right))
            {
                Put(x, y, shapes, part.Segment);
            }
        }

        foreach (var mark in digit.Marks)
        {
            var x = mark.Before ? 0 : right + 1;
            foreach (var y in mark.Kind switch { MarkKinds.Point => [6], MarkKinds.Colon => [2, 4], _ => (int[])[0] })
            {
                Put(x, y, mark.Kind == MarkKinds.Apostrophe ? "▘'" : "●∘", mark.Segment);
            }
        }

        return cells;

        void Put(int x, int y, string shapes, Segment segment) => cells[y][x] = darkness[segment.Index] switch
        {
            >= Lit => new(shapes[0], false),
            > Visible => new(shapes[1], false),
            _ => new(colour ? shapes[1] : ' ', true),
        };
    }

    /// <summary>The cells of some strokes, each with its character when lit and when not.</summary>
    private static IEnumerable<(int X, int Y, string Shapes)> CellsOf(Strokes strokes, int left, int right)
    {
        var middle = (left + right) / 2;
        foreach (var (y, first, second) in new[] { (0, Strokes.A1, Strokes.A2), (3, Strokes.G1, Strokes.G2), (6, Strokes.D1, Strokes.D2) })
        {
            for (var x = left + 1; x < right; x++)
            {
                if (strokes.HasFlag(x < middle ? first : x > middle ? second : first | second) || (x == middle && (strokes & (first | second)) != 0))
                {
                    yield return (x, y, "━─");
                }
            }
        }

        (Strokes Stroke, int Y, int X, int NextX, string Shapes)[] uprights =
        [
            (Strokes.F, 1, left, left, "┃│"), (Strokes.J, 1, middle, middle, "┃│"), (Strokes.B, 1, right, right, "┃│"),
            (Strokes.E, 4, left, left, "┃│"), (Strokes.M, 4, middle, middle, "┃│"), (Strokes.C, 4, right, right, "┃│"),
            (Strokes.H, 1, left + 1, left + 2, "╲·"), (Strokes.K, 1, right - 1, right - 2, "╱·"),
            (Strokes.N, 4, left + 2, left + 1, "╱·"), (Strokes.L, 4, right - 2, right - 1, "╲·"),
        ];
        foreach (var (_, y, x, nextX, shapes) in uprights.Where(upright => strokes.HasFlag(upright.Stroke)))
        {
            yield return (x, y, shapes);
            yield return (nextX, y + 1, shapes);
        }
    }
}
