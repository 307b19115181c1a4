namespace Nematic.Simulation;

/// <summary>
/// Reports what a controller chip shows once it has stayed for a while, so that half-written pictures are no readings.
/// </summary>
internal sealed class ChipWatcher : IPictureWatcher
{
    private readonly Panel _panel;
    private readonly Controller _chip;
    private readonly Capture _capture;
    private readonly DecodeOptions _options;
    private readonly ushort[] _outputs;
    private Frame? _pending,
        _reported;
    private Frame _now;
    private double _since,
        _firstFrameAt = double.NaN;
    private bool _isPartial;

    public ChipWatcher(Panel panel, Controller chip, Capture capture, DecodeOptions options)
    {
        _panel = panel;
        _chip = chip;
        _capture = capture;
        _options = options;
        _outputs = new ushort[chip.Outputs];
        _now = new Frame(panel.Glass);
        chip.FrameEnded += OnFrame;
    }

    private IEnumerable<Segment> Unwritten => _panel.Glass.Segments.Where(segment => !_chip.Knows(segment));

    public void Reach(double time)
    {
        if (!_chip.InFrame)
        {
            ReportIfSettled(time);
        }
    }

    public Electrical? Finish(double time, List<Finding> findings)
    {
        _isPartial &= _reported is not null;
        ReportIfSettled(_chip.InFrame || _capture.IsTruncated ? time : double.PositiveInfinity);
        if (_chip.InFrame && !_capture.IsTruncated)
        {
            findings.Add(
                Finding.Warning(
                    "truncated",
                    "The capture ends in the middle of a bus frame; what came before was read.",
                    new Place(_capture.Name)
                )
            );
        }

        if (_pending is null)
        {
            findings.Add(
                Finding.Warning(
                    "no-readings",
                    $"The capture has no picture for the {_panel.Drive.Kind}. Check --drive, the channels and the chip's address."
                )
            );
            return null;
        }

        if (_chip.Levels?.Commons < _panel.Drive.Wiring.Backplanes)
        {
            findings.Add(
                Finding.Warning(
                    "wrong-mode",
                    Invariant($"The chip was set to {_chip.Levels?.Commons} backplanes, ")
                        + Invariant($"but the glass is on {_panel.Drive.Wiring.Backplanes}. ")
                        + "Check the firmware's mode command, or the panel."
                )
            );
        }

        if (!_chip.WasSetUp)
        {
            findings.Add(
                Finding.Note(
                    "mid-run",
                    "The capture has no start-up commands, so the chip was taken as switched on and set up as the panel says."
                )
            );
        }

        if (Unwritten.Any())
        {
            findings.Add(
                Finding.Note(
                    "never-written",
                    $"{Names.List(Unwritten.Select(segment => segment.Label))} were never written, and count as clear."
                )
            );
        }

        return null;
    }

    private void OnFrame(BusFrame frame)
    {
        var scanned = (1 << (_chip.Levels?.Commons ?? 0)) - 1;
        for (var output = 0; output < _outputs.Length; output++)
        {
            _outputs[output] = (ushort)(_chip.Shown(output) & scanned);
        }

        _panel.Drive.Wiring.Unmap(_outputs, _now);
        if (_pending?.Matches(_now) != true && (_pending is not null || _panel.Glass.Segments.Any(_chip.Knows)))
        {
            ReportIfSettled(frame.Start);
            (_pending, _now, _since) = (_now, new Frame(_panel.Glass), frame.End);
        }

        // A capture that begins within an update has only the end of that picture.
        _firstFrameAt = double.IsNaN(_firstFrameAt) ? frame.Start : _firstFrameAt;
        _isPartial =
            _reported is null
            && !_chip.WasSetUp
            && _since - _firstFrameAt < _options.SettleSeconds
            && _chip.Log.Complaints > 0
            && Unwritten.Any();
    }

    private void ReportIfSettled(double time)
    {
        if (
            _pending is not null
            && !_isPartial
            && time - _since >= _options.SettleSeconds
            && !ReferenceEquals(_pending, _reported)
        )
        {
            if (_reported?.Matches(_pending) != true)
            {
                _options.OnReading(_since, new Picture(_panel, _pending));
            }

            _reported = _pending;
        }
    }
}
