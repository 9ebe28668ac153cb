using System.Text.Json;
using Inspector.Cli.Output;

namespace Inspector.Cli.Scripts;

/// <summary>How an entry ended, with its value read out so that it needs no connection.</summary>
internal sealed record Answer(Evaluated Evaluated, ValueTree? Tree = null)
{
    public bool Succeeded => Evaluated.Ending == ScriptEnding.Value;

    /// <summary>For standard error.</summary>
    public IEnumerable<string> Complaints => Evaluated switch
    {
        { Ending: ScriptEnding.Threw, Value: { } thrown } => [$"The code threw {Preview.Unescaped(thrown)}"],
        { Errors: { } errors } => errors.Select(error => $"({error.Line},{error.Column}): error {error.Code}: {error.Message}"),
        { Message: { } message } => [message],
        _ => [],
    };

    public static async Task<Answer> ReadAsync(AttachedTarget target, Evaluated evaluated, int depth, TreeOptions? options = null) => evaluated.Value is { } value
        ? new(evaluated, await ValueReader.ReadAsync(target, new Member { Name = "$_", Path = "$_", Kind = MemberKind.Root, Value = value, Threw = evaluated.Ending == ScriptEnding.Threw }, (options ?? new()) with { Depth = depth }))
        : new(evaluated);

    public void Print()
    {
        using var audience = new ConsoleAudience(wantsJson: false);
        Print(audience);
    }

    public void Print(Audience audience)
    {
        using (var terminal = audience.Open())
        {
            if (Tree is not null && (Succeeded || Tree.Members is not null)) new TreeText(terminal).WriteValue(Tree);
        }

        foreach (var complaint in Complaints) audience.Tell(complaint);
    }

    public void WriteKeys(Utf8JsonWriter json)
    {
        json.WriteString("outcome", JsonNamingPolicy.CamelCase.ConvertName(Evaluated.Ending.ToString()));
        json.WriteText("message", Evaluated.Message);
        if (Tree is not null) TreeJson.WriteKeys(json, Tree);
        if (Evaluated.Errors is not { } errors) return;

        json.WriteStartArray("errors");
        foreach (var error in errors)
        {
            json.WriteStartObject();
            json.WriteString("code", error.Code);
            json.WriteText("message", error.Message);
            json.WriteNumber("line", error.Line);
            json.WriteNumber("column", error.Column);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
