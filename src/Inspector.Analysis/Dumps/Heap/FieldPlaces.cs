namespace Inspector.Analysis.Dumps;

/// <summary>Names the field that lies at an offset of an object.</summary>
internal static class FieldPlaces
{
    private const int Depth = 32;

    public static PlaceName Name(DumpedType? type, long offset)
    {
        if (type?.Layout is not { } layout) return new();
        if (offset == GraphStream.LoaderOffset(layout)) return new() { Field = "(its type)" };
        if (!type.IsArray) return Within(type, offset - Dump.Word);
        return type.Element!.IsStruct ? Within(type.Element, (offset - layout.StaticSize + Dump.Word) % layout.ComponentSize) : new();
    }

    public static bool IsEvent(DumpedField field) => field.IsReference && field.Owner.Definition?.HasEvent(field.Name) == true;

    private static PlaceName Within(DumpedType? type, long offset)
    {
        List<DumpedField> steps = [];
        while (steps.Count < Depth && type?.Fields.Where(field => (field.IsReference || field.IsStruct) && field.Clr.Offset <= offset).MaxBy(field => field.Clr.Offset) is { } found)
        {
            steps.Add(found);
            (type, offset) = (found.IsStruct ? found.Type : null, offset - found.Clr.Offset);
        }

        return steps is [] ? new() : new() { Field = string.Join('.', steps.Select(field => FieldNames.Authored(field.Name) ?? field.Name)), IsEvent = IsEvent(steps[^1]) };
    }
}
