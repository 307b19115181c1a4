namespace Nematic.Simulation;

/// <summary>Takes signal changes in order of time. The bench, captures and emulators all end in one.</summary>
internal interface ISignalSink
{
    /// <param name="time">In seconds.</param>
    /// <param name="channel">Its number, which the sink defines.</param>
    /// <param name="level">A fraction of the supply, or <see cref="Level.Floating"/>.</param>
    void Change(double time, int channel, double level);
}

internal static class Level
{
    public const double Low = 0, Half = 0.5, High = 1, Floating = double.NaN;

    public static double Of(bool high) => high ? High : Low;

    /// <summary>A floating terminal sits where its resistors hold it.</summary>
    public static double OrHalf(double level) => double.IsNaN(level) ? Half : level;
}
