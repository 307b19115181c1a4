namespace Nematic.Simulation;

/// <summary>The bus pins before and after one instant, a bit each.</summary>
internal readonly record struct Edges(double Time, uint Was, uint Now)
{
    public bool IsHigh(int pin) => ((Now >> pin) & 1) != 0;

    public bool Changed(int pin) => (((Was ^ Now) >> pin) & 1) != 0;

    public bool Rose(int pin) => Changed(pin) && IsHigh(pin);

    public bool Fell(int pin) => Changed(pin) && !IsHigh(pin);
}
