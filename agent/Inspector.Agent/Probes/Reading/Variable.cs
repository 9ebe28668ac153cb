using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Probes.Reading;

/// <summary>A name that the method's author sees: a slot, or fields away from one.</summary>
internal sealed record Variable(string Name, Slot Slot, TypeMember[] Path)
{
    /// <summary>"this" comes first, then the parameters, then the locals.</summary>
    public static Variable[] In(Layout layout, LineSite? site)
    {
        List<Variable> hoisted = [], plain = [];
        foreach (var slot in layout.Arguments.Concat((site?.Locals ?? []).Select(layout.Local)))
        {
            // A user's own variable may hold an iterator, so only the compiler's are opened.
            if ((slot == layout.This || slot.Type.Name.Contains("DisplayClass", StringComparison.Ordinal) || slot.Name.StartsWith('$')) && Hoisted.Holds(slot.Type))
                hoisted.AddRange(Hoisted.In(slot.Type, slot == layout.This ? site?.OutOfScope ?? [] : []).Select(found => new Variable(found.Name, slot, found.Path)));
            else
                plain.Add(new Variable(slot.Name, slot, []));
        }

        // A closure that the method has made has the current value of a parameter that it captures.
        var inner = hoisted.Where(variable => variable.Slot != layout.This).ToLookup(variable => variable.Name);
        return [.. hoisted.Where(variable => variable.Slot == layout.This && !plain.Exists(local => local.Name == variable.Name)).Concat(plain).Concat(inner.SelectMany(named => named))
            .Select(variable => inner[variable.Name].FirstOrDefault() ?? variable).DistinctBy(variable => variable.Name).Where(variable => site?.Later?.Contains(variable.Name) != true).OrderBy(variable => variable.Name != "this")];
    }

    public Value Read(nint table, int items = Limits.ShownSpanItems) => Hoisted.Read(Slot.Read(table, items), Path);
}
