namespace Nematic;

/// <summary>How well the host has kept up with multiplexing since the display was opened, by its own clock.</summary>
public readonly record struct RefreshHealth
{
    /// <summary>How late a phase began on average.</summary>
    public TimeSpan MeanJitter { get; internal init; }

    /// <summary>How late the latest phase began.</summary>
    public TimeSpan WorstJitter { get; internal init; }

    /// <summary>The largest mean DC on any segment, over whole cycles.</summary>
    public double DcMillivolts { get; internal init; }

    /// <summary>Whether every pin is low now: in standby, or resting.</summary>
    public bool IsParked { get; internal init; }

    /// <summary>How often the pins were parked for a rest because the host could not keep up.</summary>
    public int Overloads { get; internal init; }
}
