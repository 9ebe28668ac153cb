using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Inspector.Guard.Running;

/// <summary>An evaluation's own versions of the fields in <see cref="Trust.Caches"/>. The real ones stay as they are.</summary>
internal sealed class Shadows
{
    private readonly Dictionary<object, Cell> _cells = new(ReferenceEqualityComparer.Instance);

    /// <summary>The owner of a static field is the field itself. The real place is read only if the shadow starts as a copy of it.</summary>
    public ref byte Of(object owner, ShadowedField field, ref byte real, Evaluation evaluation)
    {
        _cells.TryGetValue(owner, out var first);
        var cell = first;
        while (cell is not null && cell.Field != field) cell = cell.Next;
        if (cell is null)
        {
            _cells[owner] = cell = new Cell(field, first);
            Allocations.Adopt(cell.Holder, evaluation);
            if (field.Size == 0) Unsafe.As<byte, object?>(ref cell.Place) = field.StartsAsCopy ? Unsafe.As<byte, object?>(ref real) : field.Initial;
            else if (field.StartsAsCopy) Unsafe.CopyBlockUnaligned(ref cell.Place, ref real, (uint)field.Size);
        }

        return ref cell.Place;
    }

    private sealed class Cell(ShadowedField shadowed, Cell? next)
    {
        public Array Holder { get; } = shadowed.Size > 0 ? new byte[shadowed.Size] : new object[1];

        public ShadowedField Field => shadowed;

        public Cell? Next => next;

        public ref byte Place => ref MemoryMarshal.GetArrayDataReference(Holder);
    }
}

/// <summary>There is one per field. Its size is 0 where it holds a reference; a struct must hold none.</summary>
internal sealed class ShadowedField(int size, bool startsAsCopy, object? initial)
{
    public int Size => size;

    public bool StartsAsCopy => startsAsCopy;

    public object? Initial => initial;
}
