namespace Inspector.Cli;

/// <summary>Scripts depend on these.</summary>
internal static class ExitCode
{
    public const int Done = 0, Failed = 1, Usage = 2, Unreachable = 3;
}
