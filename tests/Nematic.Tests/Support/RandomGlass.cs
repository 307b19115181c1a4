using System.Text;

namespace Nematic.Tests;

/// <summary>A made-up glass whose truth is known: which label is at which crossing.</summary>
internal sealed class RandomGlass
{
    public RandomGlass(Random random, int commons, int mostPins = 32, int? digits = null, bool marks = true)
    {
        Digits = digits ?? random.Next(1, Math.Clamp(commons * mostPins / 10, 1, 8) + 1);
        List<string> labels =
        [
            .. Enumerable.Range(1, Digits).SelectMany(digit => "ABCDEFG".Select(stroke => $"{digit}{stroke}")),
        ];
        labels.AddRange(Enumerable.Range(1, Digits).Where(_ => marks && random.Next(2) == 0).Select(digit => $"{digit}DP"));
        labels.AddRange(new[] { "BATT", "HOLD" }.Where(_ => marks && random.Next(2) == 0));
        var pins = Math.Min(mostPins, ((labels.Count + commons - 1) / commons) + random.Next(3));
        string?[] cells = [.. labels, .. new string?[(pins * commons) - labels.Count]];
        random.Shuffle(cells);
        Commons = commons;
        Rows = [.. cells.Chunk(commons).Where(row => row.Any(label => label is not null))];
    }

    public int Commons { get; }

    public int Digits { get; }

    /// <summary>For each pin, its label on each common.</summary>
    public string?[][] Rows { get; }

    public IEnumerable<(string Label, int Common, int Pin)> Segments =>
        Rows.SelectMany((row, pin) => row.Select((label, common) => (label!, common, pin)))
            .Where(segment => segment.Item1 is not null);

    public string Csv =>
        $"PIN,{string.Join(',', Enumerable.Range(0, Commons).Select(common => $"COM{common}"))}\n"
        + string.Concat(Rows.Select((row, pin) => $"{pin + 1},{string.Join(',', row)}\n"));

    /// <summary>A panel file that puts the terminals on these outputs in a random order.</summary>
    public string Toml(
        Random random,
        string drive,
        IEnumerable<string> commonOutputs,
        IEnumerable<string> pinOutputs,
        string rest = ""
    )
    {
        var wiring = new StringBuilder();
        var commons = commonOutputs.Take(Commons).ToArray();
        var pins = pinOutputs.ToArray();
        random.Shuffle(commons);
        random.Shuffle(pins);
        wiring.AppendJoin("", commons.Select((output, common) => $"COM{common} = \"{output}\"\n"));
        wiring.AppendJoin("", pins.Take(Rows.Length).Select((output, pin) => $"{pin + 1} = \"{output}\"\n"));
        return $"format = 1\n[glass]\nrows = '''\n{Csv}'''\n[drive]\n{drive}\n[wiring]\n{wiring}{rest}";
    }

    /// <summary>A random glass, randomly wired to a drive. The suffix of <c>ht1621-spi</c> puts its bus on SPI.</summary>
    public static Panel On(string drive, Random random, int? commons = null)
    {
        var kind = drive.Replace("-spi", "");
        var (most, commonOutputs, pinOutputs) = kind switch
        {
            "gpio" => (8, "GPIO0..GPIO7", "GPIO8..GPIO47"),
            "74hc595" => (8, "GPIO20..GPIO27", "Q0..Q39"),
            "ht1621" => (4, "COM0..COM3", "SEG0..SEG31"),
            "ht1622" => (8, "COM0..COM7", "SEG0..SEG31"),
            "mm58201" => (8, "BP1..BP8", "S1..S48"),
            "registers" => (4, "BP0..BP3", "FP0..FP38"),
            _ => (4, "BP0..BP3", "S0..S47"),
        };
        var keys = $"kind = \"{kind}\"\n" + (drive.EndsWith("-spi", StringComparison.Ordinal) ? "spi_bus = 0\n" : "");
        if (kind is "gpio" or "74hc595")
        {
            keys +=
                $"inversion = \"{(random.Next(2) == 0 ? "line" : "frame")}\"\ndead_time = "
                + $"{random.Next(3) * 0.2:0.0}\nframe_hz = {random.Next(40, 120)}\n";
        }

        return Panel.Parse(
            new RandomGlass(random, commons ?? random.Next(1, most + 1)).Toml(
                random,
                keys,
                Names.Expand(commonOutputs),
                Names.Expand(pinOutputs)
            )
        );
    }

    /// <summary>Lights a random set of segments in one batch, and gives their labels.</summary>
    public static string[] Scribble(Panel panel, Display display, Random random)
    {
        var lit = panel.Glass.Segments.Select(segment => segment.Label).Where(_ => random.Next(2) == 0).ToArray();
        display.Batch(() =>
            panel.Glass.Segments.ToList().ForEach(segment => display.Icon(segment.Label).Set(lit.Contains(segment.Label)))
        );
        return lit;
    }
}
