namespace Nematic.Drivers;

/// <summary>
/// Books how long each phase really lasted. The two phases of a common put opposite voltages on every segment,
/// so the glass is free of DC just when each common has spent as long in one as in the other.
/// </summary>
internal sealed class ChargeLedger(Glass glass)
{
    /// <summary>For each common, the ticks in its positive phase less those in its negative one.</summary>
    private readonly long[] _debts = new long[glass.Commons.Count];
    private readonly long[] _settled = new long[glass.Commons.Count];

    /// <summary>
    /// For each terminal, the ticks above half the supply less those below, up to the last <see cref="Settle"/>.
    /// </summary>
    private readonly long[] _charges = new long[glass.Commons.Count + glass.Pins.Count];

    public long this[int common] => _debts[common];

    public void Book(Phase phase, long ticks) => _debts[phase.Common] += phase.Positive ? ticks : -ticks;

    /// <summary>The largest debt, were the phase that is running to end now.</summary>
    public long WorstDebt(Phase? running, long ticks)
    {
        var worst = 0L;
        for (var common = 0; common < _debts.Length; common++)
        {
            var open =
                running is { } phase && phase.Common == common
                    ? phase.Positive
                        ? ticks
                        : -ticks
                    : 0;
            worst = Math.Max(worst, Math.Abs(_debts[common] + open));
        }

        return worst;
    }

    /// <summary>Charges the terminals for the debts run up under this frame. Call it at the end of a cycle.</summary>
    public void Settle(Frame frame)
    {
        for (var common = 0; common < _debts.Length; common++)
        {
            var debt = _debts[common] - _settled[common];
            _settled[common] = _debts[common];
            _charges[common] += debt;
            for (var pin = 0; debt != 0 && pin < glass.Pins.Count; pin++)
            {
                _charges[_debts.Length + pin] += frame[common, pin] ? -debt : debt;
            }
        }
    }

    /// <summary>Stops trying to repay. The charge stays on the books.</summary>
    public void WriteOff(Frame frame)
    {
        Settle(frame);
        Array.Clear(_debts);
        Array.Clear(_settled);
    }

    /// <summary>The largest charge on any segment, in ticks at the full supply.</summary>
    public double WorstCharge()
    {
        var worst = 0L;
        for (var i = 0; i < glass.Segments.Count; i++)
        {
            worst = Math.Max(
                worst,
                Math.Abs(_charges[_debts.Length + glass.Segments[i].Pin] - _charges[glass.Segments[i].Common])
            );
        }

        return worst / 2.0;
    }
}
