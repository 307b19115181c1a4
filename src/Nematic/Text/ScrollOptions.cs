namespace Nematic;

/// <summary>The way that text travels.</summary>
public enum ScrollDirection
{
    /// <summary>It starts flush left, and leaves on the left.</summary>
    Left,

    /// <summary>It starts flush right, and leaves on the right.</summary>
    Right,
}

/// <summary>How a <see cref="Marquee"/> moves.</summary>
public sealed class ScrollOptions
{
    /// <summary>The way that the text travels; left unless set.</summary>
    public ScrollDirection Direction { get; init; }

    /// <summary>Whether the text starts again once it has left.</summary>
    public bool Repeat { get; init; }

    /// <summary>
    /// The time between steps of <see cref="Readout.ScrollAsync(string, ScrollOptions, CancellationToken)"/>; 250 ms unless set.
    /// </summary>
    public TimeSpan Interval { get; init; } = TimeSpan.FromMilliseconds(250);
}
