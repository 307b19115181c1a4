namespace Nematic.Drivers;

/// <summary>Commons on pins of the host. Those not selected float, and their resistors hold them at half the supply.</summary>
internal sealed class CommonPins(Connection connection, IEnumerable<Output> commons)
{
    private readonly int[] _numbers = [.. commons.Select(common => connection.Open(common.Host!, level: false))];
    private readonly HostPins _pins = connection.Pins;

    /// <summary>The one common that is driven; null while all are, when parked.</summary>
    private int? _selected;

    /// <summary>Lets go of every common but the next, so that no two are ever selected.</summary>
    public void Release(int next)
    {
        for (var common = 0; common < _numbers.Length; common++)
        {
            if (common != next && (_selected ?? common) == common)
            {
                _pins.Float(_numbers[common]);
            }
        }
    }

    public void Select(Phase phase)
    {
        if ((_selected ?? phase.Common) == phase.Common)
        {
            _pins.Write(_numbers[phase.Common], phase.Positive);
        }
        else
        {
            _pins.Drive(_numbers[phase.Common], phase.Positive);
        }

        _selected = phase.Common;
    }

    public void Park()
    {
        _selected = null;
        _pins.Ground(_numbers, mayFloat: true);
    }
}
