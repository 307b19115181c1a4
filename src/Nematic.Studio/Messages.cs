using System.Text.Json;
using System.Text.Json.Serialization;
using Nematic.Samples;
using Nematic.Simulation;

namespace Nematic.Studio;

// What goes between the page and the server; Page/types.d.ts is the other side.

internal sealed record StartInfo(Draft? Draft, IReadOnlyList<string> Catalogue, string[] Targets, IEnumerable<DemoInfo> Demos);

internal sealed record DemoInfo(string Name, IReadOnlyList<Control> Controls);

internal sealed record DemoRequest(string Name, string? Key, bool Restart);

internal sealed record Description(
    IEnumerable<FindingInfo> Findings,
    IEnumerable<AssumptionInfo> Assumptions,
    string Summary,
    string? Svg,
    IEnumerable<SegmentInfo> Segments,
    IEnumerable<FieldInfo> Fields,
    DriveInfo? Drive,
    string? PanelFile
);

internal sealed record FindingInfo(
    string Severity,
    string Code,
    string Message,
    IEnumerable<long[]> Cells,
    IEnumerable<EditInfo> Mend
);

internal sealed record EditInfo(long[] Cell, string Text);

internal sealed record AssumptionInfo(string Text, string Key);

internal sealed record SegmentInfo(string Label, long[]? Cell);

internal sealed record FieldInfo(string Name, int Length);

internal sealed record KindInfo(string Kind, int Pins);

internal sealed record DriveInfo(
    string Kind,
    IEnumerable<KindInfo> Kinds,
    double Volts,
    double MostVolts,
    double FrameHz,
    bool SetsOwnRate,
    double? DeadTime,
    double OnRms,
    double OffRms,
    bool IsRated,
    double Clear,
    double Dark,
    IEnumerable<double[]> Curve
);

internal sealed record PictureInfo(
    string Text,
    IEnumerable<string> Opacities,
    IEnumerable<int> Lit,
    Electrical Electrical,
    IEnumerable<FindingInfo> Findings
);

internal sealed record Shown(PictureInfo Picture, SegmentTrace? Trace, string Code);

internal sealed record ReadingInfo(double Time, string Text, IEnumerable<int> Lit);

internal sealed record Decoded(
    IEnumerable<ReadingInfo> Readings,
    string[] Opacities,
    Electrical? Electrical,
    IEnumerable<FindingInfo> Findings
);

internal sealed record Refusal(IEnumerable<FindingInfo> Findings);

[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(StartInfo))]
[JsonSerializable(typeof(View))]
[JsonSerializable(typeof(DemoRequest))]
[JsonSerializable(typeof(Description))]
[JsonSerializable(typeof(Shown))]
[JsonSerializable(typeof(Decoded))]
[JsonSerializable(typeof(Refusal))]
internal sealed partial class Messages : JsonSerializerContext;
