using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Dormant;

/// <summary>Getters names this assembly and never needs it, or loads it into a context that can be unloaded.</summary>
public class Sleeper
{
    public int[] Hours = [7, 8];

    public string Total => $"{Hours.Sum(hours => hours)} hours";

    public static int Answer() => 42;

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It is the tripwire.")]
    internal static void Wake() => (AppContext.GetData("trip") as Action<string>)?.Invoke("module initialiser");
}
