using System.Device.Gpio;

namespace Nematic.Samples;

/// <summary>
/// Scrolls a message as one short step of a paced loop. One button loads the next message, and one the other group.
/// </summary>
internal static class MarqueeApp
{
    public const int NextPin = 20,
        GroupPin = 21;

    private const int PollsPerStep = 25;

    public static async Task RunAsync(Display display, GpioController gpio, CancellationToken stop)
    {
        var messages = new MessageGroups()
            .Add("greetings", "WELCOME ABOARD", "MIND THE GAP", "THANK YOU")
            .Add("weather", "21.5°C AND CLEAR", "WIND 12 KM/H");
        using var next = new Button(gpio, NextPin);
        using var group = new Button(gpio, GroupPin);
        using var poll = new PeriodicTimer(TimeSpan.FromMilliseconds(10), display.Time);
        var marquee = display.Marquee(messages.Current, new ScrollOptions { Repeat = true });
        var (polls, showsWeather) = (0, false);
        while (await poll.WaitForNextTickAsync(stop))
        {
            var (wantsNext, wantsGroup) = (next.Poll(), group.Poll());
            if (wantsNext || wantsGroup)
            {
                showsWeather ^= wantsGroup;
                marquee.Load(wantsGroup ? messages.Select(showsWeather ? "weather" : "greetings") : messages.Next());
                polls = 0;
            }
            else if (++polls == PollsPerStep)
            {
                marquee.Step();
                polls = 0;
            }
        }
    }
}
