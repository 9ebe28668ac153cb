using System.Text;
using Inspector.Agent.Displays;
using Inspector.Agent.Resources;
using Inspector.Agent.Values;

namespace Inspector.Agent.Probes;

/// <summary>What a logpoint or a pause point does when a thread comes to its line.</summary>
internal static class LinePass
{
    private static readonly Value Removed = Unreadable.Because("removed by the compiler"), Later = Unreadable.Because("it has no value yet, since a probe runs before its line");

    /// <summary>What stands for a name that the source has there, and the frame has not.</summary>
    public static Value? Missing(LineSite? site, string name) => site?.Removed?.Contains(name) == true ? Removed : site?.Later?.Contains(name) == true ? Later : (Value?)null;

    public static void Run(Binding binding, nint table, int offset)
    {
        if (!binding.Admits(table)) return;
        var probe = binding.Probe;
        var pauses = probe.Wish.Kind == ProbeKind.Pause;
        var isRecorded = probe.TryRecord();
        probe.Totals.CountHit(isDropped: !isRecorded && probe.CanRecord);
        if (!isRecorded) return;

        var (values, id, time) = (new Snapshots(), Captured.NextId(), Captured.Now);
        List<(string Name, Value Value)> variables = probe.Message is null || pauses ? Variables(binding, table) : [];
        var message = probe.Message is { } template ? Fill(template, binding, table, values) : null;
        foreach (var (name, value) in variables) values.Add(name, value);

        var stack = probe.Wish.Stack || pauses ? Stacks.Take() : null;
        var hold = pauses ? probe.Holds.TryBegin(probe, stack!, variables) : null;
        var note = pauses && hold is null ? $"The thread was not held, because {Limits.HeldThreads} others are." : null;
        var entry = new HitEntry { Probe = probe.Key, Method = binding.Layout.Name, Place = 0, Message = message, Note = note, Hold = hold?.Id ?? 0 };
        try
        {
            probe.Publish(() => new HitRecord(id, time, binding.Layout.Method, offset, entry) { Stack = stack, Values = values.Finish(ResourceKind.Hit, id) });
        }
        finally
        {
            hold?.Wait();
        }
    }

    private static List<(string Name, Value Value)> Variables(Binding binding, nint table) =>
    [
        .. binding.Variables.Select(variable => (variable.Name, variable.Read(table))),
        .. (binding.Site?.Removed ?? []).Except(binding.Variables.Select(variable => variable.Name)).Select(name => (name, Removed)),
    ];

    private static string Fill(Template template, Binding binding, nint table, Snapshots values)
    {
        var (text, scope) = (new StringBuilder(), binding.ScopeAt(table));
        foreach (var piece in template.Pieces)
        {
            if (piece is not Template.Placeholder placeholder)
            {
                text.Append((string)piece);
            }
            else if (scope.Evaluate(placeholder.Expression) is var (value, problem) && problem is not null)
            {
                text.Append('<').Append(problem).Append('>');
            }
            else
            {
                var grip = Snapshot.Preview(Value.Of(value));
                text.Append(grip.Kind is ValueKind.String or ValueKind.Char or ValueKind.Enum or ValueKind.Scalar ? grip.Text + (grip.More ? "…" : "") : GripText.Of(grip));
                values.Add(placeholder.Source, Value.Of(value));
            }
        }

        return Texts.Cut(text.ToString());
    }
}
