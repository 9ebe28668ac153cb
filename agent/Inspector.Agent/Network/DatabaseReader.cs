using Inspector.Agent.Resources;
using Inspector.Agent.Values;

namespace Inspector.Agent.Network;

/// <summary>Hears the commands of EF Core and SqlClient. A command's getters are the provider's code, so its text is taken from its field.</summary>
internal sealed class DatabaseReader(OpenExchanges open) : IRequestReader
{
    private const string EfCore = "EF Core";
    private const string Ef = "Microsoft.EntityFrameworkCore.Database.Command.Command";
    private const string Sql = ".Data.SqlClient.WriteCommand";

    [ThreadStatic]
    private static Exchange? _begun;

    /// <summary>True once if the calling thread has just begun a command of EF Core's, so that the provider's report of it would be a second one.</summary>
    public static bool TakeEfCores() => Interlocked.Exchange(ref _begun, null) is { IsFinished: false };

    public static Exchange Begin(string reporter, string statement) =>
        new(RequestDirection.Database, VerbOf(statement), reporter) { Statement = Texts.Cut(statement), Initiator = Stacks.TakeWithinBudget(ResourceKind.Request) };

    // A query's tags come first, as comments.
    public static string VerbOf(string statement) =>
        string.Concat((statement.Split('\n', 32).Select(line => line.Trim()).FirstOrDefault(line => line is not ("" or ['-', '-', ..])) ?? "").TakeWhile(char.IsAsciiLetter).Take(16)).ToUpperInvariant();

    public bool Wants(string name) => name is Ef + "Executing" or Ef + "Executed" or Ef + "Error" or Ef + "Canceled" || name.Contains(Sql, StringComparison.Ordinal);

    public void Read(string name, object payload)
    {
        var data = Value.Of(payload);
        if (Named(data, "Command").Reference is not { } command || command is Node) return;

        // SqlClient's events for a command lie inside those of EF Core.
        var isEf = name.StartsWith(Ef, StringComparison.Ordinal);
        if (!isEf && open.Find(command)?.Url == EfCore) return;
        if (name == Ef + "Executing" || name.EndsWith("Before", StringComparison.Ordinal))
        {
            var begun = Begin(isEf ? EfCore : "SqlClient", TextOf(Value.Of(command)));
            if (open.Add(command, begun) && isEf) _begun = begun;
        }
        else if (open.Take(command) is { } exchange)
        {
            if (name == Ef + "Canceled") exchange.Failure = "It was cancelled.";
            else if (name.EndsWith("Error", StringComparison.Ordinal) && Named(data, "Exception").Reference is Exception error) exchange.Errors = ErrorSnapshot.Chain(error);
            exchange.Finish();
        }
    }

    private static Value Named(Value data, string name) => Views.Members(data, raw: false).FirstOrDefault(row => row.Name == name && row.Getter is null)?.Value ?? default;

    private static string TextOf(Value command) =>
        Views.Members(command, raw: true).Where(row => row.Name.Contains("commandText", StringComparison.OrdinalIgnoreCase)).Select(row => row.Value.Reference).OfType<string>().FirstOrDefault() ?? "";
}
