using Microsoft.Playwright;
using Nematic.Studio;

namespace Nematic.Benchmarks;

/// <summary>
/// From a keystroke to the painted picture, in Chromium, on the largest glass of the catalogue and the largest table.
/// </summary>
internal static class StudioLatency
{
    /// <summary>Notes the time from each key to the frame after the one in which the glass changed.</summary>
    private const string Stopwatch = """
        window.times = [];
        addEventListener("keydown", (event) => window.keyAt = event.timeStamp);
        new MutationObserver(() => requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - keyAt))))
          .observe(document.querySelector("#glass"), { subtree: true, attributeFilter: ["opacity"] });
        """;

    public static async Task RunAsync()
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? "/usr/bin/chromium" }
        );
        foreach (var name in (string[])["matrix", "efm32-stk3700"])
        {
            using var server = StudioServer.Start(
                Catalogue.Read(name, DriveOverrides.None),
                DriveOverrides.None,
                0,
                Cli.Workbooks.Decode
            );
            var page = await browser.NewPageAsync(
                new()
                {
                    ViewportSize = new() { Width = 1366, Height = 768 },
                }
            );
            await page.GotoAsync(server.Address);
            await page.Locator("#texts input").First.FillAsync("");
            await page.WaitForTimeoutAsync(500);
            await page.EvaluateAsync(Stopwatch);
            for (var key = 0; key < 100; key++)
            {
                await page.Keyboard.PressAsync(key / 5 % 2 == 0 ? $"{key % 10}" : "Backspace");
                await page.WaitForTimeoutAsync(120);
            }

            var times = (await page.EvaluateAsync<double[]>("times")).Order().ToList();
            Console.WriteLine(
                $"{name}: median {Shell.Median(times):0} ms, 95th percentile {times[times.Count * 95 / 100]:0} ms, "
                    + $"worst {times[^1]:0} ms of {times.Count} keystrokes"
            );
        }
    }
}
