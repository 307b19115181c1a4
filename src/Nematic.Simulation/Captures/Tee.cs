namespace Nematic.Simulation;

/// <summary>Plays a capture once to several sinks, each of which gets only its own channels.</summary>
internal sealed class Tee((HashSet<int> Channels, ICaptureSink Sink)[] branches) : ICaptureSink
{
    public static void Play(Capture capture, params (HashSet<int> Channels, ICaptureSink Sink)[] branches) =>
        capture.Play(branches.SelectMany(branch => branch.Channels).ToHashSet(), new Tee(branches));

    public void Change(double time, int channel, double level)
    {
        foreach (var (channels, sink) in branches)
        {
            if (channels.Contains(channel))
            {
                sink.Change(time, channel, level);
            }
        }
    }

    public void Reach(double time)
    {
        foreach (var (_, sink) in branches)
        {
            sink.Reach(time);
        }
    }
}
