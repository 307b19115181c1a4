namespace Nematic.Tables;

/// <summary>A cell as it was typed, less stray spaces.</summary>
internal sealed record Cell(string Text, CellAddress Address, Place Place)
{
    public string Folded { get; } = Spelling.Fold(Text);

    public bool IsBlank => Text.Length == 0;
}

/// <summary>The cells of a text in rows and columns. Reading past an edge gives blanks.</summary>
internal sealed class Grid
{
    private const int MostRowsOrColumns = 2048;
    private const int LongestCell = 200;

    private readonly List<(Place Place, Cell[] Cells)> _rows = [];
    private readonly Place _file;
    private readonly bool _transposed;
    private readonly int _width;

    public Grid(SourceText source, IEnumerable<(int Line, IReadOnlyList<string> Cells)> rows)
    {
        _file = new Place(source.Name);
        foreach (var (line, texts) in rows)
        {
            var tidy = texts.Select(text => Spelling.Tidy(text.Length > LongestCell ? text.Trim() : text)).ToList();
            var count = tidy.FindLastIndex(text => text.Length > 0) + 1;
            var place = new Place(source.Name, source.FirstLine + line);
            if (count > MostRowsOrColumns || _rows.Count == MostRowsOrColumns)
            {
                throw new NematicException(
                    "too-large",
                    Invariant($"The table has over {MostRowsOrColumns} rows or columns, ")
                        + Invariant($"but a glass has at most {Glass.MostCommons} commons and {Glass.MostPins} segment pins. ")
                        + "Keep only the pin table.",
                    place
                );
            }

            // One blank row parts two blocks as well as many do.
            if (count > 0 || _rows is [.., { Cells.Length: > 0 }])
            {
                var shortened = tidy.Take(count).Select(text => text[..Math.Min(text.Length, LongestCell)]);
                var cells = shortened.Select((text, column) => new Cell(text, new(_rows.Count, column), place)).ToArray();
                _rows.Add((place, cells));
                _width = Math.Max(_width, count);
            }
        }

        if (_rows is [.., { Cells.Length: 0 }])
        {
            _rows.RemoveAt(_rows.Count - 1);
        }
    }

    private Grid(Grid other, List<(Place, Cell[])> rows, bool transposed) =>
        (_rows, _file, _width, _transposed) = (rows, other._file, other._width, transposed);

    /// <summary>The cells that are not blank.</summary>
    public IEnumerable<Cell> Cells => _rows.SelectMany(row => row.Cells).Where(cell => !cell.IsBlank);

    public int Height => _transposed ? _width : _rows.Count;

    public int Width => _transposed ? _rows.Count : _width;

    /// <summary>The same cells, with rows for columns.</summary>
    public Grid Transposed => new(this, _rows, !_transposed);

    /// <summary>What the user would call a column of this view.</summary>
    public string ColumnWord => _transposed ? "row" : "column";

    public Cell this[int row, int column]
    {
        get
        {
            var (r, c) = _transposed ? (column, row) : (row, column);
            return Stored(r, c) ?? new Cell("", new(r, c), r >= 0 && r < _rows.Count ? _rows[r].Place : _file);
        }
    }

    /// <summary>A copy with other texts in some cells that are not blank.</summary>
    public Grid With(IEnumerable<CellEdit> edits)
    {
        var rows = _rows.ConvertAll(row => (row.Place, Cells: row.Cells.ToArray()));
        foreach (var (cell, text) in edits)
        {
            rows[cell.Row].Cells[cell.Column] = new Cell(text, cell, rows[cell.Row].Place);
        }

        return new Grid(this, rows, _transposed);
    }

    public bool IsBlank(int row, int column) => (_transposed ? Stored(column, row) : Stored(row, column))?.IsBlank ?? true;

    private Cell? Stored(int row, int column) =>
        row >= 0 && row < _rows.Count && column >= 0 && column < _rows[row].Cells.Length ? _rows[row].Cells[column] : null;
}
