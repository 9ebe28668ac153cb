using Inspector.Guard.IL;

namespace Inspector.Guard.Trust;

/// <summary>Finds a method among the entries. A test holds that each entry has a case that relies on it.</summary>
internal static class TrustList
{
    public static readonly Entry[] Entries = [.. Replaced.Entries, .. TrustedValues.Entries, .. TrustedRuntime.Entries, .. TrustedReflection.Entries];

    private static readonly Dictionary<string, List<Entry>> ByType = Index();

    public static Trusted? Find(MethodBase candidate)
    {
        if (candidate is not MethodInfo { DeclaringType: { } type } method || !(BaseLibrary.Has(type.Assembly) || BaseLibrary.IsMessages(type)) || !ByType.TryGetValue(NameOf(type), out var entries)) return null;
        foreach (var entry in entries)
        {
            if (entry.Names(method) && Fit(entry, method) is { } trusted) return trusted;
        }

        return null;
    }

    /// <summary>Without type arguments.</summary>
    public static string NameOf(Type type) => type.DeclaringType is { } outer ? NameOf(outer) + "+" + type.Name : type.Namespace + "." + type.Name;

    private static Trusted? Fit(Entry entry, MethodInfo method)
    {
        if (entry.StandIns is { } standIns) return StandIn(entry, standIns, method) is { } standIn ? new(entry, standIn) : null;

        var parameters = Array.ConvertAll(method.GetParameters(), static parameter => parameter.ParameterType);
        if (entry.DropsLast) return method.DeclaringType!.GetMethod(method.Name, Internals.Any, parameters[..^1]) is { } shorter ? new(entry, Shorter: shorter) : null;
        if (entry.Arguments == Arguments.Any) return Array.FindLastIndex(parameters, static type => type.IsPointer) is var last && (last < 0 || last == entry.Writes?.Argument) ? new(entry) : null;
        if (!PlainTypes.Fit(method) || (entry.RejectsNull && Array.IndexOf(parameters, typeof(int)) >= 0)) return null;
        if (method.Name != "Parse") return new(entry);

        // Parse throws for real, so it is copied wherever TryParse says no.
        return method.DeclaringType!.GetMethod("TryParse", [.. parameters, method.ReturnType.MakeByRefType()]) is { } attempt ? new(entry, null, attempt) : null;
    }

    private static MethodInfo? StandIn(Entry entry, Type standIns, MethodInfo method)
    {
        var (wanted, name) = (Signature.Of(method), method.Name.Replace("get_", "Get"));
        Type[] generics = [.. method.DeclaringType!.GenericTypeArguments, .. method.GetGenericArguments()];
        MethodInfo? best = null;
        foreach (var member in standIns.GetMember(name))
        {
            var candidate = (MethodInfo)member;
            if (candidate.IsGenericMethod && candidate.GetGenericArguments().Length != generics.Length) continue;
            if (candidate.IsGenericMethod && Array.Exists(generics, static type => type.IsByRefLike)) continue;
            if (candidate.IsGenericMethod) candidate = candidate.MakeGenericMethod(generics);

            var has = Signature.Of(candidate);
            var taken = has.Parameters.Length - 1;
            var fits = (has.Returns == wanted.Returns || (has.IsVoid && entry.ReturnsDefault)) && taken <= wanted.Parameters.Length && wanted.Parameters.AsSpan(..taken).SequenceEqual(has.Parameters.AsSpan(..taken));
            if (fits && (best is null || has.Parameters.Length > best.GetParameters().Length)) best = candidate;
        }

        return best;
    }

    private static Dictionary<string, List<Entry>> Index()
    {
        Dictionary<string, List<Entry>> index = [];
        foreach (var entry in Entries)
        {
            foreach (var type in entry.Types.Split(' '))
            {
                if (!index.TryGetValue(type, out var entries)) index[type] = entries = [];
                entries.Add(entry);
            }
        }

        return index;
    }
}
