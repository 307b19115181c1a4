using Nematic.Drivers;
using static Nematic.Firmware.CText;

namespace Nematic.Firmware;

/// <summary>
/// Lays the picture out as each drive sends it, so that sending is only copying, and writes the drive's constants.
/// </summary>
internal static class DriveTables
{
    public static PictureLayout Write(Workpiece work, Target target)
    {
        var (source, layout) = work.Drive switch
        {
            HostDrive host => ("multiplex", Multiplexed(work, host, target)),
            Ht162xDrive holtek => ("ht162x", Ht162x(work, holtek)),
            Pcf857xDrive nxp => ("pcf857x", Pcf857x(work, nxp)),
            Mm58201Drive national => ("mm58201", Mm58201(work, national)),
            RegistersDrive registers => ("registers", Registers(work, registers)),
            _ => throw new NematicException(
                "unsupported-drive",
                $"There is no firmware for the {work.Drive.Kind} drive yet. Choose another drive."
            ),
        };
        var flags = work.Template.Flags;
        work.Template.Values["drive"] = source;
        flags["WIDE_INDEX"] = layout.IsWide;
        flags["LARGE_PICTURE"] = layout.Bytes > 24;
        flags["IN_REGISTERS"] = target is AvrTarget && !layout.IsWide;
        work.Tables.Line()
            .Define("PICTURE_BYTES", layout.Bytes)
            .Line($"typedef {(layout.IsWide ? "uint16_t" : "uint8_t")} index_t;");
        return layout;
    }

    private static PictureLayout Multiplexed(Workpiece work, HostDrive drive, Target target)
    {
        var flags = work.Template.Flags;
        var chain = drive as ShiftRegisterDrive;
        var commons = drive.Glass.Commons.Count;
        flags["CHAIN"] = chain is not null;
        flags["HOST_COMMONS"] = chain?.HasCommonOnChain != true;
        flags["STATIC"] = commons == 1;
        flags["DEAD_TIME"] = drive.DeadTime > 0;
        work.Constants.Define("LCD_REFRESH_HZ", Math.Round(1 / drive.PhaseSeconds))
            .Define("LCD_PHASE_US", Invariant($"{Math.Round(drive.PhaseSeconds * 1e6)}UL"))
            .Define("LCD_DEAD_US", Invariant($"{Math.Round(drive.DeadTime / drive.FrameHz * 1e6)}UL"));
        target.WriteTimer(drive);

        IReadOnlyList<int> bits = chain is null ? target.WriteSegmentPins() : [.. drive.Wiring.Pins.Select(pin => pin.Index)];
        var rowBytes = chain?.Chips ?? (bits.Max() / 8) + 1;
        var selects = flags["HOST_COMMONS"] ? target.WriteCommonPins() : [Array.Empty<int>()];
        var unit = rowBytes * (commons - 1) > 255 ? rowBytes : 1;
        if (chain is not null)
        {
            work.Tables.Define("CHIPS", chain.Chips);
        }

        flags["WRITES_SEGMENTS"] = flags.GetValueOrDefault("SEGMENTS_BY_PORT") || flags.GetValueOrDefault("SEGMENTS_BY_PIN");
        var stepBytes = 3 + selects[0].Length;
        var end = drive.Phases.Count * stepBytes;
        work.Tables.Line()
            .Define("SELECT_BYTES", selects[0].Length)
            .Define("ROW_UNIT", unit)
            .Comment(
                "The cycle. Each step has where the next starts, the level of its common, what selects that common, and its row."
            )
            .Table("uint8_t", "steps[]", drive.Phases.Select(StepOf));
        var rowOffsets = Enumerable.Range(0, commons).Select(common => common * rowBytes * 8);
        return new PictureLayout(commons * rowBytes, bits, [.. rowOffsets]);

        TableRow StepOf(Phase phase, int index)
        {
            var next = (index + 1) * stepBytes;
            next = next == end && drive.DeadTime == 0 ? 0 : next;
            int[] step = [next, phase.Positive ? 0xFF : 0, .. selects[phase.Common], phase.Common * rowBytes / unit];
            var name = $"{drive.Glass.Commons[phase.Common].Name}{(phase.Positive ? '+' : '-')}";
            return TableRow.Flat(step.Select(value => Hex(value)), name);
        }
    }

