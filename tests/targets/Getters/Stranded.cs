namespace Getters;

/// <summary>Cannot be loaded where Dormant.dll is missing, though its nested type can.</summary>
public sealed class Stranded : Dormant.Sleeper
{
    public sealed class Inner
    {
        public static readonly Inner Instance = new();
    }
}
