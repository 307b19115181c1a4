using Nematic.Tables;

namespace Nematic.Simulation;

/// <summary>A walk over every crossing of unknown glass, and the answers so far. Its file is saved after each one.</summary>
internal sealed class Walk
{
    private const int Format = 1;

    private readonly Panel _blank;
    private readonly string _path;
    private readonly List<string> _answers = [];

    /// <summary>Resumes the walk in that file, if there is one.</summary>
    public Walk(Panel blank, string path)
    {
        (_blank, _path) = (blank, path);
        if (!File.Exists(path))
        {
            return;
        }

        var keys = TomlReader.Read(SourceText.Decode(path, SourceText.ReadFile(path)));
        if ((keys.Integer("format", 1, int.MaxValue) ?? throw keys.Missing("format", "1 for a saved walk")) > Format)
        {
            throw new NematicException(
                "newer-format",
                "This walk was saved by a newer Nematic. Update Nematic.",
                keys.PlaceOf("format")
            );
        }

        keys.RefuseUnknown(["format", "drive", "commons", "pins", "answers"]);
        _answers = [.. keys.Texts("answers") ?? []];
        if (
            keys.Text("drive")?.Value != blank.Drive.Kind
            || keys.Texts("commons")?.SequenceEqual(Commons) != true
            || keys.Texts("pins")?.SequenceEqual(Pins) != true
            || Done > Total
        )
        {
            throw new NematicException(
                "other-walk",
                "This walk is of another glass or drive. "
                    + "Resume it with the options that began it, or choose another file with --save.",
                new Place(path)
            );
        }
    }

    public int Done => _answers.Count;

    public int Total => _blank.Glass.Segments.Count;

    /// <summary>The crossing to ask about; null when all are answered.</summary>
    public Segment? Next => _blank.Glass.Segments.ElementAtOrDefault(Done);

    public IReadOnlyDictionary<Segment, string> Labels =>
        _blank.Glass.Segments.Zip(_answers).Where(answer => answer.Second.Length > 0).ToDictionary();

    private IEnumerable<string> Commons => _blank.Glass.Commons.Select(common => common.Name);

    private IEnumerable<string> Pins => _blank.Glass.Pins.Select(pin => pin.Name);

    /// <summary>Takes the label of what appeared, or nothing.</summary>
    /// <returns>Why the answer cannot be taken, if it cannot.</returns>
    public string? Answer(string label)
    {
        var folded = Spelling.Fold(label = Spelling.Tidy(label));
        label = Spelling.IsNothing(folded) || Spelling.IsFiller(folded) ? "" : label;
        if (Labels.FirstOrDefault(known => Spelling.Fold(known.Value) == folded).Key is { } earlier)
        {
            return $"{label} is already at {earlier.Label}. Give another label, or undo back to that one.";
        }

        if (CommonName.Of(folded) is not null || label is ['=' or '+' or '-' or '@', ..])
        {
            return $"In a table, {label} would be taken for a common or a formula. Call it by a word, such as MINUS.";
        }

        _answers.Add(label);
        Save();
        return null;
    }

    public void Undo()
    {
        _answers.RemoveRange(Math.Max(0, Done - 1), Math.Min(1, Done));
        Save();
    }

    private void Save() =>
        AtomicFile.WriteText(
            _path,
            Invariant(
                $"""
                # A walk over unknown glass, for "nematic map walk" to resume.
                # The answers run pin by pin, and common by common within each.
                format = {Format}
                drive = {TomlText.Quote(_blank.Drive.Kind)}
                commons = {TomlText.Value(Commons)}
                pins = {TomlText.Value(Pins)}
                answers = {TomlText.Value(_answers)}

                """
            )
        );
}
