using System.Collections.Concurrent;

namespace Nematic.Simulation;

/// <summary>Holds what comes after an application's awaits until the bench runs it, so that every run is the same.</summary>
internal sealed class Continuations : SynchronizationContext
{
    private readonly ConcurrentQueue<(SendOrPostCallback Callback, object? State)> _waiting = new();

    public override void Post(SendOrPostCallback d, object? state) => _waiting.Enqueue((d, state));

    public void RunAll()
    {
        while (_waiting.TryDequeue(out var next))
        {
            next.Callback(next.State);
        }
    }

    public Scope Enter()
    {
        var scope = new Scope(Current);
        SetSynchronizationContext(this);
        return scope;
    }

    public readonly struct Scope(SynchronizationContext? outer) : IDisposable
    {
        public void Dispose() => SetSynchronizationContext(outer);
    }
}
