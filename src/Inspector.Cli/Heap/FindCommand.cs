using System.CommandLine;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

internal static class FindCommand
{
    private static readonly Argument<string> TypeName = SharedOptions.Word(new Argument<string>("type") { Description = "Such as Shop.Order, Order or IDisposable; subclasses count too" });
    private static readonly Option<long?> Take = SharedOptions.Number("--take", $"Instances to list (default: {FindQuery.DefaultTake})", Limits.FoundObjects);
    private static readonly Option<string> Where = new("--where", "--when") { Description = "A C# condition on each one's members, or on 'it'. It runs under the guard", HelpName = "EXPR" };
    private static readonly Option<long?> Depth = SharedOptions.Number("--depth", "Levels to open in each (default: 0)", Limits.TreeDepth - 1);

    public static Command Create()
    {
        var command = new Command("find", "Print a type's instances, wherever they are held. Stops the app for two walks over its heap");
        TargetOrDump.AddTo(command);
        command.Add(TypeName);
        foreach (var option in (Option[])[Take, Where, Depth, HeapOptions.Collect]) command.Add(option);
        command.SetAction(parsed => HeapOptions.RunAsync(parsed, (target, audience, cancellation) => RunAsync(parsed, target, audience, cancellation)));
        return command;
    }

    private static Task RunAsync(ParseResult parsed, AttachedTarget target, Audience audience, CancellationToken cancellation)
    {
        var query = new FindQuery(parsed.GetRequiredValue(TypeName), (int)(parsed.GetValue(Take) ?? FindQuery.DefaultTake), parsed.GetValue(Where), (int)(parsed.GetValue(Depth) ?? 0), parsed.GetValue(HeapOptions.Collect));
        return query.RunAsync(target, audience, cancellation);
    }
}
