using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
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

    private readonly Lock _gate = new();
    private (string Name, LiveBench Bench)? _demo;
    private long _lookedAt;

    public void MapOn(IEndpointRouteBuilder routes)
    {
        Map(routes, "GET", "start", _ => Task.FromResult<object>(
            new StartInfo(start, Catalogue.Names, Target.Names, ReferenceApplication.All.Select(demo => new DemoInfo(demo.Name, demo.Controls)))));
        Map(routes, "GET", "catalogue", request => Task.FromResult<object>(Draft.Of(Catalogue.Read($"{request.Query["name"]}", DriveOverrides.None), DriveOverrides.None)));
        Map(routes, "POST", "import", async request =>
            Draft.Of(PanelReader.FromText(decode(NameIn(request), (await BodyOf(request)).ToArray(), null), DriveOverrides.None), DriveOverrides.None));
        Map<Draft>(routes, "describe", (draft, _) => Answers.Describe(draft));
        Map<View>(routes, "show", (view, _) => Show(view));
        Map<View>(routes, "svg", (view, _) => Results.Text(Simulate(view, view.Draft.Read().PanelOrThrow).ToSvg(), "image/svg+xml"));
        Map<View>(routes, "firmware", (view, request) => Firmware(view, $"{request.Query["target"]}"));
        Map<DemoRequest>(routes, "demo", (demo, _) => RunDemo(demo));
        Map(routes, "POST", "capture", DecodeAsync);
    }

    public void Dispose() => _demo?.Bench.Dispose();

    private static void Map<T>(IEndpointRouteBuilder routes, string name, Func<T, HttpRequest, object> answer) =>
        Map(routes, "POST", name, async request => answer((T?)await JsonSerializer.DeserializeAsync(request.Body, typeof(T), Messages.Default) ?? throw new JsonException(), request));

    private static void Map(IEndpointRouteBuilder routes, string method, string name, Func<HttpRequest, Task<object>> answer) =>
        routes.MapMethods($"/api/{name}", [method], async context =>
        {
            IResult result;
            try
            {
                var value = await answer(context.Request);
                result = value as IResult ?? AsJson(value, StatusCodes.Status200OK);
            }
            catch (Exception failure) when (failure is NematicException or JsonException or BadHttpRequestException)
            {
                var (status, findings) = failure switch
                {
                    NematicException known => (StatusCodes.Status422UnprocessableEntity, known.Findings),
                    BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge and var tooLarge } =>
                        (tooLarge, [Finding.Error("too-large", "This is too large for the studio: a table may have 1 MiB, and a capture 64 MiB. The decode command takes captures of any size.")]),
                    _ => (StatusCodes.Status400BadRequest, [Finding.Error("bad-request", "The request is not one that the page makes. Reload the page.")]),
                };
                result = AsJson(new Refusal(Answers.Findings(findings)), status);
            }

            await result.ExecuteAsync(context);
        });

    private static IResult AsJson(object message, int status) =>
        Results.Text(JsonSerializer.Serialize(message, message.GetType(), Messages.Default), "application/json", statusCode: status);

    private static string NameIn(HttpRequest request) => Path.GetFileName($"{request.Query["name"]}") is { Length: > 0 } name ? name : "glass";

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
        var problems = view.TextsOn(panel).Skip(view.Step is null ? 0 : 1).SelectMany(text => TextLayout.Of(text.Line, text.Text, Alignment.Left).Problems.Findings());
        return new Shown(
            Answers.Picture(Simulate(view, panel), problems),
            panel.Glass.Segments.ElementAtOrDefault(view.Selected ?? -1) is { } segment ? SegmentTrace.Of(panel, display => view.ShowOn(display, panel), segment) : null,
            Answers.CSharp(view, panel));
    }

    private static IResult Firmware(View view, string target)
    {
        var firmware = Generator.Generate(view.Draft.Read().PanelOrThrow, new FirmwareOptions(target, view.Texts.FirstOrDefault()));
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
        var panel = (JsonSerializer.Deserialize(body.GetBuffer().AsSpan(0, cut), Messages.Default.Draft) ?? throw new JsonException()).Read().PanelOrThrow;
        using var capture = Capture.Open(NameIn(request), new MemoryStream(body.GetBuffer(), cut + 1, (int)body.Length - cut - 1));

        List<ReadingInfo> readings = [];
        var result = Decoder.Run(Decoder.PanelNamedBy(panel, capture) ?? panel, capture, new DecodeOptions
        {
            OnProgress = request.HttpContext.RequestAborted.ThrowIfCancellationRequested,
            OnReading = (time, picture) => readings.AddRange(readings.Count < Film.MostShots ? [new ReadingInfo(time, picture.Text, picture.Frame.Lit.Select(segment => segment.Index))] : []),
        });
        IEnumerable<Finding> cutShort = readings.Count < Film.MostShots ? [] : [Finding.Warning("too-large", Invariant($"Only the first {Film.MostShots} readings are shown. The decode command lists all."))];
        return new Decoded(readings, [SvgPicture.Opacity(0), SvgPicture.Opacity(1)], result.Electrical, Answers.Findings(result.Findings.Concat(cutShort)));
    }

    /// <summary>One application runs at a time, and only while the page keeps looking.</summary>
    private PictureInfo RunDemo(DemoRequest request)
    {
        lock (_gate)
        {
            if (request.Restart || _demo?.Name != request.Name)
            {
                var application = ReferenceApplication.All.FirstOrDefault(known => known.Name == request.Name) ?? throw Catalogue.Unknown(request.Name);
                _demo?.Bench.Dispose();
                _demo = (request.Name, new LiveBench(Panel.FromCatalogue(application.Name), application.RunAsync, application.Controls.Select(control => (control.Key, control.Pin, control.OtherPin))));
                _lookedAt = Stopwatch.GetTimestamp();
            }

            var live = _demo!.Value.Bench;
            live.Press(request.Key?.FirstOrDefault() ?? default);
            live.RunUntil(live.Bench.Elapsed + TimeSpan.FromSeconds(Math.Min(2, Stopwatch.GetElapsedTime(_lookedAt).TotalSeconds)));
            _lookedAt = Stopwatch.GetTimestamp();
            return Answers.Picture(live.Bench.Read(), []);
        }
    }
}
