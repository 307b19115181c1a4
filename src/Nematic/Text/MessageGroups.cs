namespace Nematic;

/// <summary>Messages in named groups, of which one is current: what a button pages through on a <see cref="Marquee"/>.</summary>
public sealed class MessageGroups
{
    private readonly Dictionary<string, string[]> _groups = [];
    private string[] _current = [""];
    private int _index;

    /// <summary>The current message: at first, the first of the first group.</summary>
    public string Current => _current[_index];

    /// <summary>Adds a group of one or more messages.</summary>
    /// <returns>This object, to add more.</returns>
    public MessageGroups Add(string name, params IEnumerable<string> messages)
    {
        string[] group = [.. messages];
        _groups.Add(
            name,
            group.Length > 0 ? group : throw new ArgumentException("A group needs at least one message.", nameof(messages))
        );
        _current = _groups.Count == 1 ? group : _current;
        return this;
    }

    /// <summary>Turns to the first message of a group, and returns it.</summary>
    public string Select(string name)
    {
        _current = _groups.GetValueOrDefault(name)
            ?? throw new ArgumentException(
                $"There is no group {name}. The groups are: {Names.List(_groups.Keys)}.",
                nameof(name)
            );
        _index = 0;
        return Current;
    }

    /// <summary>Turns to the next message of the current group, from the last to the first, and returns it.</summary>
    public string Next()
    {
        _index = (_index + 1) % _current.Length;
        return Current;
    }
}
