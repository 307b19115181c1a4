using Nematic.Drivers;
using Nematic.Simulation;

namespace Nematic.Studio;

/// <summary>What the libraries worked out, in the shapes that <c>Page/types.d.ts</c> declares.</summary>
internal static class Answers
{
    public static object Description(Draft draft, PanelReport report)
    {
        var (glass, panel) = (report.Glass, report.Panel);
        return new
        {
            Findings = Findings([.. report.Findings, .. panel?.Check().Where(finding => finding.Code is not ("ghosting" or "faint" or "frame-rate" or "no-rating")) ?? []], report),
            Assumptions = report.Assumptions.Select(assumption => new { assumption.Text, Key = $"[{assumption.Section}] {assumption.Line}" }),
            Svg = glass is null ? null : SvgPicture.Still(glass, new double[glass.Segments.Count], draft.Name),
            Segments = glass?.Segments.Select(segment => new { segment.Label, Cell = report.Table is null ? null : CellOf(report.Table.Cells[segment.Index], report) }) ?? [],
            Fields = panel?.Lines.Where(line => line.Positions.Count > 0).Select(line => new { line.Name, Length = line.WholeCount }) ?? [],
            Drive = panel is null ? null : DriveOf(draft, panel),
            PanelFile = panel is null ? null : PanelWriter.Write(report),
        };
    }

    public static object Picture(Reading reading, IEnumerable<Finding> findings) => new
    {
        reading.Text,
        Opacities = reading.Darkness.Select(SvgPicture.Opacity),
        Lit = reading.Frame.Lit.Select(segment => segment.Index),
        reading.Electrical,
        Findings = Findings(findings.Concat(reading.Findings), null),
    };

    public static object Findings(IEnumerable<Finding> findings, PanelReport? report) => findings.OrderByDescending(finding => finding.Severity).Select(finding => new
    {
        Severity = finding.Severity.ToString().ToLowerInvariant(),
        finding.Code,
        Message = finding.Cells.Count == 0 && finding.Place is { Line: > 0 } place ? $"{place}: {finding.Message}" : finding.Message,
        Cells = report?.Table is null ? [] : finding.Cells.Select(cell => CellOf(cell, report)),
        Mend = report?.Table is null ? [] : finding.Mend.Select(edit => new { Cell = CellOf(edit.Cell, report), edit.Text }),
    });

    public static string CSharp(View view, Panel panel) => string.Join('\n', [
        "using Nematic;",
        "",
        $"using var display = Panel.Load({Literal($"{view.Draft.Name}.toml")}).Open();",
        .. view.TextsOn(panel).Where((text, index) => index == 0 || text.Text.Length > 0)
            .Select((text, index) => $"display{(index == 0 ? "" : $".Field({Literal(text.Line.Name)})")}.Show({Literal(text.Text)});"),
        .. view.Flipped.Select(panel.Glass.Segments.ElementAtOrDefault).OfType<Segment>().Intersect(panel.Glass.Icons).Select(icon => $"display.Icon({Literal(icon.Label)}).On();"),
        "Console.ReadLine();",
    ]);

    private static string Literal(string text) => $"\"{PlainText.Of(text.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";

    /// <summary>The page keeps blank rows that the reader drops, so a row is found by its line.</summary>
    private static long[] CellOf(CellAddress cell, PanelReport report) => [report.Table!.Grid[cell.Row, 0].Place.Line - 1, cell.Column];

    private static object DriveOf(Draft draft, Panel panel)
    {
        var (drive, thresholds) = (panel.Drive, draft.ForTheBench(panel).Thresholds);
        var top = Math.Max(thresholds.Dark * 1.5, drive.OnRms * 1.08);
        return new
        {
            drive.Kind,
            Kinds = DesignCheck.Alternatives(panel).Select(other => new { other.Kind, Pins = other.HostPinCount }),
            drive.Volts,
            MostVolts = Math.Max(drive is Mm58201Drive ? 12 : 6, Math.Ceiling(drive.Volts)),
            drive.FrameHz,
            SetsOwnRate = drive is Ht162xDrive,
            DeadTime = drive is HostDrive ? drive.DeadTime : (double?)null,
            drive.OnRms,
            drive.OffRms,
            IsRated = panel.Ratings.Thresholds is not null,
            thresholds.Clear,
            thresholds.Dark,
            Curve = Enumerable.Range(0, 81).Select(i => new[] { top * i / 80, thresholds.Darkness(top * i / 80) }),
        };
    }
}
