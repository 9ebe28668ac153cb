using System.Diagnostics.CodeAnalysis;
using System.Diagnostics.Tracing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Inspector.Guard.Copying;
using Inspector.Guard.Running;

namespace Inspector.Guard.Trust;

/// <summary>A field that only saves work. "*" stands for all instance fields that can be assigned.</summary>
internal sealed record Cache(string Types, string Fields, string Reason, bool StartsEmpty = false);

/// <summary>
/// Fields that an evaluation may fill, because it gets a shadow of each. That is safe for any field. The list is short
/// so that code which really means to change something is refused, and not shown a change that never happened.
/// </summary>
internal static class Caches
{
    private const string Generic = "System.Collections.Generic.", Views = "A view of the collection, made on first use.";

    public static readonly Cache Lambdas = new("", "", "The compiler's cache of a lambda's delegate, and the empty object that it is bound to.");
    public static readonly Cache EventSources = new("", "", "The base library's event sources. The evaluation gets one that is off, so listeners hear nothing.");

    public static readonly Cache[] Entries =
    [
        new($"{Generic}Dictionary`2 {Generic}SortedDictionary`2 {Generic}OrderedDictionary`2 System.Collections.ObjectModel.ReadOnlyDictionary`2 System.Collections.Hashtable", "_keys _values", Views),
        new($"{Generic}SortedList`2 System.Collections.SortedList", "keyList valueList", Views),
        new("System.Uri System.Uri+UriInfo System.Uri+MoreInfo", "*", "A Uri parses its parts on first use."),
        new("System.Net.IPAddress", "_toString _hashCode", "The address as text, and its hash."),
        new("System.Text.StringBuilderCache", "t_cachedInstance", "A builder to use again.", StartsEmpty: true),
        new("System.Text.RegularExpressions.Regex", "_runner", "A matcher to use again.", StartsEmpty: true),
    ];

    /// <summary>Null for a field that is no cache.</summary>
    public static ShadowedField? Shadow(FieldInfo field, CopyCache copies)
    {
        if (field.DeclaringType is not { IsValueType: false } owner || Find(field, owner) is not { } cache) return null;
        copies.Relied.TryAdd(cache, null);

        var type = field.FieldType;
        if (type.IsValueType) return new(Marshal.SizeOf(type.IsEnum ? type.GetEnumUnderlyingType() : type), true, null);
        return new(0, !field.IsStatic && !cache.StartsEmpty, cache == EventSources || (cache == Lambdas && type == owner) ? Blank(type) : null);
    }

    private static Cache? Find(FieldInfo field, Type owner)
    {
        // C# names such classes "<>c" and "<>O", and Visual Basic "_Closure$__". A closure caches its own lambdas as "<>9__".
        var isLambdas = field.IsStatic
            ? owner.Name is "<>c" or "<>O" or "_Closure$__" || owner.Name.StartsWith("<>c__", StringComparison.Ordinal) || owner.Name.StartsWith("<>O_", StringComparison.Ordinal) || owner.Name.StartsWith("_Closure$__", StringComparison.Ordinal)
                || (owner.Name == "<PrivateImplementationDetails>" && field.FieldType.IsArray)
            : field.Name.StartsWith("<>9__", StringComparison.Ordinal);
        if (isLambdas) return field.FieldType.IsValueType ? null : Lambdas;
        if (!BaseLibrary.Has(owner.Assembly)) return null;
        if (field.IsStatic && field.FieldType == owner && owner.IsSubclassOf(typeof(EventSource))) return EventSources;

        var name = TrustList.NameOf(owner);
        return Array.Find(Entries, cache => Has(cache.Types, name) && (cache.Fields == "*" ? !field.IsStatic && !field.IsInitOnly : Has(cache.Fields, field.Name)));

        static bool Has(string names, string name) => names.Contains(name, StringComparison.Ordinal) && Array.IndexOf(names.Split(' '), name) >= 0;
    }

    [SuppressMessage("Usage", "CA1816", Justification = "Its constructor never ran, so its finalizer must not.")]
    private static object Blank(Type type)
    {
        var blank = RuntimeHelpers.GetUninitializedObject(type);
        GC.SuppressFinalize(blank);
        return blank;
    }
}
