using System.Device.I2c;
using static Nematic.Simulation.I2cListener;

namespace Nematic.Simulation;

/// <summary>An I2C port at 100 kHz that makes real edges, and fails as Linux does when a byte is not acknowledged.</summary>
internal sealed class VirtualI2c : I2cDevice
{
    private const long QuarterClockNs = 2500;

    private readonly Board _board;

    public VirtualI2c(Board board, I2cConnectionSettings settings)
    {
        (_board, ConnectionSettings) = (board, settings);
        board.Set(Clock, Level.High);
        board.Set(Data, Level.High);
    }

    public override I2cConnectionSettings ConnectionSettings { get; }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        Set(Data, false, quarters: 2);
        try
        {
            foreach (var value in (ReadOnlySpan<byte>)[(byte)(ConnectionSettings.DeviceAddress << 1), .. buffer])
            {
                _board.CountWrite();
                for (var bit = 7; bit >= 0; bit--)
                {
                    SendBit(((value >> bit) & 1) != 0);
                }

                var refused = _board.ReadsHigh(Data);
                SendBit(refused);
                if (refused)
                {
                    throw new IOException("No acknowledge on the I2C bus");
                }
            }
        }
        finally
        {
            SendBit(false);
            Set(Data, true, quarters: 2);
        }
    }

    public override void Read(Span<byte> buffer) => throw new NotSupportedException("No chip on the bench answers on I2C.");

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) => Read(readBuffer);

    private void SendBit(bool high)
    {
        Set(Clock, false, quarters: 1);
        Set(Data, high, quarters: 1);
        Set(Clock, true, quarters: 2);
    }

    private void Set(int line, bool high, int quarters)
    {
        _board.Set(line, Level.Of(high));
        _board.Wait(quarters * QuarterClockNs);
    }
}
