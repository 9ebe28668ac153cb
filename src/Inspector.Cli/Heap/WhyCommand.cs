using System.CommandLine;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

internal static class WhyCommand
{
    private static readonly Argument<string?> TypeName = SharedOptions.Word(new Argument<string?>("type")
    {
        Description = "Such as Shop.Order or Order; subclasses count too. Without one, the objects that retain the most",
        Arity = ArgumentArity.ZeroOrOne,
    });

    private static readonly Option<string?> ValuePath = new("--path") { Description = "Ask about the one object at this path, such as Shop.Store.Orders[3]", HelpName = "PATH" };
    private static readonly Option<long?> Top = SharedOptions.Number("--top", $"Groups of paths, or objects, to list (default: {WhyQuery.DefaultTop})", Math.Min(Limits.PathGroups, Limits.Retainers));

    public static Command Create()
    {
        var command = new Command("why", "Print what keeps a type's instances alive, as paths from roots with field names");
        TargetOrDump.AddTo(command);
        command.Add(TypeName);
        foreach (var option in (Option[])[ValuePath, HeapOptions.Collect, Top]) command.Add(option);
        command.Validators.Add(result =>
        {
            if (result.GetResult(ValuePath) is not null && result.GetResult(TypeName)?.Tokens.Count > 0) result.AddError("Give a type or --path, not both.");
        });
        command.SetAction(parsed => HeapOptions.RunAsync(parsed, (target, audience, cancellation) => RunAsync(parsed, target, audience, cancellation)));
        return command;
    }

    private static Task RunAsync(ParseResult parsed, AttachedTarget target, Audience audience, CancellationToken cancellation)
    {
        var query = new WhyQuery(parsed.GetValue(TypeName), parsed.GetValue(ValuePath), (int)(parsed.GetValue(Top) ?? WhyQuery.DefaultTop), parsed.GetValue(HeapOptions.Collect));
        return query.RunAsync(target, audience, cancellation);
    }
}
