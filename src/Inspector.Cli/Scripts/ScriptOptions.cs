using System.CommandLine;
using Inspector.Cli.Options;

namespace Inspector.Cli.Scripts;

/// <summary>What eval and repl share.</summary>
internal static class ScriptOptions
{
    public static Option<bool> Safe { get; } = new("--safe") { Description = "Run under the guard, which refuses side effects" };

    public static Option<long?> Depth { get; } = SharedOptions.Number("--depth", "Levels of the result to open (default: 0)", Limits.TreeDepth);

    public static Option<int> Timeout { get; } = SharedOptions.Time("--timeout", $"When to stop the code, such as 500ms, 30s or 2m (default: {Limits.ScriptSeconds}s)");

    public static Task<AttachedTarget> AttachAsync(ParseResult parsed, string target) =>
        ViaOptions.AttachAsync(parsed, new AttachOptions { ReadOnly = parsed.GetValue(SharedOptions.ReadOnly) }, target);

    public static Submission Submission(ParseResult parsed, string code) => new() { Code = code, Safe = parsed.GetValue(Safe), Milliseconds = parsed.GetValue(Timeout) };
}
