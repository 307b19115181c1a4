using Nematic.Drivers;

namespace Nematic.Simulation;

/// <summary>
/// A cascade of PCF8576, PCF8562 or PCF8566. All obey every command, so they share one mode, pointer and sub-address counter.
/// </summary>
internal sealed class Pcf857xModel : Controller
{
    private const int LongestDescribed = 400;

    private readonly Pcf857xDrive _drive;
    private readonly I2cListener _bus;
    private readonly List<byte> _bytes = [];
    private Levels _mode;
    private Expecting _expecting;
    private bool _enabled = true,
        _acknowledges;
    private int _pointer,
        _counter,
        _writtenBank,
        _shownBank,
        _commands;
    private double _start;

    public Pcf857xModel(Pcf857xDrive drive, ISignalSink terminals)
        : base(drive, terminals, drive.Chips * drive.OutputsEach) =>
        (_drive, _mode, _counter, _bus) = (
            drive,
            drive.Levels,
            drive.Subaddress,
            new I2cListener(Log, drive.Kind == "pcf8562" ? 400_000 : 100_000)
        );

    private enum Expecting
    {
        Nothing,
        Address,
        Command,
        Data,
    }

    public override Levels? Levels => _enabled ? _mode : null;

    public override bool InFrame => _expecting >= Expecting.Command;

    protected override bool HasPullUps => true;

    /// <summary>The second bank is rows 2 and 3, and exists only with one or two backplanes.</summary>
    protected override int FirstRowShown => _mode.Commons <= 2 ? 2 * _shownBank : 0;

    public override bool PullsLow(int input) => input == I2cListener.Data && _bus.AwaitsAcknowledge && _acknowledges;

    public override void PowerOn(Random random)
    {
        base.PowerOn(random);
        _mode = Drivers.Levels.Biased(4, 3);
        _enabled = false;
        _pointer = 0;
        _counter = 0;
        _writtenBank = 0;
        _shownBank = 0;
    }

    protected override void OnEdges(Edges edges)
    {
        switch (_bus.Take(edges))
        {
            case I2cListener.Event.Start:
                Finish(edges.Time);
                (_expecting, _start) = (Expecting.Address, edges.Time);
                break;
            case I2cListener.Event.Stop:
                Finish(edges.Time);
                break;
            case I2cListener.Event.Byte:
                TakeByte(edges.Time, _bus.Byte);
                break;
            case I2cListener.Event.Refused when _acknowledges:
                Log.Add(edges.Time, "refused", static () =>
                    Finding.Warning(
                        "no-acknowledge",
                        "A byte was not acknowledged on the wire; it was read as if it had been. "
                            + "Check that the chip is there and powered."
                    )
                );
                break;
        }
    }

    private void TakeByte(double time, int value)
    {
        _acknowledges = _expecting != Expecting.Nothing;
        if (InFrame && _bytes.Count < LongestDescribed)
        {
            _bytes.Add((byte)value);
        }

        switch (_expecting)
        {
            case Expecting.Address when value == _drive.Address << 1:
                (_expecting, _bus.ChecksTiming) = (Expecting.Command, true);
                break;
            case Expecting.Address:
                (_expecting, _acknowledges) = (Expecting.Nothing, false);
                var hint =
                    (value >> 1) is 0x38 or 0x39 or 0x3E or 0x3F && value % 2 == 0
                        ? Invariant($" If that is the display, pass --address 0x{value >> 1:X2}, or set it under [drive].")
                        : "";
                Log.PassedOver(time, Invariant($"I2C traffic for address 0x{value >> 1:X2} was passed over.{hint}"));
                break;
            case Expecting.Command:
                Obey(time, value & 0x7F);
                _expecting = value >= 0x80 ? Expecting.Command : Expecting.Data;
                _commands++;
                break;
            case Expecting.Data:
                if (
                    _bytes.Count == _commands + 1
                    && (_counter < _drive.Subaddress || _counter >= _drive.Subaddress + _drive.Chips)
                )
                {
                    Log.PassedOver(
                        time,
                        Invariant($"Data for sub-address {_counter} was passed over. ")
                            + Invariant($"If that is the display, set subaddress = {_counter}.")
                    );
                }

                _acknowledges = StoreByte(value);
                break;
        }
    }

    private void Obey(double time, int command)
    {
        switch (command)
        {
            case < 0x40 when command < _drive.OutputsEach:
                _pointer = command;
                break;
            case >= 0x40 and < 0x60:
                _mode = Drivers.Levels.Biased((command & 3) == 0 ? 4 : command & 3, (command & 4) != 0 ? 2 : 3);
                _enabled = (command & 8) != 0;
                WasSetUp = true;
                break;
            case >= 0x60 and < 0x68:
                _counter = command & 7;
                break;
            case >= 0x78 and < 0x7C:
                (_writtenBank, _shownBank) = ((command >> 1) & 1, command & 1);
                break;
            case >= 0x70 and < 0x78:
                if ((command & 3) != 0)
                {
                    Log.Add(time, "blink", static () =>
                        Finding.Note("chip-blinks", "The chip was told to blink the whole picture; readings show it steady.")
                    );
                }

                break;
            default:
                Log.Protocol(time, Invariant($"The command {command:X2} is undefined on this chip, or points past its RAM."));
                break;
        }
    }

    /// <summary>
    /// Fills each output's rows in turn. Tells whether the byte ended in a chip that is there to acknowledge it.
    /// </summary>
    private bool StoreByte(int value)
    {
        var (rows, row, present) = (_mode.Commons, 0, false);
        for (var mask = 0x80; mask != 0; mask >>= 1)
        {
            var chip = _counter - _drive.Subaddress;
            present = chip >= 0 && chip < _drive.Chips;
            if (present)
            {
                Store(
                    (chip * _drive.OutputsEach) + _pointer,
                    1 << (row + (rows <= 2 ? 2 * _writtenBank : 0)),
                    (value & mask) != 0 ? 0xF : 0
                );
            }

            if (++row == rows || mask == 1)
            {
                (row, _pointer) = (0, (_pointer + 1) % _drive.OutputsEach);
                _counter = _pointer == 0 ? (_counter + 1) % 8 : _counter;
            }
        }

        return present;
    }

    private void Finish(double time)
    {
        if (_bytes.Count > 0)
        {
            EndFrame(_start, time, () =>
                $"command {Hex(_bytes.Take(_commands))}"
                + (_bytes.Count > _commands ? $" data {Hex(_bytes.Skip(_commands))}" : "")
            );
        }

        _bytes.Clear();
        (_expecting, _commands, _acknowledges, _bus.ChecksTiming) = (Expecting.Nothing, 0, false, false);

        static string Hex(IEnumerable<byte> bytes) => string.Join(' ', bytes.Select(value => Invariant($"{value:X2}")));
    }
}
