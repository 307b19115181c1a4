namespace Nematic.Firmware;

/// <summary>Where the bits of the picture lie: a crossing is at its pin's address plus its common's offset.</summary>
internal sealed record PictureLayout(int Bytes, IReadOnlyList<int> PinAddresses, IReadOnlyList<int> CommonOffsets)
{
    /// <summary>The address of a segment that the glass lacks.</summary>
    public const string None = "NONE";

    /// <summary>Whether a byte cannot index two copies.</summary>
    public bool IsWide => Bytes > 127;

    public int AddressOf(Segment segment) => PinAddresses[segment.Pin] + CommonOffsets[segment.Common];

    public string TextOf(Segment? segment) => segment is null ? None : Invariant($"{AddressOf(segment)}");
}
