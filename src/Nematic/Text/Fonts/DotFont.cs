using System.Text;

namespace Nematic;

/// <summary>Glyphs of 5 by 7 dots, each packed as five columns of a byte: the left column lowest, the top dot in bit 0.</summary>
internal static class DotFont
{
    public const int Width = 5;
    public const int Height = 7;

    /// <summary>A character and the gap after it.</summary>
    public const int CellWidth = Width + 1;

    /// <summary>A line and the gap under it.</summary>
    public const int CellHeight = Height + 1;

    public static IReadOnlyDictionary<Rune, ulong> Glyphs { get; } = Load();

    private static readonly Dictionary<ulong, Rune> Readings = Glyphs.ToDictionary(glyph => glyph.Value, glyph => glyph.Key);

    public static Rune? Read(ulong dots) => Readings.TryGetValue(dots, out var character) ? character : null;

    public static ulong Dot(int x, int y) => 1UL << ((x * 8) + y);

    private static Dictionary<Rune, ulong> Load()
    {
        const int Pitch = Width + 2;
        var lines = Embedded.Text("fonts/dots.txt").Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..];
        Dictionary<Rune, ulong> glyphs = [];
        foreach (var band in lines.Chunk(1 + Height))
        {
            for (var left = 0; left < band[0].Length; left += Pitch)
            {
                var dots = 0UL;
                for (var i = 0; i < Width * Height; i++)
                {
                    var (y, x) = Math.DivRem(i, Width);
                    dots |= band[1 + y][left + x] == '#' ? Dot(x, y) : 0;
                }

                glyphs[new Rune(band[0][left])] = dots;
            }
        }

        return glyphs;
    }
}
