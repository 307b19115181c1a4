namespace Nematic;

/// <summary>A common or a segment pin of the glass.</summary>
public sealed class Terminal
{
    internal Terminal(string name, string? output = null) => (Name, Output) = (name, output);

    /// <summary>Its name in the pin table, such as <c>COM1</c> or <c>12</c>.</summary>
    public string Name { get; }

    /// <summary>
    /// The chip output that the table puts it on, if it names one: <c>SEG7</c> for 7 under SEG, or <c>FP3</c> from a second
    /// column.
    /// </summary>
    internal string? Output { get; }

    /// <summary>The numbers of a common's own pins, where the table gives them.</summary>
    internal IReadOnlyList<string> OwnPins { get; init; } = [];

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
