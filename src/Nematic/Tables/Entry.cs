namespace Nematic.Tables;

/// <summary>A label in its cell. One that stands where no segment can be has no common or no pin.</summary>
internal sealed class Entry(Cell cell, string? common, string? pin)
{
    public Cell Cell { get; } = cell;

    public string? Common { get; } = common;

    public string? Pin { get; } = pin;

    public Segment? Segment { get; set; }

    public string Label => Cell.Text;

    public string Where =>
        (Pin, Common) switch
        {
            (null, _) => $"{Common}, at no pin",
            (_, null) => $"pin {Pin}, at no common",
            _ => $"pin {Pin}, {Common}",
        };
}
