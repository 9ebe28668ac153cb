using System.Text.Json;
using System.Text.Json.Nodes;

namespace Inspector.Cli.Mcp;

/// <summary>One argument of a tool. The same declaration gives its schema and checks what a client sends.</summary>
internal abstract record Parameter(string Name, string Description)
{
    public static Text Target { get; } = new("target", "A process id, or a name that exactly one .NET process has") { IsRequired = true };

    public static Text TargetOrDump { get; } = Target with { Description = "A process id, a name that exactly one .NET process has, or a dump file" };

    public static Flag AllFrames { get; } = new("allFrames", "Also list the framework's frames, which are otherwise folded");

    public static Flag AllowDump { get; } = new("allowDump", "Where the process cannot answer by itself, read a temporary dump. That freezes the app for seconds; without this the error gives the cost");

    public bool IsRequired { get; init; }

    public abstract JsonObject Schema();

    /// <summary>What it takes, if the value is not that.</summary>
    public abstract string? Fault(JsonElement value);

    internal sealed record Text(string Name, string Description, params string[] Choices) : Parameter(Name, Description)
    {
        public override JsonObject Schema()
        {
            var schema = new JsonObject { ["type"] = "string", ["description"] = Description };
            if (Choices is not []) schema["enum"] = new JsonArray([.. Choices.Select(choice => JsonValue.Create(choice))]);
            return schema;
        }

        // A process id often comes as a number.
        public override string? Fault(JsonElement value) =>
            value.ValueKind is not (JsonValueKind.String or JsonValueKind.Number) || (IsRequired && string.IsNullOrWhiteSpace(value.ToString())) ? "a text"
            : Choices is not [] && value.ToString() != "" && !Choices.Contains(value.ToString()) ? "one of " + string.Join(", ", Choices)
            : null;
    }

    internal sealed record Number(string Name, string Description, int Least, int Most, int? Usual = null) : Parameter(Name, Description)
    {
        public override JsonObject Schema()
        {
            var schema = new JsonObject { ["type"] = "integer", ["description"] = Description, ["minimum"] = Least };
            if (Most < int.MaxValue) schema["maximum"] = Most;
            if (Usual is { } usual) schema["default"] = usual;
            return schema;
        }

        public override string? Fault(JsonElement value) =>
            value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsInteger(number) && number >= Least && number <= Most ? null : $"a whole number from {Least} to {Most}";
    }

    internal sealed record Flag(string Name, string Description) : Parameter(Name, Description)
    {
        public override JsonObject Schema() => new() { ["type"] = "boolean", ["description"] = Description };

        public override string? Fault(JsonElement value) => value.ValueKind is JsonValueKind.True or JsonValueKind.False ? null : "true or false";
    }
}
