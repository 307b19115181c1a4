namespace Nematic;

/// <summary>A file, and a line in it counted from 1; line 0 means the whole file.</summary>
internal sealed record Place(string File, long Line = 0)
{
    public override string ToString() => Line > 0 ? Invariant($"{File}:{Line}") : File;
}

/// <summary>A value from a panel file, with the line to blame when it is wrong.</summary>
internal sealed record Placed<T>(T Value, Place? Place);

/// <summary>A cell of a pin table's grid, counted from 0.</summary>
internal readonly record struct CellAddress(int Row, int Column);

internal sealed record CellEdit(CellAddress Cell, string Text);