    /// <summary>Only the stretch of RAM that is wired, in whole bytes.</summary>
    private static PictureLayout Ht162x(Workpiece work, Ht162xDrive drive)
    {
        var bitsEach = drive.IsHt1622 ? 8 : 4;
        var outputs = drive.Wiring.Pins.Select(pin => pin.Index).ToList();
        var first = outputs.Min() * bitsEach / 8 * 8;
        work.Template.Flags["HT1622"] = drive.IsHt1622;
        work.Tables.Define("HALF_CLOCK_US", Math.Ceiling(0.5e6 / drive.ClockHz))
            .Comment("The chip takes these highest bit first, so they stand here in reverse.")
            .Define("FIRST_ADDRESS", Hex(Reversed(first / 4, 6)), Invariant($"{first / 4}"));
        string[] names = ["SYS_EN", "LCD_ON", "LCD_OFF", "SYS_DIS", "RC_OSCILLATOR", "BIAS_AND_COMMONS"];
        foreach (
            var (name, code) in names.Zip([.. Ht162xDrive.WakeCommands, .. Ht162xDrive.StandbyCommands, .. drive.SetUpCommands])
        )
        {
            work.Tables.Define(name, Hex(Reversed(code, 8)), Hex(code));
        }

        return new PictureLayout(
            ((((outputs.Max() + 1) * bitsEach) - first) + 7) / 8,
            [.. outputs.Select(output => (output * bitsEach) - first)],
            CommonIndexes(drive)
        );
    }

    /// <summary>
    /// The chip takes the highest bit first, so addresses count down within a byte. At 1:3 a byte holds two outputs.
    /// </summary>
    private static PictureLayout Pcf857x(Workpiece work, Pcf857xDrive drive)
    {
        var rows = drive.Levels.Commons;
        var perByte = 8 / rows;
        work.Template.Flags["THIRD_DUTY"] = rows == 3;
        work.Tables.Define("I2C_ADDRESS", Hex(drive.Address))
            .Define("FIRST_SUBADDRESS", drive.Subaddress)
            .Define("CHIPS", drive.Chips)
            .Define("CHIP_BYTES", drive.OutputsEach / perByte)
            .Define("MODE_ON", Hex(drive.ModeSet(true)))
            .Define("MODE_OFF", Hex(drive.ModeSet(false)))
            .Define("FIRST_BANKS", Hex(Pcf857xDrive.BankSelect))
            .Define("BLINK_OFF", Hex(Pcf857xDrive.BlinkOff));
        var last = rows - 1;
        return new PictureLayout(
            drive.Chips * drive.OutputsEach / perByte,
            [.. drive.Wiring.Pins.Select(pin => (pin.Index / perByte * 8) + 7 - last - (pin.Index % perByte * rows))],
            [.. CommonIndexes(drive).Select(row => last - row)]
        );
    }

    private static PictureLayout Mm58201(Workpiece work, Mm58201Drive drive)
    {
        work.Tables.Define("HALF_CLOCK_US", Math.Ceiling(0.5e6 / drive.ClockHz))
            .Define("CHIPS", drive.Chips)
            .List("SELECTS", drive.Selects.Select((name, chip) => Invariant($"{chip}, {name}")))
            .Comment("For each chip, in reverse: its backplanes less one, and 1 for a master.")
            .Table("uint8_t", "modes[]", Enumerable.Range(0, drive.Chips).Select(chip => Hex(Reversed(drive.ModeOf(chip), 4))));

        // Whole frames of three columns, up to the last that is wired.
        return new PictureLayout(
            drive.Wiring.Chips(3) * 3,
            [.. drive.Wiring.Pins.Select(pin => pin.Index * 8)],
            CommonIndexes(drive)
        );
    }

    private static PictureLayout Registers(Workpiece work, RegistersDrive drive)
    {
        var bits = drive
            .Crossings.Select(crossing => drive.BitOf(crossing.Output, crossing.Backplane))
            .ToLookup(bit => bit / 8, bit => 1 << (bit % 8));
        var bytes = bits.Max(register => register.Key) + 1;
        if (bytes > 4096)
        {
            throw new NematicException(
                "unsupported-drive",
                "The registers span more than 4096 bytes, which the firmware would have to copy. Check the strides.",
                drive.Setup.Keys.PlaceOf("pin_stride")
            );
        }

        work.Constants.Define("LCD_FIRST_REGISTER", $"{Hex(drive.Origin)}UL").Define("LCD_REGISTER_COUNT", drive.Length);
        work.Tables.Define("DATA_ADDRESS", $"{Hex(drive.DataAddress)}UL")
            .Table("uint8_t", "wired_bits[]", Enumerable.Range(0, bytes).Select(register => Hex(bits[register].Sum())));
        if (drive.Control is { } control)
        {
            work.Template.Flags["CONTROL"] = true;
            work.Tables.Define("CONTROL_ADDRESS", $"{Hex(control.Address)}UL")
                .Define("CONTROL_MASK", Hex(control.Mask))
                .Define("CONTROL_ON", Hex(control.On))
                .Define("CONTROL_OFF", Hex(control.Off));
        }

        return new PictureLayout(
            bytes,
            [.. drive.Wiring.Pins.Select(pin => drive.BitOf(pin.Index, 0))],
            [.. drive.Wiring.Commons.Select(common => drive.BitOf(0, common.Index))]
        );
    }

    private static int[] CommonIndexes(Drive drive) => [.. drive.Wiring.Commons.Select(common => common.Index)];

    private static int Reversed(int value, int bits) =>
        Enumerable.Range(0, bits).Sum(bit => ((value >> bit) & 1) << (bits - 1 - bit));
}
