using System.Text.Json.Nodes;
using Nematic.Cli;

namespace Nematic.Tests;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record Run(int Status, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    public string Text => (string)Json["text"]!;

    public string[] Lit => [.. Json["lit"]!.AsArray().Select(label => (string)label!).Order(StringComparer.Ordinal)];

    public string[] Codes(string severity) =>
        [
            .. Json["findings"]!
                .AsArray()
                .Where(finding => (string)finding!["severity"]! == severity)
                .Select(finding => (string)finding!["code"]!),
        ];

    public string Message(string code) =>
        (string)Json["findings"]!.AsArray().First(finding => (string)finding!["code"]! == code)!["message"]!;

    public string[] Readings => [.. Json["readings"]!.AsArray().Select(reading => (string)reading!["text"]!)];

    public double Electrical(string name) => (double)Json["electrical"]![name]!;

    public static Run Of(params string[] arguments) => Feed(Stream.Null, arguments);

    public static Run Feed(Stream input, params string[] arguments)
    {
        var output = new StringWriter { NewLine = "\n" };
        var error = new StringWriter { NewLine = "\n" };
        var status = Tool.Run(arguments, new Io(output, error, () => input));
        Assert.DoesNotContain("[internal]", error.ToString());
        return new Run(status, output.ToString(), error.ToString());
    }
}
