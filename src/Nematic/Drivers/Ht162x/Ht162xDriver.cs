using System.Device.Spi;

namespace Nematic.Drivers;

internal sealed class Ht162xDriver : ChipDriver
{
    private const int CommandId = 0b100,
        WriteId = 0b101;
    private const int HeaderBits = 9;

    private readonly Ht162xDrive _drive;
    private readonly SpiDevice? _spi;
    private readonly int _select,
        _clock,
        _data;
    private readonly List<bool> _bits = [];

    public Ht162xDriver(Ht162xDrive drive, Connection connection)
        : base(drive, connection, Ht162xDrive.Outputs)
    {
        _drive = drive;
        _spi = SpiPort.Open(drive.Spi, connection, SpiMode.Mode3, drive.ClockHz);
        if (_spi is null)
        {
            _select = connection.Open(drive.HostOf(Ht162xDrive.Select), level: true);
            _clock = connection.Open(drive.HostOf(Ht162xDrive.Clock), level: true);
            _data = connection.Open(drive.HostOf(Ht162xDrive.Data), level: true);
        }

        // The chip's own reset takes a millisecond.
        connection.Pause(1_000_000);
    }

    protected override void SendEverything()
    {
        SendCommands(_drive.SetUpCommands);
        SendCells(0, _drive.Cells);
        SendPower();
    }

    protected override void SendChanges(ReadOnlySpan<ushort> held)
    {
        var before = held.ToArray();
        List<int> changed =
        [
            .. Enumerable.Range(0, _drive.Cells).Where(address => CellOf(before, address) != CellOf(Wanted, address)),
        ];
        foreach (var (first, count) in Bursts.Covering(changed, cells => OnTheWire(HeaderBits + (4 * cells))))
        {
            SendCells(first, count);
        }
    }

    protected override void SendPower() => SendCommands(IsAwake ? Ht162xDrive.WakeCommands : Ht162xDrive.StandbyCommands);

    private int OnTheWire(int bits) => _spi is null ? bits : (bits + 7) / 8 * 8;

    private int CellOf(ushort[] outputs, int address) =>
        _drive.IsHt1622 ? (outputs[address / 2] >> (address % 2 * 4)) & 0xF : outputs[address];

    /// <summary>SPI sends whole bytes, which five commands make, so the last is repeated.</summary>
    private void SendCommands(byte[] commands)
    {
        _bits.Clear();
        Append(CommandId, 3);
        for (var i = 0; i < commands.Length || _bits.Count < OnTheWire(_bits.Count); i++)
        {
            Append(commands[Math.Min(i, commands.Length - 1)] << 1, 9);
        }

        Send();
    }

    /// <summary>
    /// The address goes MSB first and the data LSB first. SPI pads with the true bits of the cells that follow.
    /// </summary>
    private void SendCells(int first, int count)
    {
        _bits.Clear();
        Append(WriteId, 3);
        Append(first, 6);
        for (var bit = 0; _bits.Count < OnTheWire(HeaderBits + (4 * count)); bit++)
        {
            _bits.Add(((CellOf(Wanted, (first + (bit / 4)) % _drive.Cells) >> (bit % 4)) & 1) != 0);
        }

        Send();
    }

    private void Append(int value, int length)
    {
        for (var bit = length - 1; bit >= 0; bit--)
        {
            _bits.Add(((value >> bit) & 1) != 0);
        }
    }

    private void Send()
    {
        if (_spi is not null)
        {
            _spi.Write([.. _bits.Chunk(8).Select(bits => (byte)bits.Aggregate(0, (all, bit) => (all << 1) | (bit ? 1 : 0)))]);
            return;
        }

        // A failed write may have left a frame open, and only a high CS ends it.
        Set(_select, true);
        Set(_clock, true);
        Set(_select, false);
        foreach (var bit in _bits)
        {
            Connection.Pins.Write(_data, bit);
            Set(_clock, false);
            Set(_clock, true);
        }

        Set(_select, true);
    }

    private void Set(int pin, bool high)
    {
        Connection.Pins.Write(pin, high);
        Connection.Pause((long)Math.Ceiling(0.5e9 / _drive.ClockHz));
    }
}
