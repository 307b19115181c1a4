using System.CommandLine;
using Nematic.Simulation;

namespace Nematic.Cli;

internal sealed class ListCommand : ToolCommand
{
    public ListCommand()
        : base("list", "List the panels in the catalogue.", "list") => AddOptions(Json);

    public override int Run(ParseResult arguments, Io io)
    {
        var panels = Catalogue.Names.Select(name => (Name: name, Panel: Panel.FromCatalogue(name)));
        if (arguments.GetValue(Json))
        {
            JsonOutput.Write(io.Out, [], json => json.WriteArray("panels", panels, entry =>
                {
                    json.WriteString("name", entry.Name);
                    json.WriteString("drive", entry.Panel.Drive.Kind);
                    json.WriteString("description", entry.Panel.Name);
                }));
        }
        else
        {
            TextTable.Write(io.Out, panels.Select(entry => new[] { entry.Name, entry.Panel.Drive.Kind, entry.Panel.Name }));
        }

        return ExitStatus.Fine;
    }
}
