using System.Text.RegularExpressions;
using Nematic.Cli;

namespace Nematic.Tests;

/// <summary>The reference pages keep up with the code.</summary>
public class DocsTests
{
    [Fact]
    public void Every_finding_code_is_listed()
    {
        var files = Directory.EnumerateFiles(Path.Combine(Folders.Repository, "src"), "*.cs", SearchOption.AllDirectories);
        var source = string.Concat(files.Select(File.ReadAllText));
        var codes = Regex
            .Matches(source, @"(?:Finding\.\w+|NematicException)\(\s*""([a-z-]+)""")
            .Select(code => code.Groups[1].Value);
        AssertListed("findings.md", codes);
    }

    [Fact]
    public void Every_key_is_listed() =>
        AssertListed(
            "panel-file.md",
            PanelFile.Known.Where(section => section.Section != "").SelectMany(section => section.Keys)
        );

    [Fact]
    public void Every_option_is_listed()
    {
        var commands = Tool.Commands().SelectMany(command => command.Subcommands.Append(command));
        AssertListed("commands.md", commands.SelectMany(command => command.Options).Select(option => option.Name));
    }

    [Fact]
    public void Every_panel_is_listed() => AssertListed("catalogue.md", Catalogue.Names);

    [Theory]
    [InlineData("firmware.md"), InlineData("raspberry-pi.md"), InlineData("panel-file.md")]
    public void The_panel_file_of_a_page_has_no_warning(string page)
    {
        using var scratch = new Scratch();
        scratch.Write("scale.csv", Block("firmware.md", "csv"));
        var run = Run.Of("check", scratch.Write("scale.toml", Block(page, "toml")), "--json");
        Assert.Equal(0, run.Status);
        Assert.Empty(run.Codes("warning"));
    }

    private static string Page(string name) => File.ReadAllText(Path.Combine(Folders.Repository, "docs", name));

    private static string Block(string page, string language) => Page(page).Split($"```{language}\n")[1].Split("```")[0];

    private static void AssertListed(string page, IEnumerable<string> names)
    {
        Assert.NotEmpty(names);
        Assert.Empty(names.Except(Regex.Matches(Page(page), "`([^`\n]+)`").Select(quoted => quoted.Groups[1].Value)));
    }
}
