namespace Nematic.Tables;

/// <summary>What the digits of a table have in common: a digit keeps to a few pins, and a stroke to one common.</summary>
internal sealed class TablePattern
{
    private readonly Dictionary<Entry, (DigitDraft Digit, StrokeEntry Part)> _strokes = [];
    private readonly Dictionary<(DigitDraft, string?), int> _onPin;
    private readonly Dictionary<(Strokes, string?), int> _onCommon;
    private (int ByPin, int ByCommon)? _misfits;

    public TablePattern(IEnumerable<DigitDraft> digits)
    {
        foreach (var digit in digits)
        {
            digit.Parts.ForEach(part => _strokes[part.Entry] = (digit, part));
        }

        _onPin = _strokes.CountBy(stroke => (stroke.Value.Digit, stroke.Key.Pin)).ToDictionary();
        _onCommon = _strokes.CountBy(stroke => (stroke.Value.Part.Strokes, stroke.Key.Common)).ToDictionary();
    }

    /// <summary>
    /// Whether the table would follow its pattern closely once some strokes were moved, by pin or by common. Scattered glass
    /// follows none.
    /// </summary>
    public bool IsRegularBut(int moved, bool byPin)
    {
        _misfits ??= (
            _strokes.Count(stroke => !HasCompany(stroke.Value.Digit, stroke.Key.Pin, stroke.Key)),
            _strokes.Count(stroke => !IsUsual(stroke.Value.Part.Strokes, stroke.Key.Common, stroke.Key))
        );
        var (mended, other) = byPin ? _misfits.Value : (_misfits.Value.ByCommon, _misfits.Value.ByPin);
        return mended - moved <= _strokes.Count / 10 && other <= _strokes.Count / 10;
    }

    public (DigitDraft Digit, StrokeEntry Part)? StrokeAt(Entry entry) =>
        _strokes.TryGetValue(entry, out var stroke) ? stroke : null;

    /// <summary>Whether another stroke of this digit is on this pin.</summary>
    public bool HasCompany(DigitDraft digit, string? pin, Entry except) =>
        pin is not null
        && _onPin.GetValueOrDefault((digit, pin)) > (except.Pin == pin && StrokeAt(except)?.Digit == digit ? 1 : 0);

    /// <summary>Whether another digit has these strokes on this common.</summary>
    public bool IsUsual(Strokes strokes, string? common, Entry except) =>
        common is not null
        && _onCommon.GetValueOrDefault((strokes, common))
            > (except.Common == common && StrokeAt(except)?.Part.Strokes == strokes ? 1 : 0);
}
