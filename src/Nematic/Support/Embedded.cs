using System.Reflection;

namespace Nematic;

/// <summary>Text files that are built into an assembly.</summary>
internal static class Embedded
{
    public static string Text(string name) => Text(typeof(Embedded).Assembly, name);

    public static string Text(Assembly assembly, string name)
    {
        using var reader = new StreamReader(
            assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(null, name)
        );
        return reader.ReadToEnd();
    }
}
