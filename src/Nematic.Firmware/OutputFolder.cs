namespace Nematic.Firmware;

internal static class OutputFolder
{
    /// <summary>Writes all files or, if one that is there has been edited, none.</summary>
    public static void Write(string folder, IReadOnlyDictionary<string, string> files, bool force)
    {
        try
        {
            var edited = files
                .Keys.Where(name =>
                    Path.Combine(folder, name) is var path && File.Exists(path) && !Stamp.IsIntact(name, File.ReadAllText(path))
                )
                .ToList();
            if (edited.Count > 0 && !force)
            {
                throw new NematicException(
                    "file-edited",
                    $"Nothing was written, since that would replace your work in {string.Join(", ", edited)}. "
                        + "Choose another folder, or pass --force.",
                    new Place(folder)
                );
            }

            foreach (var (name, text) in files)
            {
                var path = Path.GetFullPath(Path.Combine(folder, name));
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                AtomicFile.WriteText(path, text);
            }
        }
        catch (Exception failure) when (InputFile.IsFailure(failure))
        {
            throw new NematicException(
                "cannot-write",
                $"Cannot write here: {failure.Message} Choose a folder where you may write.",
                new Place(folder),
                failure
            );
        }
    }
}
