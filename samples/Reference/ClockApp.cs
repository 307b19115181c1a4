using System.Device.Gpio;

namespace Nematic.Samples;

/// <summary>A 24-hour clock. One button picks the hours or the minutes, which then flash, and the other advances them.</summary>
internal static class ClockApp
{
    public const int SetPin = 20,
        AdvancePin = 21;

    private enum Setting
    {
        Nothing,
        Hours,
        Minutes,
    }

    public static async Task RunAsync(Display display, GpioController gpio, CancellationToken stop)
    {
        using var set = new Button(gpio, SetPin);
        using var advance = new Button(gpio, AdvancePin);
        using var poll = new PeriodicTimer(TimeSpan.FromMilliseconds(20), display.Time);

        // The time is read from the display's own time base, never counted in polls, so it cannot drift from the refresh.
        var (setTo, setAt) = (TimeOnly.MinValue, display.Time.GetTimestamp());
        var (setting, shown) = (Setting.Nothing, TimeOnly.MaxValue);
        display.Icon("2COL").Blink();
        do
        {
            var now = setTo.Add(display.Time.GetElapsedTime(setAt));
            now = new TimeOnly(now.Hour, now.Minute);
            if (set.Poll())
            {
                setting = setting == Setting.Minutes ? Setting.Nothing : setting + 1;
                display.Batch(() =>
                {
                    display.Blink(..2, setting == Setting.Hours);
                    display.Blink(2.., setting == Setting.Minutes);
                    display.Icon("2COL").Blink();
                });
            }

            if (advance.Poll() && setting != Setting.Nothing)
            {
                now = setting == Setting.Hours ? now.AddHours(1) : new TimeOnly(now.Hour, (now.Minute + 1) % 60);
                (setTo, setAt) = (now, display.Time.GetTimestamp());
            }

            if (now != shown)
            {
                display.Show(shown = now);
            }
        } while (await poll.WaitForNextTickAsync(stop));
    }
}
