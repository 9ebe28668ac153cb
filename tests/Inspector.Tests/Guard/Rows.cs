using System.Text.Json;

namespace Inspector.Tests.Guard;

internal static class Rows
{
    /// <summary>The getters of the value at a path, as the guard leaves them.</summary>
    public static async Task<List<Member>> GettersAsync(this AttachedTarget target, string path) =>
        [.. (await ValueReader.ReadAsync(target, path)).Members!.Select(row => row.Member).Where(row => row.Kind == MemberKind.Getter)];

    /// <summary>Fails with all of them in full, which Assert.Empty would cut short.</summary>
    public static void None(IEnumerable<string> faults) => Assert.True(!faults.Any(), string.Join('\n', faults));

    /// <summary>All of a grip but its handle.</summary>
    public static string Describe(string name, Grip? value, bool threw) => $"{name} {(threw ? "threw" : "is")} {JsonSerializer.Serialize(value is null ? null : value with { Actor = null })}";
}
