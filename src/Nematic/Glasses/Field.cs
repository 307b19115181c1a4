namespace Nematic;

/// <summary>
/// A run of digits that shows one value, left to right: perhaps a lone minus, perhaps a half digit, then whole digits.
/// </summary>
internal sealed record Field(string Name, IReadOnlyList<Digit> Digits)
{
    /// <summary>The name of the only field of a glass that declares none.</summary>
    public const string Main = "main";
}

/// <summary>Icons that light in order as a level rises.</summary>
internal sealed record Bar(string Name, IReadOnlyList<Segment> Steps);
