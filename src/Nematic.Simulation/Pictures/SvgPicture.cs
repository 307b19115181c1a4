using System.Globalization;
using System.Security;
using System.Text;

namespace Nematic.Simulation;

/// <summary>The darkness of each segment from some moment on.</summary>
internal sealed record Shot(double Time, double[] Darkness);

/// <summary>Draws the glass as SVG that looks like an LCD.</summary>
internal static class SvgPicture
{
    private const float Bezel = 10;

    /// <summary>Even clear segments show a little on real glass.</summary>
    private const double ClearOpacity = 0.07,
        DarkOpacity = 0.92;

    public static string Still(Glass glass, double[] darkness, string title) =>
        Animated(glass, [new Shot(0, darkness)], 0, title);

    /// <summary>
    /// Plays the shots in a loop of so many seconds. Where animation does not run, it shows the fullest of them.
    /// </summary>
    public static string Animated(Glass glass, IReadOnlyList<Shot> shots, double seconds, string title)
    {
        var drawing = new GlassDrawing(glass);
        var width = MathF.Ceiling(drawing.Width);
        var height = MathF.Ceiling(drawing.Height);
        var outerWidth = width + (2 * Bezel);
        var outerHeight = height + (2 * Bezel);
        var svg = new StringBuilder(
            Invariant(
                $"""
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="{-Bezel} {-Bezel} {outerWidth} {outerHeight}"
                  width="{outerWidth}" height="{outerHeight}" role="img">
                <title>{Escape(title)}</title>
                <defs>
                <linearGradient id="lcd-glass" x2="0.25" y2="1">
                  <stop stop-color="#c6d0b8"/><stop offset="1" stop-color="#a9b79c"/></linearGradient>
                <filter id="lcd-depth">
                  <feDropShadow dx="1.6" dy="2.2" stdDeviation="1.1" flood-color="#1b241c" flood-opacity="0.28"/></filter>
                </defs>
                <rect x="{-Bezel}" y="{-Bezel}" width="{outerWidth}" height="{outerHeight}" rx="16" fill="#2a2e33"/>
                <rect width="{width}" height="{height}" rx="7" fill="url(#lcd-glass)" stroke="#14171a" stroke-width="1.5"/>
                <g fill="#141c17" filter="url(#lcd-depth)" font-family="ui-monospace,'DejaVu Sans Mono',Menlo,Consolas,monospace"
                  font-size="16" font-weight="700">

                """
            )
        );
        var poster = shots.MaxBy(shot => shot.Darkness.Sum())!;
        foreach (var (segment, element) in drawing.Shapes)
        {
            svg.Append(
                    CultureInfo.InvariantCulture,
                    $"<g data-segment=\"{segment.Index}\" opacity=\"{Opacity(poster.Darkness[segment.Index])}\">"
                )
                .Append(glass.Matrix is null ? $"<title>{Escape(segment.Label)}</title>" : "")
                .Append(element)
                .Append(Animation(segment, shots, seconds))
                .Append("</g>\n");
        }

        return svg.Append("</g>\n</svg>\n").ToString();
    }

    public static string Escape(string text) =>
        SecurityElement.Escape(
            string.Concat(PlainText.Of(text).EnumerateRunes().Where(rune => rune.Value is not (0xFFFE or 0xFFFF)))
        );

    public static string Opacity(double darkness) =>
        Invariant($"{ClearOpacity + ((DarkOpacity - ClearOpacity) * darkness):0.##}");

    private static string Animation(Segment segment, IReadOnlyList<Shot> shots, double seconds)
    {
        List<(double Time, string Opacity)> changes = [];
        foreach (var shot in shots)
        {
            if (Opacity(shot.Darkness[segment.Index]) is var opacity && (changes.Count == 0 || changes[^1].Opacity != opacity))
            {
                changes.Add((shot.Time - shots[0].Time, opacity));
            }
        }

        var times = string.Join(';', changes.Select(change => Invariant($"{Math.Min(1, change.Time / seconds):0.#####}")));
        return changes.Count < 2
            ? ""
            : Invariant($"<animate attributeName=\"opacity\" calcMode=\"discrete\" dur=\"{seconds:0.###}s\" ")
                + Invariant($"repeatCount=\"indefinite\" keyTimes=\"{times}\" ")
                + Invariant($"values=\"{string.Join(';', changes.Select(change => change.Opacity))}\"/>");
    }
}
