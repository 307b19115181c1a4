namespace Nematic.Simulation;

/// <summary>Takes signal changes in order of time. The bench, captures and emulators all end in one.</summary>
internal interface ISignalSink
{
    /// <param name="time">In seconds.</param>
    /// <param name="channel">Its number, which the sink defines.</param>
    /// <param name="level">A fraction of the supply, or <see cref="Level.Floating"/>.</param>
    void Change(double time, int channel, double level);
}
