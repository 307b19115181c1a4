namespace Nematic;

/// <summary>A segment that is lit by name. Text does not clear it.</summary>
public sealed class Icon
{
    private readonly Display _display;
    private readonly Segment _segment;

    internal Icon(Display display, Segment segment) => (_display, _segment) = (display, segment);

    /// <summary>Lights it steadily.</summary>
    public void On() => Set(true);

    /// <summary>Clears it.</summary>
    public void Off() => Set(false);

    /// <summary>Lights it steadily, or clears it.</summary>
    public void Set(bool lit) => Change(lit, blink: false);

    /// <summary>Lights it and makes it blink, until it is set again.</summary>
    public void Blink() => Change(lit: true, blink: true);

    private void Change(bool lit, bool blink) => _display.Batch(() =>
    {
        _display.Icons[_segment] = lit;
        _display.SetBlinking([_segment], blink);
    });
}

/// <summary>Icons that light in order as a level rises.</summary>
public sealed class BarGraph
{
    private readonly Display _display;
    private readonly Bar _bar;

    internal BarGraph(Display display, Bar bar) => (_display, _bar) = (display, bar);

    /// <summary>The number of steps.</summary>
    public int Steps => _bar.Steps.Count;

    /// <summary>Lights this many steps: none at 0 or below, all at <see cref="Steps"/> or above.</summary>
    public void SetLevel(int level) => _display.Batch(() =>
    {
        foreach (var (index, step) in _bar.Steps.Index())
        {
            _display.Icons[step] = index < level;
        }
    });

    /// <summary>Lights the nearest number of steps to a fraction from 0 to 1.</summary>
    public void SetFraction(double fraction) => SetLevel((int)Math.Round(Math.Clamp(fraction, 0, 1) * Steps, MidpointRounding.AwayFromZero));

    /// <summary>Makes the lit steps blink, or stop blinking.</summary>
    public void Blink(bool blink = true) => _display.SetBlinking(_bar.Steps, blink);
}
