using System.IO.Compression;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Nematic.Firmware;
using Nematic.Samples;
using Nematic.Simulation;
using Nematic.Tables;

namespace Nematic.Studio;

/// <summary>What the page may ask. Nothing here opens a file or a real pin.</summary>
internal sealed class Routes(Draft? start, FileDecoder decode) : IDisposable
{
    public const int MostRequestBytes = 4 * SourceText.MostBytes;

    private const int MostCaptureBytes = 64 << 20;

    private readonly RunningDemo _demo = new();

    public void MapOn(IEndpointRouteBuilder routes)
    {
        routes.Answer("GET", "start", _ =>
            Task.FromResult<object>(
                new StartInfo(
                    start,
                    Catalogue.Names,
                    Target.Known,
                    ReferenceApplication.All.Select(demo => new DemoInfo(demo.Name, demo.Controls))
                )
            )
        );
        routes.Answer("GET", "catalogue", request =>
            Task.FromResult<object>(
                Draft.Of(Catalogue.Read($"{request.Query["name"]}", DriveOverrides.None), DriveOverrides.None)
            )
        );
        routes.Answer("POST", "import", async request =>
            Draft.Of(
                PanelReader.FromText(decode(NameIn(request), (await BodyOf(request)).ToArray(), null), DriveOverrides.None),
                DriveOverrides.None
            )
        );
        routes.Answer<Draft>("describe", (draft, _) => Answers.Describe(draft));
        routes.Answer<View>("show", (view, _) => Show(view));
        routes.Answer<View>("svg", (view, _) =>
            Results.Text(Simulate(view, view.Draft.Read().PanelOrThrow).ToSvg(), "image/svg+xml")
        );
        routes.Answer<View>("firmware", (view, request) => Firmware(view, $"{request.Query["target"]}"));
        routes.Answer<DemoRequest>("demo", (demo, _) => Answers.Picture(_demo.Look(demo), []));
        routes.Answer("POST", "capture", DecodeAsync);
    }

    public void Dispose() => _demo.Dispose();

    private static string NameIn(HttpRequest request) =>
        Path.GetFileName($"{request.Query["name"]}") is { Length: > 0 } name ? name : "glass";

    private static async Task<MemoryStream> BodyOf(HttpRequest request)
    {
        var body = new MemoryStream();
        await request.Body.CopyToAsync(body);
        body.Position = 0;
        return body;
    }

    private static Reading Simulate(View view, Panel panel)
    {
        using var bench = new Bench(view.Draft.ForTheBench(panel));
        view.ShowOn(bench.Display, panel);
        return bench.ReadSettled();
    }

    private static Shown Show(View view)
    {
        var panel = view.Draft.Read().PanelOrThrow;
        var problems = view.TextsOn(panel)
            .Skip(view.Step is null ? 0 : 1)
            .SelectMany(text => TextLayout.Of(text.Line, text.Text, Alignment.Left).Problems.Findings());
        return new Shown(
            Answers.Picture(Simulate(view, panel), problems),
            panel.Glass.Segments.ElementAtOrDefault(view.Selected ?? -1) is { } segment
                ? SegmentTrace.Of(panel, display => view.ShowOn(display, panel), segment)
                : null,
            Answers.CSharp(view, panel)
        );
    }

    private static IResult Firmware(View view, string target)
    {
        var firmware = Generator.Generate(
            view.Draft.Read().PanelOrThrow,
            new FirmwareOptions(target, view.Texts.FirstOrDefault())
        );
        var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in firmware.Files)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return Results.Bytes(zip.ToArray(), "application/zip");
    }

    /// <summary>The body is the draft as one line of JSON, then the bytes of the capture.</summary>
    private static async Task<object> DecodeAsync(HttpRequest request)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostCaptureBytes;
        var body = await BodyOf(request);
        var cut = Math.Max(0, body.GetBuffer().AsSpan(0, (int)body.Length).IndexOf((byte)'\n'));
        var panel = (
            JsonSerializer.Deserialize(body.GetBuffer().AsSpan(0, cut), Messages.Default.Draft) ?? throw new JsonException()
        )
            .Read()
            .PanelOrThrow;
        using var capture = Capture.Open(
            NameIn(request),
            new MemoryStream(body.GetBuffer(), cut + 1, (int)body.Length - cut - 1)
        );

        List<ReadingInfo> readings = [];
        var options = new DecodeOptions
        {
            OnReading = Keep,
            OnProgress = request.HttpContext.RequestAborted.ThrowIfCancellationRequested,
        };
        var result = Decoder.Run(Decoder.PanelNamedBy(panel, capture) ?? panel, capture, options);
        List<Finding> findings = [.. result.Findings];
        if (readings.Count == Film.MostShots)
        {
            var message = Invariant($"Only the first {Film.MostShots} readings are shown. The decode command lists all.");
            findings.Add(Finding.Warning("too-large", message));
        }

        string[] opacities = [SvgPicture.Opacity(0), SvgPicture.Opacity(1)];
        return new Decoded(readings, opacities, result.Electrical, Answers.Findings(findings));

        void Keep(double time, Picture picture)
        {
            if (readings.Count < Film.MostShots)
            {
                readings.Add(new ReadingInfo(time, picture.Text, picture.Frame.Lit.Select(segment => segment.Index)));
            }
        }
    }
}
