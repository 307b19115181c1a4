using System.Device.Gpio;
using System.Diagnostics;

namespace Nematic.Benchmarks;

/// <summary>
/// Pins that stamp every change with the wall clock and integrate their own levels. They owe nothing to the driver's books.
/// </summary>
internal sealed class StampingPins : GpioDriver
{
    private const int Count = 64;

    private readonly PinMode[] _modes = new PinMode[Count];
    private readonly double[] _levels = new double[Count],
        _integrals = new double[Count];
    private readonly long[] _changedAt = new long[Count];
    private long _calls,
        _allocatedAtStart;

    /// <summary>What the refresh thread has allocated since it warmed up.</summary>
    public long AllocatedBytes { get; private set; }

    protected override int PinCount => Count;

    /// <summary>Seconds at the full supply, up to the pin's last change.</summary>
    public double IntegralOf(int pin) => _integrals[pin];

    protected override void OpenPin(int pinNumber) => _changedAt[pinNumber] = Stopwatch.GetTimestamp();

    protected override void ClosePin(int pinNumber) => Set(pinNumber, 0);

    protected override void SetPinMode(int pinNumber, PinMode mode) => SetPinMode(pinNumber, mode, PinValue.Low);

    protected override void SetPinMode(int pinNumber, PinMode mode, PinValue initialValue)
    {
        _modes[pinNumber] = mode;
        Set(pinNumber, mode == PinMode.Output ? (int)initialValue : 0.5);
    }

    protected override PinMode GetPinMode(int pinNumber) => _modes[pinNumber];

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override void Write(int pinNumber, PinValue value) => Set(pinNumber, (int)value);

    protected override PinValue Read(int pinNumber) => throw new NotSupportedException();

    protected override WaitForEventResult WaitForEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        CancellationToken cancellationToken
    ) => throw new NotSupportedException();

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        PinChangeEventHandler callback
    ) => throw new NotSupportedException();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        throw new NotSupportedException();

    private void Set(int pin, double level)
    {
        var now = Stopwatch.GetTimestamp();
        _integrals[pin] += _levels[pin] * (now - _changedAt[pin]) / Stopwatch.Frequency;
        (_levels[pin], _changedAt[pin]) = (level, now);
        if (Thread.CurrentThread.IsBackground)
        {
            var allocated = GC.GetAllocatedBytesForCurrentThread();
            _allocatedAtStart = ++_calls <= 1000 ? allocated : _allocatedAtStart;
            AllocatedBytes = allocated - _allocatedAtStart;
        }
    }
}
