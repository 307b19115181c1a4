using Nematic.Tables;
using Tomlyn;
using Tomlyn.Parsing;

namespace Nematic;

/// <summary>Reads TOML into sections that remember the line of every key.</summary>
internal static class TomlReader
{
    public static Section Read(SourceText source)
    {
        var root = new Section("", new Place(source.Name));
        try
        {
            var parser = TomlParser.Create(source.Text.Contains('\n') ? source.Text : source.Text.Replace('\r', '\n'));
            while (parser.MoveNext() && parser.Current.Kind != TomlParseEventKind.StartTable) { }

            ReadTable(parser, root, source);
            return root;
        }
        catch (TomlException failure)
        {
            var reason = failure.Diagnostics.Count > 0 ? failure.Diagnostics[0].Message : failure.Message;
            throw new NematicException(
                "bad-toml",
                $"This is not valid TOML: {reason.Split(". ")[0].TrimEnd('.')}. "
                    + "Write each line as key = value, with text and ranges in straight quotes.",
                new Place(source.Name, failure.Line ?? 0),
                failure
            );
        }
    }

    private static void ReadTable(TomlParser parser, Section section, SourceText source)
    {
        while (parser.MoveNext() && parser.Current.Kind == TomlParseEventKind.PropertyName)
        {
            var key = parser.GetPropertyName();
            var place = new Place(source.Name, parser.Current.Line);
            parser.MoveNext();
            if (parser.Current.Kind == TomlParseEventKind.StartTable)
            {
                ReadTable(parser, section.Open(key, place), source);
            }
            else
            {
                // The last line of a text of several lines tells on which line it began.
                var lastLine = parser.Current.Span is { } span ? span.End.Line + 1 : 0;
                section.Add(key, ReadValue(parser, place), place, lastLine);
            }
        }
    }

    private static object ReadValue(TomlParser parser, Place place)
    {
        switch (parser.Current.Kind)
        {
            case TomlParseEventKind.String:
                return parser.GetString();
            case TomlParseEventKind.Integer:
                return parser.Current.GetInt64();
            case TomlParseEventKind.Float:
                return parser.Current.GetDouble();
            case TomlParseEventKind.Boolean:
                return parser.Current.GetBoolean();
            case TomlParseEventKind.StartArray:
                List<object> items = [];
                while (parser.MoveNext() && parser.Current.Kind != TomlParseEventKind.EndArray)
                {
                    items.Add(ReadValue(parser, place));
                }

                return items;
            default:
                throw new NematicException(
                    "bad-value",
                    "A panel file has no dates and no lists of tables. Write text in quotes, a number or a list of those.",
                    place
                );
        }
    }
}
