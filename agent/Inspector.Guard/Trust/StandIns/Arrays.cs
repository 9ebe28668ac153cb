using Inspector.Guard.Running;

namespace Inspector.Guard.Trust.StandIns;

internal static class Arrays
{
    private const int ElementsPerStep = 16;

    public static void Copy(Array source, Array destination, int length, Evaluation evaluation)
    {
        if (MayCopy(source, destination, length, evaluation)) Array.Copy(source, destination, length);
    }

    public static void Copy(Array source, int from, Array destination, int to, int length, Evaluation evaluation)
    {
        if (MayCopy(source, destination, length, evaluation)) Array.Copy(source, from, destination, to, length);
    }

    public static void BlockCopy(Array source, int from, Array destination, int to, int bytes, Evaluation evaluation)
    {
        if (MayCopy(source, destination, bytes, evaluation)) Buffer.BlockCopy(source, from, destination, to, bytes);
    }

    public static void InternalSetValue(Array array, object? value, nint index, Evaluation evaluation)
    {
        if (array.Rank > 1) evaluation.Refuse(RefusalKind.Unchecked, "sets an element of an array of several dimensions by reflection");
        else if (!Checks.StoreArray(array, evaluation) && !Checks.Fit(array, value, evaluation)) array.SetValue(value, index + array.GetLowerBound(0));
    }

    private static bool MayCopy(Array? source, Array? destination, int length, Evaluation evaluation)
    {
        if (length > 0 && (Checks.StoreArray(destination, evaluation) || evaluation.Spend(length / ElementsPerStep))) return false;

        // Each element would be cast.
        if (source is not object?[] elements || destination?.GetType().GetElementType() is not { IsInterface: true } wanted || wanted.IsAssignableFrom(source.GetType().GetElementType())) return true;
        return !Array.Exists(elements, element => Checks.Fit(destination, element, evaluation));
    }
}
