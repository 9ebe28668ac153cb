namespace Inspector.Tests.Codebase;

internal static class Built
{
    /// <summary>A project's assembly as IL, by its name after "Inspector.".</summary>
    public static string Assembly(string project) => Path.Combine(
        Checkout.Output($"Inspector.{project}") + (project == "Native" ? $"_{Checkout.Rid}" : ""),
        project == "Cli" ? "inspector.dll" : $"Inspector.{project}.dll");
}
