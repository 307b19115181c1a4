using System.Text;

namespace Nematic.Tests;

internal static class Mutations
{
    private static readonly string[] Splinters =
    [
        ",",
        "\n",
        "\"",
        "\t",
        " ",
        "  ",
        "|",
        "..",
        "=",
        "[",
        "]",
        "#",
        "-",
        "/",
        "0",
        "9",
        "99999999999",
        "COM1",
        "1A",
        "DP",
        "BP",
        "K",
        ":",
        "$end",
        "x",
        "z",
        "1e999",
        "nan",
        "😀",
        "\0",
    ];

    /// <summary>A few random edits of the kinds that editors, scripts and bad transfers make.</summary>
    public static byte[] Of(byte[] original, Random random)
    {
        var bytes = original.ToList();
        for (var edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var length = Math.Min(bytes.Count - at, random.Next(1, random.Next(4) == 0 ? 80 : 5));
            switch (random.Next(9))
            {
                case 0 or 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2 or 3:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 4:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 5 when random.Next(3) == 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
