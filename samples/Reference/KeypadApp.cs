using System.Device.Gpio;

namespace Nematic.Samples;

/// <summary>
/// Scans a matrix of keys. A digit enters on the right; on/off puts the glass in standby, and the next press wakes it.
/// </summary>
internal static class KeypadApp
{
    private const char OnOff = 'o';

    private static readonly int[] Rows = [16, 17, 18, 19],
        Columns = [20, 21, 22];
    private static readonly string[] Layout = ["123", "456", "789", $"0{OnOff}"];

    public static IReadOnlyList<Control> Keys { get; } =
    [
        .. Layout.SelectMany(
            (keys, row) =>
                keys.Select((key, column) => new Control(key, key == OnOff ? "on/off" : $"{key}", Columns[column], Rows[row]))
        ),
    ];

    public static async Task RunAsync(Display display, GpioController gpio, CancellationToken stop)
    {
        Array.ForEach(Rows, row => gpio.OpenPin(row, PinMode.Input, PinValue.Low));
        Array.ForEach(Columns, column => gpio.OpenPin(column, PinMode.InputPullUp));
        using var poll = new PeriodicTimer(TimeSpan.FromMilliseconds(10), display.Time);
        var (text, asleep) = ("00", false);
        char? lastRead = null,
            held = null;
        display.Show(text);
        while (await poll.WaitForNextTickAsync(stop))
        {
            // A key counts when two scans agree, and then not again until they agree on something else.
            var key = Scan(gpio);
            var isNew = key == lastRead && key != held;
            (lastRead, held) = (key, isNew ? key : held);
            if (!isNew || key is null)
            {
                continue;
            }

            if (asleep)
            {
                display.Show(text = "00");
                display.Wake();
            }
            else if (key == OnOff)
            {
                display.Standby();
            }
            else
            {
                display.Show(text = text[1..] + key);
            }

            asleep = !asleep && key == OnOff;
        }
    }

    /// <summary>Only one row is driven at a time, so that two keys together cannot short two outputs.</summary>
    private static char? Scan(GpioController gpio)
    {
        char? pressed = null;
        foreach (var key in Keys)
        {
            gpio.SetPinMode(key.OtherPin!.Value, PinMode.Output);
            pressed ??= gpio.Read(key.Pin) == PinValue.Low ? key.Key : null;
            gpio.SetPinMode(key.OtherPin.Value, PinMode.Input);
        }

        return pressed;
    }
}
