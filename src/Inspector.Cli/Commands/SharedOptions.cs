using System.CommandLine;
using System.Globalization;

namespace Inspector.Cli.Commands;

internal static class SharedOptions
{
    public static Option<bool> Json { get; } = new("--json") { Description = "Print the result as JSON", Recursive = true };

    public static Option<bool> ReadOnly { get; } = new("--read-only") { Description = "Have the agent refuse whatever could change the app", Recursive = true };

    public static Argument<string> Target { get; } = Word(new Argument<string>("target") { Description = "A process id, or a name that exactly one .NET process has" });

    /// <summary>The parser would take a misspelt option for this argument.</summary>
    public static Argument<T> Word<T>(Argument<T> argument)
    {
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', ..] option }]) result.AddError($"There is no option '{option}'.");
        });
        return argument;
    }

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
