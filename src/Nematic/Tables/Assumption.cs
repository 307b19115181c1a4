namespace Nematic.Tables;

/// <summary>Something that a pin table leaves open, and the panel-file key that states what was taken.</summary>
/// <param name="Text">What was taken, as a sentence.</param>
/// <param name="Section">The section of the panel file, without brackets.</param>
/// <param name="Key">The key, unquoted.</param>
/// <param name="Values">Its value: one string, or several for an array.</param>
internal sealed record Assumption(string Text, string Section, string Key, IReadOnlyList<string> Values);
