using System.Device.Gpio;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Nematic.Drivers;

/// <summary>
/// The pins of one panel, worked without glitches and without allocating.
/// </summary>
/// <remarks>
/// GpioController offers only one or the other: its single Write allocates 40 bytes to remember the level, and its
/// span Write forgets it, so that a pin turns to output at a stale level. A plain controller is therefore asked for
/// its driver, whose three-argument SetPinMode does both. Any other controller gets single writes.
/// </remarks>
internal sealed class HostPins(GpioController controller)
{
    private readonly GpioDriver? _driver = DriverOf(controller);
    private readonly List<int> _opened = [];

    public int Open(int pin, bool? level)
    {
        if (!controller.IsPinOpen(pin))
        {
            controller.OpenPin(pin);
            _opened.Add(pin);
        }

        if (level is { } high)
        {
            controller.Write(pin, high);
        }

        controller.SetPinMode(pin, level is null ? PinMode.Input : PinMode.Output);
        return pin;
    }

    /// <summary>Sets the level of a pin that is an output.</summary>
    public void Write(int pin, bool high)
    {
        if (_driver is null)
        {
            controller.Write(pin, high);
        }
        else
        {
            Write(_driver, pin, high);
        }
    }

    /// <summary>Turns a floating pin into an output that starts at this level.</summary>
    public void Drive(int pin, bool high)
    {
        if (_driver is null)
        {
            controller.Write(pin, high);
            controller.SetPinMode(pin, PinMode.Output);
        }
        else
        {
            SetPinMode(_driver, pin, PinMode.Output, high);
        }
    }

    /// <summary>Drives every one of these pins low. One that fails does not spare the others; its failure comes last.</summary>
    public void Ground(int[] pins, bool mayFloat)
    {
        Exception? first = null;
        foreach (var pin in pins)
        {
            try
            {
                if (mayFloat)
                {
                    Drive(pin, false);
                }

                // Some drivers ignore the level when the mode does not change.
                Write(pin, false);
            }
            catch (Exception failure) when (Connection.IsHardwareFailure(failure))
            {
                first ??= failure;
            }
        }

        if (first is not null)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }

    public void Float(int pin) => controller.SetPinMode(pin, PinMode.Input);

    public bool Read(int pin) => controller.Read(pin) == PinValue.High;

    public void Close()
    {
        try
        {
            _opened.FindAll(controller.IsPinOpen).ForEach(controller.ClosePin);
        }
        catch (Exception failure) when (Connection.IsHardwareFailure(failure))
        {
            // The adapter is gone, or its owner disposed it first: there is nothing left to close.
        }
    }

    private static GpioDriver? DriverOf(GpioController controller)
    {
        try
        {
            return controller.GetType() == typeof(GpioController) ? DriverField(controller) : null;
        }
        catch (MissingFieldException)
        {
            return null;
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_driver")]
    private static extern ref GpioDriver DriverField(GpioController controller);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void Write(GpioDriver driver, int pin, PinValue value);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void SetPinMode(GpioDriver driver, int pin, PinMode mode, PinValue value);
}
