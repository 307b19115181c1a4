namespace Nematic.Drivers;

/// <summary>Touches only the bits of wired crossings, and only where they differ.</summary>
internal sealed class RegistersDriver(RegistersDrive drive, Connection connection)
    : ChipDriver(drive, connection, drive.Wiring.Chips(1))
{
    protected override void SendEverything()
    {
        SendChanges([]);
        SendPower();
    }

    protected override void SendChanges(ReadOnlySpan<ushort> held)
    {
        // Without a control register, standby can only blank the glass.
        var shows = IsAwake || drive.Control is not null;
        foreach (var register in drive.Crossings.GroupBy(crossing => drive.BitOf(crossing.Output, crossing.Backplane) / 8))
        {
            var (mask, value) = (0, 0);
            foreach (var (output, backplane) in register)
            {
                var bit = 1 << (drive.BitOf(output, backplane) % 8);
                mask = mask | bit;
                value = shows && ((Wanted[output] >> backplane) & 1) != 0 ? value | bit : value;
            }

            Store(drive.DataAddress + register.Key, mask, value);
        }
    }

    protected override void SendPower()
    {
        if (drive.Control is { } control)
        {
            Store(control.Address, control.Mask, IsAwake ? control.On : control.Off);
        }
        else
        {
            SendChanges([]);
        }
    }

    private void Store(long address, int mask, int value)
    {
        ref var register = ref Connection.Hardware.Registers.Span[(int)(address - drive.Origin)];
        if ((register & mask) != (value & mask))
        {
            register = (byte)((register & ~mask) | (value & mask));
        }
    }
}
