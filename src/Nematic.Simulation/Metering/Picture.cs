namespace Nematic.Simulation;

/// <summary>A set of lit segments, read as text. Those on pins that were not probed are unseen.</summary>
internal sealed record Picture(Panel Panel, Frame Frame, IReadOnlySet<Segment>? Unseen = null)
{
    public IEnumerable<(string Name, string Text)> Fields =>
        Panel.Lines.Where(line => line.Positions.Count > 0).Select(line => (line.Name, line.Read(Frame, Unseen)));

    public string Text => Join(Fields);

    public IReadOnlyList<string> Lit => [.. Frame.Lit.Select(segment => segment.Label)];

    public IEnumerable<string> Icons => Panel.Glass.Icons.Where(icon => Frame[icon]).Select(icon => icon.Label);

    public double[] Darkness => [.. Panel.Glass.Segments.Select(segment => Frame[segment] ? 1.0 : 0)];

    public static string Join(IEnumerable<(string Name, string Text)> fields) =>
        string.Join(' ', fields.Select(run => run.Text).Where(text => text.Length > 0));
}
