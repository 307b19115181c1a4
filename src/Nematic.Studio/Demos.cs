using Nematic.Samples;
using Nematic.Simulation;

namespace Nematic.Studio;

/// <summary>The reference applications, as the tool and the studio run them.</summary>
internal static class Demos
{
    public static ReferenceApplication Named(string name) =>
        ReferenceApplication.All.FirstOrDefault(known => Names.Same(known.Name, name))
        ?? throw new NematicException(
            "unknown-demo",
            $"There is no demo {name}. Choose from {string.Join(", ", ReferenceApplication.All.Select(known => known.Name))}."
        );

    public static LiveBench OnBench(ReferenceApplication application, Panel panel) =>
        new(panel, application.RunAsync, application.Controls.Select(control => (control.Key, control.Pin, control.OtherPin)));
}
