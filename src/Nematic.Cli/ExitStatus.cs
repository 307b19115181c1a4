namespace Nematic.Cli;

internal static class ExitStatus
{
    public const int Fine = 0,
        LimitBroken = 1,
        Unusable = 2;

    public static int Of(IEnumerable<Finding> findings) =>
        findings.Any(finding => finding.Severity == Severity.Error) ? LimitBroken : Fine;
}
