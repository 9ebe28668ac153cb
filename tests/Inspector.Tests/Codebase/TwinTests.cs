using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Inspector.Tests.Codebase;

/// <summary>Types that stand twice, because their assemblies may not reference each other.</summary>
public sealed class TwinTests
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly AssemblyLoadContext Context = new("Twins");
    private static readonly Assembly Library = Context.LoadFromAssemblyPath(Built.Assembly("Native")), Agent = Assembly.Load("Inspector.Agent");

    [Fact]
    public void A_librarys_icons_are_those_of_the_protocol() =>
        Assert.Equal(Enum.GetValues<RowIcon>().Skip(1).Select(icon => $"{icon} {icon:D}"), Enum.GetValues<PanelIcon>().Skip(1).Select(icon => $"{icon} {icon:D}"));

    /// <summary>The requests lead to the records inside them.</summary>
    [Theory]
    [InlineData("Heap.Walks.Search", "Heap.Search")]
    [InlineData("Heap.Walks.Survey", "Heap.Survey")]
    [InlineData("Threads.ThreadQuery", "Threads.ThreadQuery")]
    [InlineData("Threads.CodePoint", "Threads.CodePoint")]
    public void The_agent_and_the_profiler_library_lay_out_a_request_alike(string inAgent, string inLibrary) =>
        Assert.Equal(Layout(InAgent(inAgent)), Layout(InLibrary(inLibrary)));

    [Fact]
    public void They_number_the_verbs_of_rewriting_alike() => Assert.Equal(Enum.GetNames(InAgent("Probes.Rewriting.ReJit+Verb")), Enum.GetNames(InLibrary("ReJitExports+Verb")));

    private static Type InAgent(string name) => Agent.GetType($"Inspector.Agent.{name}", throwOnError: true)!;

    private static Type InLibrary(string name) => Library.GetType($"Inspector.Native.{name}", throwOnError: true)!;

    private static IEnumerable<string> Layout(Type type, string path = "") =>
        type.IsPointer ? Layout(type.GetElementType()!, path + "*")
        : type.IsEnum ? Layout(Enum.GetUnderlyingType(type), path)
        : type.IsPrimitive ? [$"{path}: {type.Name}"]
        : type.GetFields(Instance).OrderBy(field => field.MetadataToken)
            .SelectMany(field => Layout(field.FieldType, $"{path}.{field.Name.TrimStart('<').Split('>')[0]}"))
            .Append($"{path}: {RuntimeHelpers.SizeOf(type.TypeHandle)} bytes");
}
