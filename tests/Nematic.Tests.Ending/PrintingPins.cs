using System.Device.Gpio;

namespace Nematic.Tests.Ending;

/// <summary>Prints GPIO4 to GPIO15 after every change, each as 0, 1 or z.</summary>
internal sealed class PrintingPins : GpioDriver
{
    private readonly char[] _levels = [.. Enumerable.Repeat('z', 16)];

    public int Changes { get; private set; }

    protected override int PinCount => _levels.Length;

    protected override void OpenPin(int pinNumber) { }

    protected override void ClosePin(int pinNumber) { }

    protected override void SetPinMode(int pinNumber, PinMode mode) => SetPinMode(pinNumber, mode, PinValue.Low);

    protected override void SetPinMode(int pinNumber, PinMode mode, PinValue initialValue) =>
        Set(pinNumber, mode == PinMode.Output ? (char)('0' + (int)initialValue) : 'z');

    protected override PinMode GetPinMode(int pinNumber) => _levels[pinNumber] == 'z' ? PinMode.Input : PinMode.Output;

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override void Write(int pinNumber, PinValue value) => SetPinMode(pinNumber, GetPinMode(pinNumber), value);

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

    private void Set(int pin, char level)
    {
        _levels[pin] = level;
        Changes++;
        Console.WriteLine(_levels[4..]);
    }
}
