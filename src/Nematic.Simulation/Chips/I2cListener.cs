namespace Nematic.Simulation;

/// <summary>Turns the edges of SCL and SDA into starts, bytes and stops.</summary>
internal sealed class I2cListener(ProtocolLog log, double fastestHz)
{
    public const int Clock = 0,
        Data = 1;

    private double _clockAt = double.NegativeInfinity;
    private int _bits;
    private bool _started,
        _everStarted;

    public enum Event
    {
        None,
        Start,
        Stop,

        /// <summary>Eight bits are in <see cref="Byte"/>.</summary>
        Byte,
        Acknowledged,
        Refused,
    }

    public int Byte { get; private set; }

    /// <summary>Whether the next clock is the one that acknowledges a byte.</summary>
    public bool AwaitsAcknowledge => _started && _bits == 8;

    /// <summary>Other devices on the bus may be faster, so their transfers are not timed.</summary>
    public bool ChecksTiming { get; set; }

    public Event Take(Edges edges)
    {
        if (edges.Changed(Data) && edges.IsHigh(Clock) && !edges.Changed(Clock))
        {
            // The rise of SCL before a start or stop is counted as a bit.
            if (_started && _bits > 1)
            {
                log.Unread(edges.Time, "An I2C transfer ended in the middle of a byte.");
            }

            (_started, _bits, _clockAt) = (edges.Fell(Data), 0, double.NegativeInfinity);
            _everStarted |= _started;
            return _started ? Event.Start : Event.Stop;
        }

        if (!edges.Changed(Clock))
        {
            return Event.None;
        }

        if (!_started)
        {
            if (!_everStarted && ++_bits == 4)
            {
                log.Unread(edges.Time, "The capture begins in the middle of a transfer, which cannot be read.");
            }

            return Event.None;
        }

        return OnClock(edges);
    }

    private Event OnClock(Edges edges)
    {
        var least =
            fastestHz > 100_000
                ? edges.IsHigh(Clock)
                    ? 1.3e-6
                    : 0.6e-6
                : edges.IsHigh(Clock)
                    ? 4.7e-6
                    : 4e-6;
        log.AtLeast(edges.Time, ChecksTiming ? _clockAt : double.NegativeInfinity, least, "A half period of SCL");
        _clockAt = edges.Time;
        if (!edges.IsHigh(Clock))
        {
            return Event.None;
        }

        if (_bits == 8)
        {
            _bits = 0;
            return edges.IsHigh(Data) ? Event.Refused : Event.Acknowledged;
        }

        Byte = ((Byte << 1) | (edges.IsHigh(Data) ? 1 : 0)) & 0xFF;
        return ++_bits == 8 ? Event.Byte : Event.None;
    }
}
