using Row = (int Line, System.Collections.Generic.IReadOnlyList<string> Cells);

namespace Nematic.Tables;

/// <summary>Brings the rows of a table into the shape that the finders expect.</summary>
internal static class PastedRows
{
    public static IEnumerable<Row> Mend(List<Row> rows) => WithCorners(WithCommonsFirst(WithoutDoubleSpacing(rows)));

    private static bool IsCommon(string cell) => CommonName.Of(Spelling.Fold(cell.Trim())) is { IsBare: false };

    /// <summary>Some drawings name the commons at the right of their rows.</summary>
    private static List<Row> WithCommonsFirst(List<Row> rows)
    {
        var labelled = rows.FindAll(row => row.Cells.Any(cell => StrokeLabel.LooksLikeOne(Spelling.Fold(cell.Trim()))));
        var endInCommons = labelled.Count > 1 && labelled.TrueForAll(row => row.Cells.Count > 3 && IsCommon(row.Cells[^1]));
        if (!endInCommons)
        {
            return rows;
        }

        var width = labelled[0].Cells.Count;
        var isOneBlock =
            labelled.DistinctBy(row => row.Cells[^1]).Count() == labelled.Count
            && labelled.TrueForAll(row => row.Cells.Count == width);
        var hasCommonsAtLeft =
            labelled.TrueForAll(row => row.Cells.SkipLast(1).Any(IsCommon))
            && labelled.Select(row => row.Cells.ToList().FindIndex(IsCommon)).Distinct().Count() == 1;
        return !isOneBlock || hasCommonsAtLeft ? rows : rows.ConvertAll(Rotated);

        Row Rotated(Row row) =>
            row.Cells.Count < width - 1
                ? row
                : (row.Line, [row.Cells.ElementAtOrDefault(width - 1) ?? "", .. row.Cells.Take(width - 1)]);
    }

    /// <summary>Some exports leave a blank line after every row.</summary>
    private static List<Row> WithoutDoubleSpacing(List<Row> rows)
    {
        var filled = rows.ConvertAll(row => row.Cells.Count(cell => !string.IsNullOrWhiteSpace(cell)) > 1);
        return filled.Zip(filled.Skip(1)).Any(pair => pair is (true, true))
            ? rows
            : rows.FindAll(row => !row.Cells.All(string.IsNullOrWhiteSpace));
    }

    /// <summary>Pasting often drops the blank cell in the corner, which leaves the headings one short.</summary>
    private static IEnumerable<Row> WithCorners(List<Row> rows)
    {
        return rows.Select(
            (row, i) =>
                row.Cells.Count > 1
                && rows.ElementAtOrDefault(i + 1).Cells is [var below, _, ..]
                && (
                    (row.Cells.All(IsPin) && IsCommon(below))
                    || (row.Cells.All(IsCommon) && row.Cells[0] != row.Cells[1] && IsPin(below))
                )
                    ? (row.Line, ["", .. row.Cells])
                    : row
        );

        static bool IsPin(string cell) =>
            !IsCommon(cell) && PinName.Of(cell.Trim()) is { Name: [>= '0' and <= '9', ..] } or { Output: not null };
    }
}
