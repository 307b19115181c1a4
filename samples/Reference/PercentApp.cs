using System.Device.Gpio;

namespace Nematic.Samples;

/// <summary>
/// Holds a value from 0 to 255 that two held buttons move, and shows it as a percentage. The refresh goes on behind it.
/// </summary>
internal static class PercentApp
{
    public const int UpPin = 20,
        DownPin = 21;

    public static async Task RunAsync(Display display, GpioController gpio, CancellationToken stop)
    {
        using var up = new Button(gpio, UpPin);
        using var down = new Button(gpio, DownPin);
        using var poll = new PeriodicTimer(TimeSpan.FromMilliseconds(20), display.Time);
        var value = 0;
        do
        {
            up.Poll();
            down.Poll();
            value = Math.Clamp(
                value
                    + (
                        down.IsHeld ? -1
                        : up.IsHeld ? 1
                        : 0
                    ),
                0,
                255
            );
            display.Show(value / 2 * 100 / 128.0, decimals: 0, leadingZeros: true);
        } while (await poll.WaitForNextTickAsync(stop));
    }
}
