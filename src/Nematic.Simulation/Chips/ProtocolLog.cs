namespace Nematic.Simulation;

/// <summary>What a chip model objected to or passed over: each kind once, with when it first happened and how often.</summary>
internal sealed class ProtocolLog
{
    private readonly OrderedDictionary<string, (Finding First, double Time, long Count)> _entries = [];

    public long Frames { get; set; }

    /// <summary>How far off a measured time may be, as in a sampled capture.</summary>
    public double Resolution { get; set; } = 1e-10;

    public IEnumerable<Finding> Findings =>
        _entries.Values.Select(entry =>
            entry.First.And(
                entry.Count > 1
                    ? Invariant($"({entry.Count} times, first at {entry.Time:0.000000} s)")
                    : Invariant($"(at {entry.Time:0.000000} s)")
            )
        );

    /// <summary>How often the traffic made no sense, timing aside.</summary>
    public long Complaints =>
        _entries.Values.Where(entry => entry.First.Code is "bus-protocol" or "unread-frame").Sum(entry => entry.Count);

    public void Protocol(double time, string message) => Add(time, message, () => Finding.Warning("bus-protocol", message));

    public void Unread(double time, string message) => Add(time, message, () => Finding.Warning("unread-frame", message));

    public void PassedOver(double time, string message) => Add(time, message, () => Finding.Note("other-traffic", message));

    /// <summary>
    /// Warns if less than <paramref name="least"/> seconds have passed since an earlier edge, where there was one.
    /// </summary>
    public void AtLeast(double time, double since, double least, string what)
    {
        if (time - since + Resolution < least && !Count(what))
        {
            TooShort(time, since, least, what);
        }
    }

    private void TooShort(double time, double since, double least, string what) =>
        Add(time, what, () =>
            Finding.Warning(
                "bus-timing",
                $"{what} was {Units.Si(time - since, "s")}, but the chip needs {Units.Si(least, "s")}. Slow the bus down."
            )
        );

    public void Add(double time, string kind, Func<Finding> finding)
    {
        if (!Count(kind))
        {
            _entries[kind] = (finding(), time, 1);
        }
    }

    private bool Count(string kind)
    {
        var known = _entries.TryGetValue(kind, out var entry);
        if (known)
        {
            _entries[kind] = entry with { Count = entry.Count + 1 };
        }

        return known;
    }
}
