using Nematic.Simulation;

namespace Nematic.Cli;

/// <summary>Prints the readings of a capture as they come.</summary>
internal abstract class Timeline : IDisposable
{
    public abstract void Add(double time, Picture picture);

    public virtual void Add(BusFrame frame) { }

    public abstract void End(DecodeResult result);

    public virtual void Dispose() { }
}
