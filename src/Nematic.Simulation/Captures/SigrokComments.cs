namespace Nematic.Simulation;

/// <summary>What sigrok says in the comments above a CSV. By default its headings are only units, such as <c>logic</c>.</summary>
internal sealed class SigrokComments(List<string> rows)
{
    public double? Rate { get; } =
        rows.Select(row => row.Split("Samplerate:") is [_, var stated] ? SampleRate.Parse(stated) : null)
            .FirstOrDefault(rate => rate is not null);

    /// <summary>The names of the last columns; empty in a CSV from elsewhere.</summary>
    public string[] Channels { get; } =
        rows.Find(row => row.StartsWith("; Channels (", StringComparison.Ordinal))?.Split(':', 2) is [_, var names]
            ? names.Split(',', StringSplitOptions.TrimEntries)
            : [];

    /// <summary>
    /// The seconds in one unit of the time column. It counts ms, µs or ns, whichever first resolves a sample,
    /// and adds a whole number of them for each.
    /// </summary>
    public static double TimeScaleAt(double rate)
    {
        var unitsPerSecond = 1.0;
        while (unitsPerSecond < rate)
        {
            unitsPerSecond *= 1000;
        }

        return 1 / (rate * Math.Floor(unitsPerSecond / rate));
    }
}
