namespace Nematic.Cli;

/// <summary>What the commands that take <c>--hardware</c> tell the user.</summary>
internal static class RealPins
{
    public static void Announce(Panel panel, Io io) =>
        io.Error.WriteLine(
            PlainText.Of($"Driving the {panel.Drive.Kind} drive on real pins: {string.Join("; ", WiringText.Of(panel.Drive))}.")
        );

    /// <summary>Keeps the picture up until Ctrl+C, or for so many seconds.</summary>
    public static void Hold(Panel panel, Display display, double? seconds, Io io)
    {
        using var interrupt = new Interrupt(seconds);
        io.Out.Flush();
        Announce(panel, io);
        io.Error.WriteLine("Press Ctrl+C to stop.");
        interrupt.Token.WaitHandle.WaitOne();
        if (display.Health is { } health)
        {
            var jitter = Invariant(
                $"{health.MeanJitter.TotalMilliseconds:0.00} ms (worst {health.WorstJitter.TotalMilliseconds:0.00} ms)"
            );
            io.Error.WriteLine(
                Invariant($"By the host's clock: DC {health.DcMillivolts:0.0} mV, jitter {jitter}, {health.Overloads} overloads.")
            );
        }
    }
}
