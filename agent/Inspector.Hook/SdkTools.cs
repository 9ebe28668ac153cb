namespace Inspector.Hook;

/// <summary>"dotnet run" and its build inherit the hook on the way to the app. Nobody means to inspect those.</summary>
internal static class SdkTools
{
    public static bool IsThisProcess()
    {
        var folder = AppContext.BaseDirectory;
        var sdk = folder.LastIndexOf(Path.DirectorySeparatorChar == '/' ? "/sdk/" : "\\sdk\\", StringComparison.Ordinal);
        return sdk >= 0 && IsBuildTool(folder, sdk + "/sdk/".Length);
    }

    private static bool IsBuildTool(string folder, int versionStart)
    {
        var versionEnd = folder.IndexOf(Path.DirectorySeparatorChar, versionStart);
        if (versionEnd < 0 || !File.Exists(Path.Combine(folder.Substring(0, versionEnd), "MSBuild.dll"))) return false;

        // F# Interactive runs the user's own code.
        return Path.GetFileNameWithoutExtension(Environment.GetCommandLineArgs()[0]) != "fsi";
    }
}
