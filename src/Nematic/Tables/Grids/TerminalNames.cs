using System.Globalization;
using System.Text.RegularExpressions;

namespace Nematic.Tables;

/// <summary>How freely a heading is taken for a common. Each is tried only where the one before finds no table.</summary>
internal enum CommonSpelling
{
    /// <summary><c>COM1</c>, <c>BP</c>: nothing else is called so.</summary>
    Full,

    /// <summary>Also <c>C1</c>, which elsewhere is stroke c of digit 1.</summary>
    Short,
}

/// <summary>A common as a heading names it, perhaps with its own pin: <c>10 - COM1</c>.</summary>
internal sealed partial record CommonName(string Name, string? OwnPin)
{
    /// <summary>A bare COM or BP beside numbered commons is only a heading.</summary>
    public bool IsBare => Name is "COM" or "COMMON" or "BP" or "BACKPLANE" or "公共端";

    public static CommonName? Of(string folded, CommonSpelling spelling = CommonSpelling.Full)
    {
        folded = folded is [>= '0' and <= '9' and var first, 'C', 'O', 'M'] ? $"COM{first}" : folded;
        if (folded.Length > 32 || Pattern().Match(folded) is not { Success: true } match)
        {
            return null;
        }

        var (stem, number) = (match.Groups["stem"].Value.Replace('0', 'O'), match.Groups["number"].Value);
        var pin = match.Groups["pin"];
        return stem == "C" && (spelling == CommonSpelling.Full || number is not [>= '0' and <= '9', ..])
            ? null
            : new CommonName(stem + (number is ['0', _] ? number[1..] : number), pin.Success ? pin.Value : null);
    }

    [GeneratedRegex("""
        ^(?:(?:PIN[ ]?)?(?<pin>[0-9]{1,3})(?:[ ]?[-:/=(][ ]?|[ ]))?
        (?:LCD[ _]?)?(?<stem>COMMON|C[O0]M|BP|BACKPLANE|公共端|C)[ _.\#-]?(?<number>[0-9]{1,2}|(?<!COMMON|公共端)[A-D])?\)?:?
        (?:[ ]?[-/=(][ ]?(?:PIN[ ]?)?(?<pin>[0-9]{1,3})\)?)?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pattern();
}

/// <summary>A segment pin as a heading names it: <c>5</c>, <c>SEG0</c>, or both as in <c>5 (SEG0)</c>.</summary>
internal sealed partial record PinName(string Name, string? Output)
{
    public static PinName? Of(string text)
    {
        var folded = Spelling.Fold(text);
        if (folded.Length > 32 || Pattern().Match(folded) is not { Success: true } match)
        {
            return null;
        }

        var named = match.Groups["named"].Success ? match.Groups["named"].Value.Replace(" ", "") : null;
        var number = match.Groups["number"].Success ? int.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture) : (int?)null;
        var isOutput = named is not null && Names.Split(named).Stem.TrimEnd('_') is "SEG" or "SEGMENT" or "S" or "FP" or "BP" or "COM";
        return new PinName(number is null ? named! : Invariant($"{number}"), isOutput ? named : null);
    }

    /// <summary>A bare number under a heading such as SEG names that output.</summary>
    public PinName Under(Cell heading) =>
        Output is null && char.IsAsciiDigit(Name[0]) && heading.Folded.TrimEnd('#', '.', ' ').Split('/', '\\').Any(word => word is "SEG" or "SEGMENT" or "SEG NO")
            ? this with { Output = $"SEG{Name}" }
            : this;

    [GeneratedRegex("""
        ^(?:(?:PIN[ _.]?|\#)?(?<number>[0-9]{1,4})(?:[.,]0+|[.:)])?(?:[ ]?[-/(][ ]?(?<named>[A-Z]{1,7}[ _]?[0-9]{1,4})\)?)?
        |(?<named>(?:(?:SEG|SEGMENT|S|FP)[ ]|[A-Z][A-Z_-]{0,9})[0-9]{1,4}(?:\.[0-9])?)(?:[ ]?[-/(][ ]?(?:PIN[ ]?)?(?<number>[0-9]{1,4})\)?)?)$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pattern();
}
