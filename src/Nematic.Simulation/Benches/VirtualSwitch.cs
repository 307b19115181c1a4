namespace Nematic.Simulation;

/// <summary>A switch between two pins of the bench, or between one and ground.</summary>
public sealed class VirtualSwitch
{
    private readonly VirtualGpio _gpio;

    internal VirtualSwitch(VirtualGpio gpio, int pin, int? other) => (_gpio, Pin, Other) = (gpio, pin, other);

    /// <summary>Whether it is held down.</summary>
    public bool IsPressed
    {
        get;
        set => _gpio.Announce(() => field = value);
    }

    internal int Pin { get; }

    internal int? Other { get; }
}
