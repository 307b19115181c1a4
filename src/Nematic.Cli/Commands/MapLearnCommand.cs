using System.CommandLine;
using System.Text.Json;
using Nematic.Simulation;
using Nematic.Tables;

namespace Nematic.Cli;

internal sealed class MapLearnCommand : MappingCommand
{
    private readonly CaptureArgument _capture;
    private readonly Option<string> _drive = TextOption(
        "--drive",
        "KIND",
        "The chip on the bus, or gpio for the pins of the glass."
    );
    private readonly Option<string> _saw = TextOption(
        "--saw",
        "FILE",
        "What you saw: on each line a time in seconds, then the text."
    );

    public MapLearnCommand()
        : base(
            "learn",
            "Solve which crossing is which stroke, from a capture and what you saw.",
            "map learn scale.sr --drive ht1621 --saw saw.txt --out scale.csv"
        )
    {
        _capture = new CaptureArgument(this, ArgumentArity.ExactlyOne);
        _drive.Required = _saw.Required = true;
        AddOptions([_drive, _saw, .. Shared, Json]);
    }

    public override int Run(ParseResult arguments, Io io)
    {
        CheckOutput(arguments);
        var saw = arguments.GetValue(_saw)!;
        var sightings = Sightings.Parse(SourceText.Decode(saw, SourceText.ReadFile(saw)));
        using var capture = _capture.Open(arguments, io);
        var blank = BlankFor(capture, arguments);
        var learned = TableLearner.Learn(
            blank,
            capture,
            sightings,
            _capture.ChannelsIn(arguments),
            SizeIn(arguments).Commons is not null
        );
        if (learned.Labels.Count == 0)
        {
            throw new NematicException([
                Finding.Error(
                    "too-few-sightings",
                    "These sightings settle no crossing. Add more, with different digits in every place. "
                        + $"{learned.Findings.ElementAtOrDefault(0)?.Message}",
                    new Place(saw)
                ),
            ]);
        }

        var table = WriteTable(blank, learned.Labels, arguments, arguments.GetValue(Json) ? TextWriter.Null : io.Out, io);
        if (arguments.GetValue(Json))
        {
            JsonOutput.Write(io.Out, learned.Findings, json => json.WriteString("table", table));
        }
        else
        {
            io.Out.Flush();
            FindingText.Write(io.Error, learned.Findings);
        }

        return ExitStatus.Fine;
    }

    public override void WriteEmptyJson(Utf8JsonWriter json) => json.WriteNull("table");

    /// <summary>
    /// Where the host multiplexes, the channels called COM or BP are the commons, and with gpio all others the pins.
    /// </summary>
    private Panel BlankFor(Capture capture, ParseResult arguments)
    {
        var drive = new DriveOverrides(arguments.GetValue(_drive), Address: AddressIn(arguments));
        var size = SizeIn(arguments);
        var stated = _capture.ChannelsIn(arguments);
        var names = capture
            .Channels.Where(channel => channel.Bits == 1)
            .Select(channel => stated.FirstOrDefault(pair => Names.Same(pair.Channel, channel.Name)).Name ?? channel.Name)
            .Distinct()
            .Order(Names.Ascending)
            .ToList();
        var commons = names.FindAll(name => CommonName.Of(Spelling.Fold(name)) is not null);
        return (drive.Kind, commons.Count) switch
        {
            ("gpio", 0) => throw new NematicException(
                "unmatched-channels",
                $"No channel is called COM or BP. Its channels are: {Names.List(names, 40)}. "
                    + $"Pass --channel COM0=\"{names.FirstOrDefault()}\" and so on.",
                new Place(capture.Name)
            ),
            ("gpio", _) => BlankGlass.On(
                drive,
                commons,
                [.. names.Where(name => !commons.Any(common => name == common || name == $"{common}_volts"))]
            ),
            ("74hc595", > 0) when size.Pins is { } pins => BlankGlass.On(drive, commons, BlankGlass.Numbered("Q", pins)),
            _ => BlankGlass.On(drive, size.Commons, size.Pins),
        };
    }
}
