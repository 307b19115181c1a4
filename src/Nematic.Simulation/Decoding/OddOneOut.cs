using System.Numerics;

namespace Nematic.Simulation;

/// <summary>
/// A logic analyser reads every middle level as 0 or 1, so the selected common shows only as the one that differs from
/// the rest. This gives the meter that common at its rail and the others at half; phases with no odd one are left out.
/// </summary>
internal sealed class OddOneOut(Meter meter, int commons, int watched, bool? restsHigh) : ISignalSink
{
    private int _high;

    public void Change(double time, int channel, double level)
    {
        if (channel >= commons)
        {
            meter.Change(time, channel, level);
            return;
        }

        _high = level > Level.Half ? _high | (1 << channel) : _high & ~(1 << channel);
        var (highs, lows) = (_high & watched, ~_high & watched);
        var odd =
            restsHigh != true && BitOperations.IsPow2(highs) ? highs
            : restsHigh != false && BitOperations.IsPow2(lows) ? lows
            : 0;
        for (var common = 0; common < commons; common++)
        {
            meter.Change(time, common, odd == 1 << common ? Level.Of(odd == highs) : Level.Half);
        }
    }
}
