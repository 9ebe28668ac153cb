using Microsoft.Extensions.Logging;

namespace Inspector.Bridges.Logging;

/// <summary>The level that the app has configured for a category: that of its general rules, or of its console's if that is lower. A rule's filter function is the app's code, and is not asked.</summary>
internal static class UsualLevel
{
    public static LogLevel Of(string category, LoggerFilterOptions options)
    {
        var general = Best(category, options.Rules.Where(rule => rule.ProviderName is null)) ?? options.MinLevel;
        var console = Best(category, options.Rules.Where(rule => rule.ProviderName is "Console" or "Microsoft.Extensions.Logging.Console.ConsoleLoggerProvider"));
        return console < general ? console.Value : general;
    }

    // The longest category wins, and among equals the last.
    private static LogLevel? Best(string category, IEnumerable<LoggerFilterRule> rules) =>
        rules.Where(rule => rule.LogLevel is not null && Covers(rule.CategoryName ?? "", category)).OrderBy(rule => rule.CategoryName?.Length ?? 0).LastOrDefault()?.LogLevel;

    private static bool Covers(string pattern, string category) =>
        pattern.Split('*', 2) is var parts && category.StartsWith(parts[0], StringComparison.OrdinalIgnoreCase) && (parts.Length == 1 || category.EndsWith(parts[1], StringComparison.OrdinalIgnoreCase));
}
