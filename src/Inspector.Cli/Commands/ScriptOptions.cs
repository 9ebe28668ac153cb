using System.CommandLine;
using System.Globalization;

namespace Inspector.Cli.Commands;

/// <summary>What eval and repl share.</summary>
internal static class ScriptOptions
{
    public static Option<bool> Safe { get; } = new("--safe") { Description = "Run under the guard, which refuses side effects" };

    public static Option<long?> Depth { get; } = SharedOptions.Number("--depth", "Levels of the result to open (default: 0)", Limits.TreeDepth);

    /// <summary>In milliseconds; 0 for the default.</summary>
    public static Option<int> Timeout { get; } = new("--timeout")
    {
        Description = $"When to stop the code, such as 500ms, 30s or 2m (default: {Limits.ScriptSeconds}s)",
        HelpName = "TIME",
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            var number = text.TrimEnd('m', 's', 'h');
            var unit = text[number.Length..] switch { "ms" => 1, "s" or "" => 1_000, "m" => 60_000, "h" => 3_600_000, _ => 0 };
            if (double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count) && count * unit is >= 1 and <= Limits.LongestScriptSeconds * 1000.0) return (int)(count * unit);
            result.AddError($"--timeout takes a time from 1ms to 24h, such as 10s, not '{text}'.");
            return 0;
        },
    };

    public static Task<AttachedTarget> AttachAsync(ParseResult parsed, string target) =>
        AttachedTarget.AttachAsync(DotNetProcesses.Resolve(target), new AttachOptions { ReadOnly = parsed.GetValue(SharedOptions.ReadOnly) });

    public static Submission Submission(ParseResult parsed, string code) => new() { Code = code, Safe = parsed.GetValue(Safe), Milliseconds = parsed.GetValue(Timeout) };
}
