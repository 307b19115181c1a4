using Nematic.Drivers;

namespace Nematic;

/// <summary>
/// An open panel. Values go to its first field unless <see cref="Field"/> names another. Any thread may call it.
/// A call that fails on the bus throws <see cref="NematicException"/>, and the next one restores the whole picture.
/// </summary>
public sealed class Display : Readout, IDisposable
{
    private readonly Lock _gate = new();
    private readonly Panel _panel;
    private readonly IDriver _driver;
    private readonly Frame _blinking;
    private readonly Frame _shown;
    private readonly (Frame Live, Frame Before)[] _undo;
    private readonly Strobe _strobe;
    private readonly ITimer? _healer;
    private Canvas? _canvas;
    private int _batches;
    private bool _disposed;

    internal Display(Panel panel, IDriver driver, TimeProvider time)
        : base(null, panel.Lines[0])
    {
        (_panel, _driver, Time) = (panel, driver, time);
        Text = new(panel.Glass);
        Icons = new(panel.Glass);
        _blinking = new(panel.Glass);
        _shown = new(panel.Glass);
        _undo = Array.ConvertAll([Text, Icons, _blinking], frame => (frame, new Frame(panel.Glass)));
        (driver as Multiplexer)?.Failed += failure => BackgroundFailure?.Invoke(this, failure);
        driver.Show(_shown);
        _strobe = new Strobe(time, () => InBackground(Send));
        _healer = panel.Drive.ResendInterval is { } interval
            ? time.CreateTimer(_ => InBackground(_driver.Resend), null, interval, interval)
            : null;
    }

    /// <summary>
    /// Raised when the refresh, blinking, a timed resend or the last parking of the pins fails, where no caller could catch it.
    /// </summary>
    public event EventHandler<NematicException>? BackgroundFailure;

    /// <summary>
    /// The time that paces its refresh, blinking and scrolling. An application that uses it too runs on the bench unchanged.
    /// </summary>
    public TimeProvider Time { get; }

    /// <summary>One whole blink, half of it lit; a second unless set. All that blinks shares one strobe.</summary>
    public TimeSpan BlinkPeriod
    {
        get => _strobe.Period;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, TimeSpan.FromMilliseconds(20));
            Batch(() => _strobe.Period = value);
        }
    }

    /// <summary>How well the host keeps up where it multiplexes the glass itself; null where a chip does.</summary>
    public RefreshHealth? Health => (_driver as Multiplexer)?.Health;

    /// <summary>The dots of matrix glass.</summary>
    /// <exception cref="NematicException">The glass is no dot matrix.</exception>
    public Canvas Canvas =>
        _canvas ??= new Canvas(
            this,
            _panel.Glass.Matrix
                ?? throw new NematicException(
                    "no-matrix",
                    "This glass is no dot matrix. Declare one with matrix = \"48x16\" under [glass]."
                )
        );

    /// <summary>What text and the canvas have drawn. Change it only in a batch.</summary>
    internal Frame Text { get; }

    /// <summary>What was lit by name. Change it only in a batch.</summary>
    internal Frame Icons { get; }

    /// <summary>A field by its name.</summary>
    /// <exception cref="NematicException">The glass has no such field.</exception>
    public Readout Field(string name) => new(this, _panel.LineNamed(name));

    /// <summary>Any segment by its label.</summary>
    /// <exception cref="NematicException">The glass has no such label.</exception>
    public Icon Icon(string label) => new(this, _panel.SegmentNamed(label));

    /// <summary>A bar graph by its name.</summary>
    /// <exception cref="NematicException">The glass has no such bar graph.</exception>
    public BarGraph Bar(string name) => new(this, _panel.BarNamed(name));

    /// <summary>Blanks the whole glass, icons too, and ends all blinking.</summary>
    public override void Clear() =>
        Batch(() =>
        {
            Text.Columns.Clear();
            Icons.Columns.Clear();
            _blinking.Columns.Clear();
            _canvas?.Cursor = 0;
        });

    /// <summary>Makes several changes that appear at once, or not at all if they throw. Other threads wait meanwhile.</summary>
    public void Batch(Action changes)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            var isOutermost = _batches++ == 0;
            try
            {
                Array.ForEach(isOutermost ? _undo : [], frames => frames.Before.CopyFrom(frames.Live));
                changes();
            }
            catch when (isOutermost)
            {
                Array.ForEach(_undo, frames => frames.Live.CopyFrom(frames.Before));
                throw;
            }
            finally
            {
                _batches--;
            }

            if (isOutermost)
            {
                Send();
            }
        }
    }

    /// <summary>
    /// Blanks the glass and takes the voltage off it, or leaves balanced AC where a chip cannot stop. Changes are kept for
    /// <see cref="Wake"/>.
    /// </summary>
    public void Standby() => Batch(_driver.Standby);

    /// <summary>Ends standby.</summary>
    public void Wake() => Batch(_driver.Wake);

    /// <summary>Sends the chip's set-up and the whole picture again, which heals a chip that was reset.</summary>
    public void Resend() => Batch(_driver.Resend);

    /// <summary>Starts the next phase now, on a display that was opened with <see cref="Hardware.Stepped"/>.</summary>
    /// <returns>How long the phase should last. Even steps of any other length are balanced too.</returns>
    public TimeSpan Step() =>
        _driver is Multiplexer { IsStepped: true } multiplexer
            ? multiplexer.Step()
            : throw new InvalidOperationException(
                "Only a gpio or 74hc595 panel that was opened with Hardware.Stepped can be stepped."
            );

    /// <summary>Takes all voltage off the glass, and releases the pins.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            if (!_disposed)
            {
                _disposed = true;
                _strobe.Dispose();
                _healer?.Dispose();
                _driver.Dispose();
            }
        }
    }

    internal void SetBlinking(IEnumerable<Segment> segments, bool blink) =>
        Batch(() =>
        {
            foreach (var segment in segments)
            {
                _blinking[segment] = blink;
            }
        });

    internal Frame ReadBack()
    {
        var frame = new Frame(_panel.Glass);
        Batch(() =>
        {
            if (_driver is not ChipDriver chip || !chip.TryRead(frame))
            {
                frame.CopyFrom(Text);
            }
        });
        return frame;
    }

    private void Send()
    {
        var hide = _strobe.Follow(running: _blinking.Columns.ContainsAnyExcept((ushort)0));
        for (var pin = 0; pin < _shown.Columns.Length; pin++)
        {
            _shown.Columns[pin] = (ushort)((Text.Columns[pin] | Icons.Columns[pin]) & ~(hide ? _blinking.Columns[pin] : 0));
        }

        _driver.Show(_shown);
    }

    private void InBackground(Action work)
    {
        try
        {
            lock (_gate)
            {
                if (!_disposed)
                {
                    work();
                }
            }
        }
        catch (Exception failure) when (failure is NematicException || Connection.IsHardwareFailure(failure))
        {
            BackgroundFailure?.Invoke(this, failure as NematicException ?? Connection.BusFailure("custom", failure));
        }
    }
}
