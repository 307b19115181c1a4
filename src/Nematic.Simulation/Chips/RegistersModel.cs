using Nematic.Drivers;

namespace Nematic.Simulation;

/// <summary>An on-chip controller. It has no wires to the host, only the memory that both see.</summary>
internal sealed class RegistersModel(RegistersDrive drive, ISignalSink terminals) : Controller(drive, terminals, 0)
{
    /// <summary>For the MC68HC705L16, LCDCR and the twenty data registers after it.</summary>
    public byte[] Memory { get; } = new byte[drive.IsPreset ? 21 : drive.Length];

    public override Levels? Levels =>
        drive.IsPreset ? LevelsOf705(Memory[0])
        : drive.Control is not { } control
        || (Memory[control.Address - drive.Origin] & control.Mask) == (control.On & control.Mask)
            ? drive.Levels
        : null;

    public override int Shown(int output)
    {
        if (drive.IsPreset)
        {
            return (Memory[1 + (output / 2)] >> (4 * (output % 2))) & 0xF;
        }

        var bits = 0;
        for (var backplane = 0; backplane < drive.Levels.Commons; backplane++)
        {
            var (offset, bit) = Math.DivRem((drive.CommonStride * backplane) + (drive.PinStride * output), 8);
            bits |= ((Memory[drive.DataAddress - drive.Origin + offset] >> bit) & 1) << backplane;
        }

        return bits;
    }

    public override void PowerOn(Random random)
    {
        random.NextBytes(Memory);
        if (drive.Control is { } control)
        {
            Memory[control.Address - drive.Origin] = drive.IsPreset ? default : control.Off;
        }
    }

    private static Levels? LevelsOf705(byte lcdcr) =>
        (lcdcr >> 5) switch
        {
            0b100 => Drivers.Levels.Biased(4, 3),
            0b101 => Drivers.Levels.Biased(1, 1),
            0b110 => new Levels(2, Idle: 0.5, On: 0, Off: 0.5),
            0b111 => Drivers.Levels.Biased(3, 3),
            _ => null,
        };
}
