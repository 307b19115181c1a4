namespace Nematic.Drivers;

/// <summary>
/// Puts frames on the glass. Implement it for a chip that Nematic lacks, and pass it to
/// <see cref="Panel.Open(IDriver, TimeProvider?)"/>.
/// The display never calls it from two threads at once, and disposes it, which must take all voltage off the glass.
/// </summary>
public interface IDriver : IDisposable
{
    /// <summary>
    /// Shows a frame, which may be the same as before. The frame changes after the call, so copy what you keep.
    /// </summary>
    void Show(Frame frame);

    /// <summary>Sends the set-up and the whole picture again.</summary>
    void Resend();

    /// <summary>Takes all voltage off the glass until <see cref="Wake"/>. Frames keep coming meanwhile.</summary>
    void Standby();

    /// <summary>Ends standby, with the latest frame.</summary>
    void Wake();
}
