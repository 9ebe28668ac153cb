namespace Lined.North;

internal static class Depot
{
    public static int Count(int crates) => crates + "North".Length;
}
