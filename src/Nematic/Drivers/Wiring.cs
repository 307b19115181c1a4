namespace Nematic.Drivers;

/// <summary>What drives one terminal: the numbered output of a chip, or a pin of the host.</summary>
internal sealed record Output(string Name, int Index, HostPin? Host = null)
{
    public static Output Of(HostPin pin) => new(pin.Name, 0, pin);
}

/// <summary>A pin of a chip that the host works. On the host's own SPI or I2C port it has no host pin to name.</summary>
internal sealed record BusPin(string Name, HostPin? Host);

/// <summary>The output of each terminal of a glass.</summary>
internal sealed record Wiring(IReadOnlyList<Output> Commons, IReadOnlyList<Output> Pins)
{
    /// <summary>In the order of <see cref="Glass.Terminals"/>.</summary>
    public IReadOnlyList<Output> Outputs { get; } = [.. Commons, .. Pins];

    /// <summary>How many backplanes a chip must scan to reach every common.</summary>
    public int Backplanes => Commons.Max(common => common.Index) + 1;

    /// <summary>How many chips of this size it takes to reach every output.</summary>
    public int Chips(int outputsEach) => (Pins.Max(pin => pin.Index) / outputsEach) + 1;

    /// <summary>Turns a frame into one word for each output of the chips, with bit k for backplane k.</summary>
    public void Map(Frame frame, Span<ushort> outputs)
    {
        outputs.Clear();
        foreach (var segment in frame.Lit)
        {
            outputs[Pins[segment.Pin].Index] |= (ushort)(1 << Commons[segment.Common].Index);
        }
    }

    public void Unmap(ReadOnlySpan<ushort> outputs, Frame frame)
    {
        foreach (var segment in frame.Glass.Segments)
        {
            frame[segment] = ((outputs[Pins[segment.Pin].Index] >> Commons[segment.Common].Index) & 1) != 0;
        }
    }
}

/// <summary>The outputs of one sort that a drive has, such as SEG0 to SEG31. Further chips count on.</summary>
/// <param name="Stem">What the datasheet calls them; null for pins of the host.</param>
/// <param name="Count">How many there can be.</param>
/// <param name="FirstNumber">The number of the first.</param>
internal sealed record OutputBank(string? Stem, int Count, int FirstNumber = 0)
{
    private static readonly string[][] Synonyms = [["SEG", "S", "FP", "SEGMENT"], ["COM", "BP"]];

    public static OutputBank Host(int most) => new(null, most);

    /// <summary>Outputs that may be named instead, and are never chosen by default.</summary>
    public OutputBank? Alternative { get; init; }

    public string Range => (Stem is null ? "pins of the host, such as GPIO17, PD4, D4 or P1.3" : $"{At(0).Name}..{At(Count - 1).Name}")
        + (Alternative is null ? "" : $", or {Alternative.Range}");

    public Output At(int index) => new(Invariant($"{Stem}{index + FirstNumber}"), index);

    public Output? Parse(string name, Place? place)
    {
        if (Stem is null)
        {
            return HostPin.Parse(name, place) is { } pin ? Output.Of(pin) : Alternative?.Parse(name, place);
        }

        var (stem, number) = Names.Split(name.ToUpperInvariant());
        stem = stem.TrimEnd('_');
        var isOurs = stem == Stem || stem.Length == 0 || Synonyms.Any(words => words.Contains(stem) && words.Contains(Stem));
        return isOurs && number - FirstNumber is { } index and >= 0 && index < Count ? At(index) : Alternative?.Parse(name, place);
    }
}
