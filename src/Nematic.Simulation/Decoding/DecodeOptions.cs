namespace Nematic.Simulation;

internal sealed record DecodeOptions
{
    /// <summary>Bus pins and terminals whose channels are stated.</summary>
    public IReadOnlyList<(string Name, string Channel)> Channels { get; init; } = [];

    /// <summary>How long a chip must hold a picture for it to count.</summary>
    public double SettleSeconds { get; init; } = 0.01;

    public required Action<double, Picture> OnReading { get; init; }

    public Action<BusFrame>? OnFrame { get; init; }

    /// <summary>Called now and then while the capture plays.</summary>
    public Action? OnProgress { get; init; }
}
