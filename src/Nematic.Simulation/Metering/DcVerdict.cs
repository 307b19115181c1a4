namespace Nematic.Simulation;

/// <summary>The worst DC in a stretch of time, and what probably caused it.</summary>
internal sealed record DcVerdict(double Millivolts, Finding? Breach)
{
    public static DcVerdict None { get; } = new(0, null);

    public DcVerdict OrWorse(DcVerdict other) =>
        (Breach is not null, Millivolts).CompareTo((other.Breach is not null, other.Millivolts)) >= 0 ? this : other;

    /// <param name="panel">The panel.</param>
    /// <param name="stretch">Whole cycles, or a standstill.</param>
    /// <param name="segments">The segments that can be judged.</param>
    /// <param name="stopped">Whether it is a standstill.</param>
    /// <param name="doubt">The DC that the measurement itself may have added, as a part of the supply.</param>
    public static DcVerdict Of(
        Panel panel,
        Stretch stretch,
        IReadOnlyList<Segment> segments,
        bool stopped = false,
        double doubt = 0
    )
    {
        var limit = panel.Ratings.MostDcMillivolts;
        var worst = segments.Select(Millivolts).DefaultIfEmpty().Max();
        if (worst <= limit + (doubt * panel.Drive.Volts * 1000))
        {
            return new(worst, null);
        }

        var harmed = segments.Where(segment => Millivolts(segment) > limit).OrderByDescending(Millivolts).ToList();
        var cause = stopped
            ? "The refresh stopped with voltage on the pins: drive them all to one level before stopping."
            : Cause(panel.Glass, stretch, harmed.FindAll(segment => Millivolts(segment) > worst / 4), segments);
        return new(
            worst,
            Finding.Error(
                "dc",
                Invariant($"Up to {worst:0.#} mV of DC, where the glass stands {limit} mV, ")
                    + Invariant($"on {Names.List(harmed.Select(segment => segment.Label))} from {stretch.Start:0.000###} s to ")
                    + Invariant($"{stretch.Start + stretch.Seconds:0.000###} s. {cause}")
            )
        );

        double Millivolts(Segment segment) => Math.Abs(stretch.Dc(segment)) * panel.Drive.Volts * 1000;
    }

    private static string Cause(Glass glass, Stretch stretch, List<Segment> harmed, IReadOnlyList<Segment> judged)
    {
        var commons = harmed.Select(segment => segment.Common).Distinct().ToList();
        var pins = harmed.Select(segment => segment.Pin).Distinct().ToList();
        if (pins is [var pin] && judged.Any(segment => segment.Pin != pin))
        {
            return $"All are on pin {glass.Pins[pin].Name}, which is probably stuck, "
                + "or not inverted in the second half of the cycle.";
        }

        // A long phase also shifts every segment pin, each its own way; a fault of one common leaves them all alike.
        var means = judged.Select(segment => stretch.Mean(glass.Commons.Count + segment.Pin)).ToList();
        var pinsAgree = means.Max() - means.Min() < Math.Abs(stretch.Dc(harmed[0])) / 4;
        return commons is [var common] && pinsAgree && judged.Any(segment => segment.Common != common)
            ? $"All are on {glass.Commons[common].Name}, which is probably stuck, or does not idle at its middle level: "
                + "check its resistors and that its pull-up is off."
            : "One polarity probably lasts longer than the other, or the refresh stalled: "
                + "give each phase and its inverse the same time.";
    }
}
