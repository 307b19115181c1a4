using System.Device.Gpio;

namespace Nematic.Samples;

/// <summary>A switch of an application, and the key that stands for it on a keyboard.</summary>
/// <param name="Key">The key.</param>
/// <param name="Name">What it does.</param>
/// <param name="Pin">Its pin, which is pulled up.</param>
/// <param name="OtherPin">Its row in a key matrix; null for a switch to ground.</param>
public sealed record Control(char Key, string Name, int Pin, int? OtherPin = null);

/// <summary>An application for the catalogue panel of the same name. It runs unchanged on the bench and on real pins.</summary>
/// <param name="Name">Its name, and its panel's.</param>
/// <param name="RunAsync">Runs it until cancelled.</param>
/// <param name="Controls">Its switches.</param>
public sealed record ReferenceApplication(
    string Name,
    Func<Display, GpioController, CancellationToken, Task> RunAsync,
    params IReadOnlyList<Control> Controls
)
{
    /// <summary>The eight of them.</summary>
    public static IReadOnlyList<ReferenceApplication> All { get; } =
    [
        new("direct", (display, _, stop) => DirectApp.RunAsync(display, stop)),
        new(
            "clock",
            ClockApp.RunAsync,
            new Control('s', "set", ClockApp.SetPin),
            new Control('a', "advance", ClockApp.AdvancePin)
        ),
        new("keypad", KeypadApp.RunAsync, [.. KeypadApp.Keys]),
        new(
            "percent",
            PercentApp.RunAsync,
            new Control('u', "up", PercentApp.UpPin),
            new Control('d', "down", PercentApp.DownPin)
        ),
        new("console", (display, _, stop) => ConsoleApp.RunAsync(display, stop)),
        new(
            "marquee",
            MarqueeApp.RunAsync,
            new Control('n', "next message", MarqueeApp.NextPin),
            new Control('g', "other group", MarqueeApp.GroupPin)
        ),
        new("matrix", (display, _, stop) => MatrixApp.RunAsync(display, stop)),
        new("counter", (display, _, stop) => CounterApp.RunAsync(display, stop)),
    ];
}
