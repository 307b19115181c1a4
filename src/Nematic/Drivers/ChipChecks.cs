namespace Nematic.Drivers;

/// <summary>The checks that all chips share.</summary>
internal static class ChipChecks
{
    public static IEnumerable<Finding> Supply(Drive drive, double volts, double least, double most, string key)
    {
        if (volts < least || volts > most)
        {
            yield return Finding.Error(
                "supply-range",
                Invariant($"The {drive.Kind} takes {least} to {most} V, not {volts} V. ")
                    + Invariant($"Use {key} = {Math.Clamp(volts, least, most)}, or another drive.")
            );
        }
    }

    /// <summary>Whether the host's high level, where it is stated, reaches this part of the chip's supply.</summary>
    public static IEnumerable<Finding> LogicLevel(Drive drive, double supply, double highPart, string key)
    {
        if (drive.HostVolts is { } host && host < (supply * highPart) - 1e-9)
        {
            yield return Finding.Error(
                "logic-level",
                Invariant($"A {host} V host does not reach the {supply * highPart:0.0#} V that the {drive.Kind} needs on ")
                    + Invariant($"{supply} V. Use {key} = {Math.Floor(host / highPart * 10) / 10} or less, or a level shifter.")
            );
        }
        else if (drive.HostVolts > supply + 0.3)
        {
            yield return Finding.Error(
                "logic-level",
                Invariant($"A {drive.HostVolts} V host overdrives the inputs of the {drive.Kind} on {supply} V. ")
                    + Invariant($"Use {key} = {drive.HostVolts}, or a level shifter.")
            );
        }
        else if (drive.HostVolts is null && supply * highPart > 3.3)
        {
            yield return Finding.Warning(
                "logic-level",
                Invariant($"On {supply} V the {drive.Kind} needs {supply * highPart:0.0#} V for a high, ")
                    + Invariant($"which a 3.3 V host does not reach. Use a level shifter, or state host_volts = {supply}.")
            );
        }
    }
}
