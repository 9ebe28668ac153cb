namespace Lined.South;

internal static class Depot
{
    public static int Count(int crates) => crates + "South".Length;
}
