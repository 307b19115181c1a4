using System.CommandLine;
using System.Text.Json;
using Nematic.Simulation;

namespace Nematic.Cli;

internal sealed class DecodeCommand : ToolCommand
{
    private readonly PanelArgument _panel;
    private readonly CaptureArgument _capture;
    private readonly AddressOption _address = new();
    private readonly Option<bool> _list = new("--list")
    {
        Description = "List the channels of CAPTURE, which then needs no PANEL.",
    };
    private readonly Option<bool> _frames = new("--frames") { Description = "List the bus frames too." };
    private readonly Option<bool> _csv = new("--csv") { Description = "Print the readings as CSV." };
    private readonly Option<string> _svg = TextOption("--svg", "FILE", "Draw the readings as an animated SVG.");
    private readonly Option<double?> _settle = NumberOption(
        "--settle",
        "MS",
        "How long a chip must hold a picture for it to count; 10 unless set.",
        0,
        60_000
    );

    public DecodeCommand()
        : base(
            "decode",
            "Tell what the glass showed over time, and whether it was driven safely.",
            "decode scale.toml capture.sr",
            "decode --list capture.vcd",
            "decode glass.csv log.csv --drive ht1621 --channel DATA=\"Channel 2\" --csv"
        )
    {
        _panel = new PanelArgument(this);
        _capture = new CaptureArgument(this, ArgumentArity.ZeroOrOne);
        AddOptions(_address, _list, _frames, _csv, _svg, _settle, Json);
    }

    public override int Run(ParseResult arguments, Io io)
    {
        var asJson = arguments.GetValue(Json);
        var asCsv = arguments.GetValue(_csv);
        if (arguments.GetValue(_list))
        {
            using var listed = _capture.Open(arguments, io, _panel.NameIn(arguments));
            ChannelList.Write(listed, asJson, io);
            return ExitStatus.Fine;
        }

        if (asCsv && (asJson || arguments.GetValue(_frames)))
        {
            throw new NematicException("usage", "CSV holds the readings alone. Leave out --csv, or else --json and --frames.");
        }

        var report = PanelArgument.Read(
            _panel.NameIn(arguments)!,
            _panel.OverridesIn(arguments) with
            {
                Address = _address.In(arguments),
            }
        );
        var panel = report.PanelOrThrow;
        using var capture = _capture.Open(arguments, io);
        List<Finding> findings = [.. report.FindingsAndAssumptions];
        var isLeftOpen = !panel.Drive.Setup.Keys.Keys.Contains("kind") && _capture.ChannelsIn(arguments).Count == 0;
        if (isLeftOpen && Decoder.PanelNamedBy(panel, capture) is { } named)
        {
            panel = named;
            findings.Add(
                Finding.Note(
                    "assumed-drive",
                    $"The channels are named like the bus of the {panel.Drive.Kind} drive, so that was taken. "
                        + "--drive says otherwise."
                )
            );
        }

        using Timeline timeline =
            asJson ? new JsonTimeline(io, arguments.GetValue(_frames))
            : asCsv ? new CsvTimeline(io, panel)
            : new TextTimeline(io, panel);
        StartedJson = asJson;
        try
        {
            var result = Play(panel, capture, timeline, arguments, io);
            findings.AddRange(result.Findings);
            timeline.End(result with { Findings = findings });
            return ExitStatus.Of(findings);
        }
        catch (NematicException failure) when (asJson)
        {
            timeline.End(new DecodeResult(null, null, [.. findings, .. failure.Findings]));
            throw;
        }
    }

    public override void WriteEmptyJson(Utf8JsonWriter json)
    {
        json.WriteStrings("readings", []);
        json.WriteElectrical(null);
    }

    private DecodeResult Play(Panel panel, Capture capture, Timeline timeline, ParseResult arguments, Io io)
    {
        var svg = arguments.GetValue(_svg);
        var film = svg is null ? null : new Film(keepsShots: true);
        using var progress = new ProgressLine(capture, io);
        var result = Decoder.Run(
            panel,
            capture,
            new DecodeOptions
            {
                Channels = _capture.ChannelsIn(arguments),
                SettleSeconds = (arguments.GetValue(_settle) ?? 10) / 1000,
                OnFrame = arguments.GetValue(_frames) ? timeline.Add : null,
                OnProgress = progress.Update,
                OnReading = (time, picture) =>
                {
                    progress.Clear();
                    timeline.Add(time, picture);
                    film?.Add(time, picture.Darkness);
                    if (capture.Progress is null || io.IsTerminal)
                    {
                        io.Out.Flush();
                    }
                },
            }
        );
        if (film is not null)
        {
            AtomicFile.WriteText(svg!, film.ToSvg(panel, double.IsNaN(capture.End) ? 0 : capture.End));
        }

        var cut = Finding.Warning("svg-cut", Invariant($"The SVG has only the first {Film.MostShots} readings."));
        return film?.IsCut == true ? result with { Findings = [.. result.Findings, cut] } : result;
    }
}
