namespace Inspector.Analysis;

public static class PendingLimits
{
    public const int CodeFileBytes = 256 * 1024 * 1024;
    public const int SourceBytes = 4 * 1024 * 1024;
    public const int SymbolFolderEntries = 100_000;
    public const int DecompileSeconds = 30;
    public const int FoundSources = 100;
}
