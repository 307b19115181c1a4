using System.Device.Gpio;

namespace Nematic.Samples;

/// <summary>A switch from a pin to ground, to be polled every 10 ms or so.</summary>
internal sealed class Button(GpioController gpio, int pin) : IDisposable
{
    private readonly GpioPin _pin = gpio.OpenPin(pin, PinMode.InputPullUp);
    private bool _lastRead;

    /// <summary>Whether it was down at the last two polls that agreed.</summary>
    public bool IsHeld { get; private set; }

    /// <summary>Reads it, and tells whether a press has just begun. Two polls must agree, against bounce.</summary>
    public bool Poll()
    {
        var (wasHeld, down) = (IsHeld, _pin.Read() == PinValue.Low);
        (IsHeld, _lastRead) = (down == _lastRead ? down : IsHeld, down);
        return IsHeld && !wasHeld;
    }

    public void Dispose() => _pin.Dispose();
}
