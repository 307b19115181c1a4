using System.Device.Spi;

namespace Nematic.Drivers;

/// <summary>The SPI port of the machine that a panel file names.</summary>
internal sealed record SpiPort(int Bus, int ChipSelect)
{
    public static SpiPort? Read(Section keys)
    {
        var bus = keys.Integer("spi_bus", 0, 255);
        var chipSelect = keys.Integer("spi_chip_select", 0, 255);
        return (bus ?? chipSelect) is null ? null : new SpiPort(bus ?? 0, chipSelect ?? 0);
    }

    /// <summary>Null where the bus is to be worked by GPIO.</summary>
    public static SpiDevice? Open(SpiPort? port, Connection connection, SpiMode mode, double clockHz) =>
        port is null && connection.Hardware.Spi is null
            ? null
            : connection.OpenSpi(
                new SpiConnectionSettings(port?.Bus ?? 0, port?.ChipSelect ?? 0) { Mode = mode, ClockFrequency = (int)clockHz }
            );
}
