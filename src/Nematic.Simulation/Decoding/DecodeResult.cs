namespace Nematic.Simulation;

/// <summary>What a capture came to, besides its readings.</summary>
internal sealed record DecodeResult(Electrical? Electrical, long? BusFrames, IReadOnlyList<Finding> Findings)
{
    /// <summary>Adds what the bus told to what was measured on the pins, saying nothing twice.</summary>
    public DecodeResult With(DecodeResult bus) =>
        new(
            Electrical is null || bus.Electrical?.DcMillivolts > Electrical.DcMillivolts ? bus.Electrical : Electrical,
            bus.BusFrames,
            [.. bus.Findings.Where(IsNews), .. Findings]
        );

    private bool IsNews(Finding told) => !Findings.Any(own => own.Code == told.Code && own.Severity >= told.Severity);
}
