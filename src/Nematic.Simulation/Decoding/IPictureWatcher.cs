namespace Nematic.Simulation;

/// <summary>Follows one kind of signal to settled pictures.</summary>
internal interface IPictureWatcher
{
    void Reach(double time);

    /// <returns>The voltages, if they can be known.</returns>
    Electrical? Finish(double time, List<Finding> findings);
}
