using System.CommandLine;

namespace Nematic.Cli;

internal sealed class MapCommand : Command
{
    public MapCommand()
        : base("map", "Find the pin table of unknown glass.")
    {
        Add(new MapLearnCommand());
        Add(new MapWalkCommand());
    }
}
