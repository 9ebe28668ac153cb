using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Diagnostics.Tracing;
using System.Runtime.CompilerServices;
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

    // Not among the entries, whose cases are all in C#. ForeignAppTests holds it.
    private static readonly Cache Formats = new("Microsoft.FSharp.Core.PrintfImpl+Cache`4", "mostRecent@ dictionary@", "The format strings that F# has parsed.", StartsEmpty: true);

    public static readonly Cache[] Entries =
    [
        new($"{Generic}Dictionary`2 {Generic}SortedDictionary`2 {Generic}OrderedDictionary`2 System.Collections.ObjectModel.ReadOnlyDictionary`2 System.Collections.Hashtable", "_keys _values", Views),
        new($"{Generic}SortedList`2 System.Collections.SortedList", "keyList valueList", Views),
        new("System.Uri System.Uri+UriInfo System.Uri+MoreInfo", "*", "A Uri parses its parts on first use."),
        new("System.Net.IPAddress", "_toString _hashCode", "The address as text, and its hash."),
        new("System.Text.StringBuilderCache", "t_cachedInstance", "A builder to use again.", StartsEmpty: true),
        new("System.Collections.Immutable.SecureObjectPool System.Collections.Immutable.AllocFreeConcurrentStack System.Collections.Immutable.AllocFreeConcurrentStack`1",
            "s_poolUserIdCounter t_stack t_stacks", "The pool of stacks with which immutable collections are enumerated.", StartsEmpty: true),
        new("System.Text.Json.Utf8JsonWriterCache", "t_threadLocalState", "A JSON writer to use again.", StartsEmpty: true),
        new("Microsoft.Extensions.ObjectPool.DefaultObjectPool`1 Microsoft.CodeAnalysis.PooledObjects.ObjectPool`1", "_fastItem _firstItem _items _numItems", "The pools of ASP.NET Core and of Roslyn.", StartsEmpty: true),
        new("System.Runtime.CompilerServices.AsyncInstrumentation", "s_activeFlags", "Which async events .NET 11 reports. The evaluation reports none.", StartsEmpty: true),
        new("System.Exception", "_source _exceptionMethod", "Where an exception came from, worked out on first use."),
        new("System.Text.RegularExpressions.Regex", "_runner _replref <RegexReplacementWeakReference>k__BackingField", "A matcher and a parsed replacement to use again.", StartsEmpty: true),
    ];

    /// <summary>Null for a field that is no cache.</summary>
    public static ShadowedField? Shadow(FieldInfo field, CopyCache copies)
    {
        if (field.DeclaringType is not { IsValueType: false } owner || Find(field, owner) is not { } cache) return null;
        copies.Relied.TryAdd(cache, null);

        var type = field.FieldType;
        var size = type.IsValueType ? ObjectSize.OfElement(type.MakeArrayType()) : 0;
        return new(size, !field.IsStatic && !cache.StartsEmpty, Initial(cache, field));
    }

    // All evaluations share it, and none counts it as fresh.
    private static object? Initial(Cache cache, FieldInfo field) =>
        cache == EventSources || (cache == Lambdas && field.FieldType == field.DeclaringType) ? Blank(field.FieldType)
        : !cache.StartsEmpty || !field.IsInitOnly ? null
        : field.FieldType.IsArray ? Array.CreateInstance(field.FieldType.GetElementType()!, 0)
        : field.FieldType.Name == typeof(ConcurrentQueue<>).Name && BaseLibrary.Has(field.FieldType.Assembly) ? Activator.CreateInstance(field.FieldType)
        : null;

    private static Cache? Find(FieldInfo field, Type owner)
    {
        // C# names such classes "<>c" and "<>O", and Visual Basic "_Closure$__". A closure caches its own lambdas as "<>9__".
        var isLambdas = field.IsStatic
            ? owner.Name is "<>c" or "<>O" or "_Closure$__" || owner.Name.StartsWith("<>c__", StringComparison.Ordinal) || owner.Name.StartsWith("<>O_", StringComparison.Ordinal) || owner.Name.StartsWith("_Closure$__", StringComparison.Ordinal)
                || (owner.Name == "<PrivateImplementationDetails>" && field.FieldType.IsArray)
            : field.Name.StartsWith("<>9__", StringComparison.Ordinal);
        if (isLambdas || IsFSharpLambda(field, owner)) return field.FieldType.IsValueType ? null : Lambdas;
        if (field.IsStatic && BaseLibrary.Has(owner.Assembly) && field.FieldType == owner && owner.IsSubclassOf(typeof(EventSource))) return EventSources;

        var name = TrustList.NameOf(owner);
        if (name == Formats.Types && Has(Formats.Fields, field.Name)) return Formats;
        return Array.Find(Entries, cache => Has(cache.Types, name) && (cache.Fields == "*" ? !field.IsStatic && !field.IsInitOnly : Has(cache.Fields, field.Name)));

        static bool Has(string names, string name) => names.Contains(name, StringComparison.Ordinal) && Array.IndexOf(names.Split(' '), name) >= 0;
    }

    // A lambda that captures nothing is a class without fields, whose static constructor makes its one instance.
    private static bool IsFSharpLambda(FieldInfo field, Type owner) =>
        field is { IsStatic: true, Name: "@_instance" } && field.FieldType == owner && owner.Attributes.HasFlag(TypeAttributes.BeforeFieldInit)
        && owner.GetFields(Internals.Any).Length == 1;

    [SuppressMessage("Usage", "CA1816", Justification = "Its constructor never ran, so its finalizer must not.")]
    private static object Blank(Type type)
    {
        var blank = RuntimeHelpers.GetUninitializedObject(type);
        GC.SuppressFinalize(blank);
        return blank;
    }
}
