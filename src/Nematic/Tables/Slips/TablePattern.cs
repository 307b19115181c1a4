namespace Nematic.Tables;

/// <summary>What the digits of a table have in common: a digit keeps to a few pins, and a stroke to one common.</summary>
internal sealed class TablePattern
{
    private readonly Dictionary<Entry, (DigitDraft Digit, StrokeEntry Part)> _strokes = [];
    private readonly Dictionary<(DigitDraft, string?), int> _onPin;
    private readonly Dictionary<(Strokes, string?), int> _onCommon;

    public TablePattern(IEnumerable<DigitDraft> digits)
    {
        foreach (var digit in digits)
        {
            digit.Parts.ForEach(part => _strokes[part.Entry] = (digit, part));
        }

        _onPin = _strokes.CountBy(stroke => (stroke.Value.Digit, stroke.Key.Pin)).ToDictionary();
        _onCommon = _strokes.CountBy(stroke => (stroke.Value.Part.Strokes, stroke.Key.Common)).ToDictionary();
    }

    public (DigitDraft Digit, StrokeEntry Part)? StrokeAt(Entry entry) => _strokes.TryGetValue(entry, out var stroke) ? stroke : null;

    /// <summary>Whether another stroke of this digit is on this pin.</summary>
    public bool HasCompany(DigitDraft digit, string? pin, Entry except) =>
        pin is not null && _onPin.GetValueOrDefault((digit, pin)) > (except.Pin == pin && StrokeAt(except)?.Digit == digit ? 1 : 0);

    /// <summary>Whether another digit has these strokes on this common.</summary>
    public bool IsUsual(Strokes strokes, string? common, Entry except) =>
        common is not null && _onCommon.GetValueOrDefault((strokes, common)) > (except.Common == common && StrokeAt(except)?.Part.Strokes == strokes ? 1 : 0);
}
