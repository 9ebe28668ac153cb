using System.Diagnostics;
using Inspector.Agent.Types;

namespace Inspector.Agent.Values.Previewers;

internal static class ExceptionPreviewer
{
    public static Func<Value, View>? For(Type type) => type == typeof(Exception) ? Of : null;

    // Message is virtual, so the text is the one that the constructor was given.
    private static View Of(Value exception) => new(ValueKind.Exception)
    {
        LongText = exception["_message"].Reference is string message ? TextSource.Of(message) : null,
        Brief = Data(exception).Concat(Inner(exception)),
        Facts = Facts(exception),
    };

    // An F# exception has no message, only fields.
    private static IEnumerable<Row> Data(Value exception) =>
        exception["_message"].IsNull && !AssemblyRanks.IsFramework(exception.Type!) ? Views.Members(exception, raw: false, below: typeof(Exception)) : [];

    private static IEnumerable<Row> Inner(Value exception)
    {
        if (exception.Reference is AggregateException && exception.Has("_innerExceptions")) yield return Row.Fact("InnerExceptions", exception["_innerExceptions"]);
        else if (exception["_innerException"] is { IsNull: false } inner) yield return Row.Fact("InnerException", inner);
    }

    private static IEnumerable<Row> Facts(Value value)
    {
        if (value.Reference is not Exception exception) yield break;

        var overridden = TypeShape.Of(exception.GetType()).Members.Any(member => member.Name == "Message" && member.Owner != typeof(Exception));
        yield return Row.Fact(overridden ? "_message" : "Message", value["_message"]);
        yield return Row.Fact("InnerException", value["_innerException"]);
        if (exception is AggregateException) yield return Row.Fact("InnerExceptions", value["_innerExceptions"]);
        yield return Row.Fact("StackTrace", Value.Of(Frames(exception)));
        yield return Row.Fact("HResult", value["_HResult"]);
        if (value["_data"] is { IsNull: false } data) yield return Row.Fact("Data", data);
    }

    // Without file names, which would have the app open its symbols.
    private static string? Frames(Exception exception)
    {
        var frames = new StackTrace(exception, fNeedFileInfo: false).GetFrames()
            .Select(frame => frame.GetMethod())
            .Where(method => method?.DeclaringType?.Namespace is not ("System.Runtime.CompilerServices" or "System.Runtime.ExceptionServices"))
            .Select(method => "at " + (method is null ? "?" : GeneratedNames.DescribeMethod(method)));
        return string.Join('\n', frames) is { Length: > 0 } text ? text : null;
    }
}
