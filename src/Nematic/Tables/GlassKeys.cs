namespace Nematic.Tables;

/// <summary>The keys of a panel file that settle what a pin table cannot. Lists may hold ranges such as <c>8..1</c>.</summary>
internal sealed record GlassKeys
{
    /// <summary><c>[glass] digits</c>: the digits from left to right.</summary>
    public Placed<IReadOnlyList<string>>? Digits { get; init; }

    /// <summary><c>[glass] inner_strokes</c>: how the table letters the inner strokes.</summary>
    public Placed<string>? InnerStrokes { get; init; }

    /// <summary><c>[labels]</c>: what a label is, such as <c>P2 = "colon after 2"</c>.</summary>
    public IReadOnlyList<(string Label, Placed<string> Meaning)> Labels { get; init; } = [];

    /// <summary><c>[fields]</c>: the digits of each field, from left to right.</summary>
    public IReadOnlyList<(string Name, Placed<IReadOnlyList<string>> Digits)> Fields { get; init; } = [];

    /// <summary><c>[bars]</c>: the labels of each bar graph, from the lowest level up.</summary>
    public IReadOnlyList<(string Name, Placed<IReadOnlyList<string>> Labels)> Bars { get; init; } = [];
}
