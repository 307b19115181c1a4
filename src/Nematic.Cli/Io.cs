using System.Runtime.InteropServices;
using System.Text;

namespace Nematic.Cli;

/// <summary>The streams of one run: results to <paramref name="Out"/>, messages and progress to <paramref name="Error"/>.</summary>
internal sealed record Io(TextWriter Out, TextWriter Error, Func<Stream> OpenInput)
{
    /// <summary>Whether a person watches the results.</summary>
    public bool IsTerminal { get; init; }

    public bool ShowsProgress { get; init; }

    public bool Colour => IsTerminal && Environment.GetEnvironmentVariable("NO_COLOR") is null or "" && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static Io OfConsole()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
        }

        return new Io(
            new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 14) { NewLine = "\n" },
            new StreamWriter(Console.OpenStandardError(), utf8) { NewLine = "\n", AutoFlush = true },
            Console.OpenStandardInput)
        {
            IsTerminal = !Console.IsOutputRedirected,
            ShowsProgress = !Console.IsErrorRedirected,
        };
    }
}

/// <summary>Turns Ctrl+C and SIGTERM into a request to stop, so that pins are parked and the terminal is restored.</summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _signals;

    public Interrupt(double? seconds = null)
    {
        _signals = [Catch(PosixSignal.SIGINT), Catch(PosixSignal.SIGTERM), Catch(PosixSignal.SIGHUP)];
        _source.CancelAfter(seconds is null ? Timeout.InfiniteTimeSpan : TimeSpan.FromSeconds(seconds.Value));
    }

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        Array.ForEach(_signals, signal => signal.Dispose());
        _source.Dispose();
    }

    private PosixSignalRegistration Catch(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        _source.Cancel();
    });
}
