namespace Nematic.Simulation;

/// <summary>How one segment looks.</summary>
public enum Shade
{
    /// <summary>Invisible.</summary>
    Clear,

    /// <summary>It reads as off, but shows.</summary>
    Ghosting,

    /// <summary>It reads as lit, but is not fully dark.</summary>
    Faint,

    /// <summary>Fully dark.</summary>
    Lit,
}
