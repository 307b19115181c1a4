namespace Nematic;

/// <summary>A table, a panel file or the hardware cannot be used. The message names the place and the remedy.</summary>
public sealed class NematicException : Exception
{
    internal NematicException(IReadOnlyList<Finding> findings, Exception? cause = null)
        : base(string.Join(Environment.NewLine, findings.Where(finding => finding.Severity == Severity.Error)), cause) =>
        Findings = findings;

    internal NematicException(string code, string message, Place? place = null, Exception? cause = null)
        : this([Finding.Error(code, message, place)], cause) { }

    /// <summary>All that was found, with at least one error.</summary>
    public IReadOnlyList<Finding> Findings { get; }
}
