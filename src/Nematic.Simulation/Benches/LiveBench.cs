using System.Device.Gpio;

namespace Nematic.Simulation;

/// <summary>An application on the bench, with switches that a person works by key or by mouse.</summary>
internal sealed class LiveBench : IDisposable
{
    /// <summary>A keyboard reports no release, so a key is held until just past its next auto-repeat.</summary>
    private static readonly TimeSpan Tap = TimeSpan.FromMilliseconds(90);
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(10);

    private readonly CancellationTokenSource _stop = new();
    private readonly Dictionary<char, VirtualSwitch> _switches;
    private readonly Dictionary<char, TimeSpan> _releaseAt = [];

    public LiveBench(
        Panel panel,
        Func<Display, GpioController, CancellationToken, Task> application,
        IEnumerable<(char Key, int Pin, int? OtherPin)> switches
    )
    {
        Bench = new Bench(panel);
        _switches = switches.ToDictionary(control => control.Key, control => Bench.AddSwitch(control.Pin, control.OtherPin));
        Bench.Start(() => application(Bench.Display, Bench.Gpio, _stop.Token));
    }

    public Bench Bench { get; }

    /// <summary>Presses the switch of a key, if it has one, for a moment or for as long as given.</summary>
    public void Press(char key, TimeSpan? duration = null)
    {
        if (_switches.TryGetValue(key, out var control))
        {
            control.IsPressed = true;
            _releaseAt[key] = Bench.Elapsed + (duration ?? Tap);
        }
    }

    public void RunUntil(TimeSpan time)
    {
        while (Bench.Elapsed < time)
        {
            Bench.Run(_releaseAt.Count > 0 && time - Bench.Elapsed > Slice ? Slice : time - Bench.Elapsed);
            foreach (var (key, _) in _releaseAt.Where(release => release.Value <= Bench.Elapsed).ToList())
            {
                _switches[key].IsPressed = false;
                _releaseAt.Remove(key);
            }
        }
    }

    public void Dispose()
    {
        _stop.Cancel();
        Bench.Clock.Run(TimeSpan.Zero);
        _stop.Dispose();
        Bench.Dispose();
    }
}
