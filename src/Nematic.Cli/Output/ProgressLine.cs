using System.Diagnostics;
using Nematic.Simulation;

namespace Nematic.Cli;

/// <summary>Shows how far a long capture has got: in place on a terminal, and else as a line now and then.</summary>
internal sealed class ProgressLine(Capture capture, Io io) : IDisposable
{
    private readonly Stopwatch _sinceShown = Stopwatch.StartNew();
    private bool _isShowing;

    public void Update()
    {
        if (_sinceShown.Elapsed.TotalSeconds >= (io.ShowsProgress ? 0.5 : 2) && capture.Progress is { } part)
        {
            var line = Invariant($"Decoding: {part * 100:0} %, at {capture.End:0.0} s");
            io.Error.Write(io.ShowsProgress ? $"\r{line}\e[K" : $"{line}\n");
            _isShowing = io.ShowsProgress;
            _sinceShown.Restart();
        }
    }

    /// <summary>Makes way for a result on the same screen.</summary>
    public void Clear()
    {
        if (io.IsTerminal)
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        io.Error.Write(_isShowing ? "\r\e[K" : "");
        _isShowing = false;
    }
}
