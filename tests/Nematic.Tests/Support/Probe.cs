using Nematic.Simulation;

namespace Nematic.Tests;

/// <summary>Records the levels on a bench: its bus pins, then its terminals.</summary>
internal sealed class Probe : ISignalSink, IDisposable
{
    private readonly Panel _panel;
    private readonly double[] _levels;

    public Probe(Panel panel, bool stepped = false)
    {
        _panel = panel;
        _levels = new double[panel.Drive.Bus.Count + panel.Glass.Terminals.Count];
        Array.Fill(_levels, Level.Floating, 0, panel.Drive.Bus.Count);
        Bench = new Bench(panel, new BenchOptions { Probe = this, Stepped = stepped });
    }

    public Bench Bench { get; }

    /// <summary>All levels after each single change.</summary>
    public List<(double Time, double[] Levels)> Changes { get; } = [];

    /// <summary>The levels of the terminals at each instant at which any of them ended up changed.</summary>
    public List<(double Time, double[] Terminals)> States
    {
        get
        {
            var last = Changes
                .Where((change, i) => i + 1 == Changes.Count || Changes[i + 1].Time > change.Time)
                .Select(change => (change.Time, Terminals: change.Levels[_panel.Drive.Bus.Count..]))
                .ToList();
            return [.. last.Where((state, i) => i == 0 || !state.Terminals.SequenceEqual(last[i - 1].Terminals))];
        }
    }

    public void Change(double time, int channel, double level)
    {
        if (!_levels[channel].Equals(level))
        {
            _levels[channel] = level;
            Changes.Add((time, [.. _levels]));
        }
    }

    /// <summary>Names a phase as the reference designs do, such as COM1+; all other commons must float.</summary>
    public string PhaseOf(double[] terminals)
    {
        var driven = Assert.Single(Enumerable.Range(0, _panel.Glass.Commons.Count), common => !double.IsNaN(terminals[common]));
        return _panel.Glass.Commons[driven].Name + (terminals[driven] == 1 ? "+" : "-");
    }

    /// <summary>The data bits at each rising clock, parted where <paramref name="ends"/> rises, since the last call.</summary>
    public List<string> TakeFrames(string clock, string data, string ends)
    {
        var clockAt = Input(clock);
        var dataAt = Input(data);
        var endsAt = Input(ends);
        List<string> frames = [""];
        foreach (var (before, after) in Changes.Zip(Changes.Skip(1), (one, next) => (one.Levels, next.Levels)))
        {
            frames[^1] += before[clockAt] == 0 && after[clockAt] == 1 ? $"{after[dataAt]}" : "";
            frames.AddRange(before[endsAt] == 0 && after[endsAt] == 1 ? [""] : []);
        }

        Changes.RemoveRange(0, Changes.Count - 1);
        return frames.FindAll(frame => frame.Length > 1);
    }

    public void Dispose() => Bench.Dispose();

    private int Input(string name) => Bench.Board.Circuit.InputNamed(name);
}
