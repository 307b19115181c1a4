namespace Nematic;

/// <summary>A time source that can pass a short wait itself, as virtual time must.</summary>
internal interface IBusyWait
{
    void BusyWait(long nanoseconds);
}
