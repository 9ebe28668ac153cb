using System.CommandLine;
using System.Globalization;
using Inspector.Cli.Output;

namespace Inspector.Cli.Options;

internal static class SharedOptions
{
    public static Option<bool> Json { get; } = new("--json") { Description = "Print the result as JSON", Recursive = true };

    public static Option<bool> ReadOnly { get; } = new("--read-only") { Description = "Have the agent refuse whatever could change the app", Recursive = true };

    public static Argument<string> Target { get; } = Word(new Argument<string>("target") { Description = "A process id, or a name that exactly one .NET process has" });

    public static ConsoleAudience Audience(ParseResult parsed) => new(parsed.GetValue(Json));

    /// <summary>The parser would take a misspelt option for this argument.</summary>
    public static Argument<T> Word<T>(Argument<T> argument)
    {
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', ..] option }]) result.AddError($"There is no option '{option}'.");
        });
        return argument;
    }

    /// <summary>In milliseconds; 0 where it is not given.</summary>
    public static Option<int> Time(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "TIME",
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            var number = text.TrimEnd('m', 's', 'h');
            var unit = text[number.Length..] switch { "ms" => 1, "s" or "" => 1_000, "m" => 60_000, "h" => 3_600_000, _ => 0 };
            if (double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count) && count * unit is >= 1 and <= Limits.LongestScriptSeconds * 1000.0) return (int)(count * unit);
            result.AddError($"{name} takes a time from 1ms to 24h, such as 10s, not '{text}'.");
            return 0;
        },
    };

    public static Option<long?> Number(string name, string description, long max) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= max) return number;
            result.AddError($"{name} takes a whole number from 0 to {max}, not '{text}'.");
            return null;
        },
    };
}
