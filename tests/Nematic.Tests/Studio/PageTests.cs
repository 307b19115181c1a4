using System.IO.Compression;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Nematic.Studio;
using static Microsoft.Playwright.Assertions;

namespace Nematic.Tests;

/// <summary>The page in Chromium, worked as a user would.</summary>
public sealed class PageTests : IAsyncLifetime
{
    private readonly StudioServer _server = StudioServer.Start(null, DriveOverrides.None, 0, Cli.Workbooks.Decode);
    private readonly List<string> _complaints = [];
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
        _server.Dispose();
        Assert.Empty(_complaints);
    }

    [Fact]
    public async Task From_a_pasted_table_to_firmware_that_compiles()
    {
        var pasted = await File.ReadAllTextAsync(Folders.Shared("reference/console-as-pasted.tsv"));
        var page = await OpenAsync();
        await PasteAsync(page, pasted);
        await Expect(page.Locator("#grid td.error")).ToHaveCountAsync(2);
        await Expect(page.Locator("#firmware")).ToBeDisabledAsync();

        await page.GetByRole(AriaRole.Button, new() { Name = "Change it to F3" }).ClickAsync();
        await page.GetByLabel("Text of main").FillAsync("0");
        await Expect(page.Locator("#readout")).ToContainTextAsync("reads 0on");
        await page.GetByLabel("Text of main").FillAsync("123456");
        await Expect(page.Locator("#readout")).ToContainTextAsync("reads 123456");
        string[] digits = ["BC", "ABDEG", "ABCDG", "BCFG", "ACDFG", "ACDEFG"];
        Assert.Equal(
            digits.SelectMany((strokes, digit) => strokes.Select(stroke => $"{stroke}{digit + 1}")).Sorted(),
            await DarkAsync(page)
        );

        await page.ReloadAsync();
        await Expect(page.Locator("#readout")).ToContainTextAsync("reads 123456");

        using var scratch = new Scratch();
        await ZipFile.ExtractToDirectoryAsync(await DownloadAsync(page, "#firmware"), scratch.Folder);
        Build.AvrGcc.Locate();
        Assert.Contains("firmware.elf", Build.Make.Run(scratch.Folder));
        Assert.Contains("lcd_print(\"123456\")", await File.ReadAllTextAsync(scratch["main.c"]));
        Assert.Equal(6, Panel.Parse(await File.ReadAllTextAsync(await DownloadAsync(page, "#panel-file"))).Glass.Digits.Count);
        Assert.Contains("123456</title>", await File.ReadAllTextAsync(await DownloadAsync(page, "#svg")));
    }

    [Fact]
    public async Task A_capture_is_scrubbed_through()
    {
        var page = await OpenAsync();
        await page.Locator("#catalogue").SelectOptionAsync("pdc-6x1-ht1621");
        await Expect(page.Locator("#readout")).ToContainTextAsync("reads 123456");
        await DropAsync(page, "bus.vcd", BadCaptureTests.Record("pdc-6x1-ht1621", "1.5", "-12.5", "7"));
        await Expect(page.Locator("#readout span").First).ToHaveTextAsync("reads 1.5");
        await Expect(page.Locator("#readout")).ToContainTextAsync("DC 0.0 mV");

        await page.Keyboard.PressAsync("ArrowRight");
        await Expect(page.Locator("#readout span").First).ToHaveTextAsync("reads -12.5");
        await page.Keyboard.PressAsync("End");
        await Expect(page.Locator("#moment")).ToContainTextAsync("3 of 3");
        Assert.Equal(["1A", "1B", "1C"], await DarkAsync(page));
    }

    [Fact]
    public async Task Cells_and_segments_point_at_each_other_and_a_selected_one_is_traced()
    {
        var page = await OpenAsync();
        await page.GetByLabel("Row 5, column 8").HoverAsync();
        await Expect(page.Locator("#glass .pointed title")).ToHaveTextAsync("1B");

        await page.Locator("#glass g[data-segment]", new() { HasText = "ICON0" }).ClickAsync();
        await Expect(page.Locator("#grid td.pointed.lit input")).ToHaveValueAsync("ICON0");
        await Expect(page.Locator("#trace")).ToContainTextAsync("2.183 V RMS and 0.0 mV DC in 12.0 ms");
        await Expect(page.Locator("#code")).ToContainTextAsync("display.Icon(\"ICON0\").On();");

        await page.Locator("#kind").SelectOptionAsync("ht1621");
        await Expect(page.GetByLabel("Bus traffic")).ToContainTextAsync("write");
        await page.Locator("#glass").PressAsync("Enter");
        await Expect(page.Locator("#trace")).ToContainTextAsync("1.100 V RMS");
    }

    [Fact]
    public async Task Too_much_supply_ghosts_and_dead_time_cures_it()
    {
        var page = await OpenAsync();
        var offSegment = page.Locator("#glass g[data-segment]", new() { HasText = "1A" });
        await page.Locator("#volts").FillAsync("4.1");
        await Expect(page.Locator("#findings .warning")).ToContainTextAsync("ghosting");
        await Expect(offSegment).ToHaveAttributeAsync("opacity", new Regex(@"^0\.[1-5]"));

        await page.Locator("#deadTime").FillAsync("0.33");
        await Expect(page.Locator("#findings .fine")).ToBeVisibleAsync();
        await Expect(offSegment).ToHaveAttributeAsync("opacity", "0.07");
    }

    [Fact]
    public async Task The_marquee_plays_and_an_application_takes_its_buttons()
    {
        var page = await OpenAsync();
        await page.Locator("#marquee").ClickAsync();
        await page.WaitForFunctionAsync("() => document.querySelector('#readout b').textContent === '34'");

        await page.Locator("#demos").SelectOptionAsync("keypad");
        await Expect(page.Locator("#readout")).ToContainTextAsync("reads 00");
        await page.Locator("#controls").GetByText("4").ClickAsync();
        await Expect(page.Locator("#readout")).ToContainTextAsync("reads 04");
        await page.Keyboard.PressAsync("2");
        await Expect(page.Locator("#readout")).ToContainTextAsync("reads 42");
    }

    [Fact]
    public async Task Labels_stay_text()
    {
        const string Label = "<img src=x onerror=alert(1)>";
        var page = await OpenAsync();
        await PasteAsync(page, DigitsTable(2).Replace("1DP", Label).Replace("2DP", Label));
        await Expect(page.Locator("#findings .error")).ToContainTextAsync($"{Label} stands twice");
        await Expect(page.Locator("#glass text").First).ToHaveTextAsync(Label);
        await Expect(page.Locator("main img")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_table_path_in_a_dropped_panel_is_not_followed_but_its_table_can_be_dropped_too()
    {
        var page = await OpenAsync();
        await DropAsync(page, "mine.toml", $"format = 1\n[glass]\ntable = {TomlText.Quote(Table("keypad"))}\ndigits = \"2, 1\"");
        await Expect(page.Locator("#findings .error")).ToContainTextAsync("cannot be opened from here");
        await Expect(page.Locator("#grid td")).ToHaveCountAsync(0);

        await DropAsync(page, "keypad.csv", await File.ReadAllTextAsync(Table("keypad")));
        await page.GetByLabel("Text of main").FillAsync("1");
        await Expect(page.Locator("#readout")).ToContainTextAsync("reads 1on");
        Assert.Equal(["2B", "2C"], await DarkAsync(page));
    }

    private static async Task PasteAsync(IPage page, string table)
    {
        await page.GetByText("Paste a table").ClickAsync();
        await page.Locator("#pasted").FillAsync(table);
        await page.GetByText("Read it").ClickAsync();
    }

    private static async Task DropAsync(IPage page, string name, string text)
    {
        var files = await page.EvaluateHandleAsync(
            "([name, text]) => { const files = new DataTransfer(); files.items.add(new File([text], name)); return files; }",
            new[] { name, text }
        );
        await page.DispatchEventAsync("main", "drop", new { dataTransfer = files });
    }

    private static async Task<string> DownloadAsync(IPage page, string button) =>
        await (await page.RunAndWaitForDownloadAsync(() => page.Locator(button).ClickAsync())).PathAsync();

    /// <summary>The labels of the segments that the browser paints dark.</summary>
    private static async Task<string[]> DarkAsync(IPage page) =>
        (
            await page.Locator("#glass g[data-segment]")
                .EvaluateAllAsync<string[]>(
                    "all => all.filter(g => getComputedStyle(g).opacity > 0.5).map(g => g.firstChild.textContent)"
                )
        )
            .Select(Tables.Spelling.Fold)
            .Sorted();

    private async Task<IPage> OpenAsync()
    {
        var chromium = new OutsideTool("chromium", "chromium").Locate();
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        SetDefaultExpectTimeout(60_000);
        var page = await _browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1366, Height = 768 },
            }
        );
        page.SetDefaultTimeout(60_000);
        page.PageError += (_, error) => _complaints.Add(error);
        page.Request += (_, request) => _complaints.AddRange(request.Url.Contains(_server.Address[..^1]) ? [] : [request.Url]);
        await page.GotoAsync(_server.Address);
        await Expect(page.Locator("#readout")).ToContainTextAsync("reads 12:34");
        return page;
    }
}
