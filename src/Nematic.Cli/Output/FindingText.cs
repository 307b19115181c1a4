namespace Nematic.Cli;

internal static class FindingText
{
    /// <summary>One line each, the worst first.</summary>
    public static void Write(TextWriter writer, IEnumerable<Finding> findings, bool colour = false)
    {
        foreach (var finding in findings.OrderByDescending(finding => finding.Severity))
        {
            var line = PlainText.Of(finding.ToString());
            writer.WriteLine(
                !colour
                    ? line
                    : finding.Severity switch
                    {
                        Severity.Error => "\e[31m",
                        Severity.Warning => "\e[33m",
                        _ => "\e[2m",
                    }
                        + line
                        + "\e[0m"
            );
        }
    }
}
