namespace Nematic.Simulation;

/// <summary>Plays a capture through only to count what is in it.</summary>
internal sealed class CaptureSurvey : ICaptureSink
{
    private readonly double?[] _levels;

    public CaptureSurvey(Capture capture)
    {
        _levels = new double?[capture.Channels.Count];
        Changes = new long[capture.Channels.Count];
        capture.Play(Enumerable.Range(0, capture.Channels.Count).ToHashSet(), this);
    }

    /// <summary>For each channel, how often it changed after its first level.</summary>
    public long[] Changes { get; }

    public void Change(double time, int channel, double level)
    {
        Changes[channel] += _levels[channel] is { } before && !before.Equals(level) ? 1 : 0;
        _levels[channel] = level;
    }

    public void Reach(double time) { }
}
