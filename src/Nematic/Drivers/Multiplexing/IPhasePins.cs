namespace Nematic.Drivers;

/// <summary>One step of a cycle: a common at the supply or at ground, and the others at half.</summary>
internal readonly record struct Phase(int Common, bool Positive);

/// <summary>The pins under a <see cref="Multiplexer"/>.</summary>
internal interface IPhasePins
{
    /// <summary>Selects a common. A dark segment gets the opposite level, and any other crossing the same.</summary>
    void Enter(Phase phase, Frame frame);

    /// <summary>Drives every terminal low, whatever state a failure left it in.</summary>
    void Park();
}
