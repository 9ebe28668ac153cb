using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Computing;
using Inspector.Agent.Roots;
using Inspector.Agent.Targets;
using Inspector.Agent.Values;
using Inspector.Guard;

namespace Inspector.Agent.Scripts;

/// <summary>Loads and runs one console's submissions, and keeps the objects that hold their variables.</summary>
internal sealed class ScriptHost
{
    private const int KeptPeeks = 64;

    private readonly Session _session;
    private readonly ScriptAssemblies _assemblies;
    private readonly ScriptContext _context;
    private readonly Type _plumbing;
    private readonly Dictionary<string, (ScriptContext Context, MethodInfo Factory)> _peeks = [];
    private readonly AsyncLocal<StrongBox<bool>?> _flow = new();
    private readonly ConditionalWeakTable<StrongBox<bool>, object?> _runs = [];

    // Roslyn's convention: a submission reads its predecessors from this array, and adds itself. The first place is for globals.
    private object?[] _submissions = new object?[2];

    public ScriptHost(Session session, ScriptAssemblies assemblies)
    {
        (_session, _assemblies, _context) = (session, assemblies, new ScriptContext(assemblies));
        var prompt = _context.LoadFromAssemblyPath(PromptPath);
        assemblies.Add(prompt);
        _plumbing = prompt.GetType(PromptName + ".Plumbing", throwOnError: true)!;
        Set("Run", _flow);
        Set("Walk", (Func<Type, Array>)ScriptInstances.Walk);
    }

    public static string PromptName => "Inspector.Prompt";

    public static string PromptPath => Path.Join(Path.GetDirectoryName(typeof(ScriptHost).Assembly.Location), PromptName + ".dll");

    /// <summary>Exposed objects, then the console's own, which hide them.</summary>
    public static Dictionary<string, object?> Variables(Session session) => Variables(session, ExposedRoots.Rows());

    private static Dictionary<string, object?> Variables(Session session, IEnumerable<Row> exposed)
    {
        Dictionary<string, object?> variables = [];
        foreach (var row in exposed) variables[row.Name] = row.Value.ToObject();
        foreach (var (name, value) in session.Variables) variables[name] = value;
        foreach (var (name, value) in session.HeldVariables ?? Enumerable.Empty<KeyValuePair<string, object?>>()) variables[name] = value;
        return variables;
    }

    /// <summary>What the code has given to inspect() since the last call, in an array of one.</summary>
    public object?[]? TakeInspected()
    {
        var inspected = _plumbing.GetProperty("Inspected")!.GetValue(null) as object?[];
        Set("Inspected", null);
        return inspected;
    }

    public Verdict RunGuarded(CompiledScript script)
    {
        var (factory, before) = (Prepare(script), Grown());
        object?[]? after = null;
        var walks = !script.Peeks && script.Image.Span.IndexOf("Instances\0"u8) >= 0;
        if (walks) Set("Walked", ScriptInstances.WalkFor(factory.Module, _plumbing.Assembly));
        var verdict = AgentGuard.Evaluator.Run(evaluation => evaluation.Call(factory, null, [after = (object?[]?)evaluation.Call(typeof(Array).GetMethod(nameof(Array.Clone))!, before)]));
        if (walks) Set("Walked", null);
        _session.Evaluated();
        if (verdict.Value is not Task<object?> task) return verdict;
        if (!task.IsCompleted) return new(null, null, new(RefusalKind.Effect, "would wait"));

        if (script.Declares) Keep(factory, after!);
        var (result, thrown) = ScriptRun.Outcome(task);
        return new(result, thrown);
    }

    /// <param name="script">The code.</param>
    /// <param name="then">Takes its value, on its thread.</param>
    /// <param name="patience">Its time-out.</param>
    /// <param name="isCancelled">Asked while it runs.</param>
    public Outcome<(object? Result, Exception? Thrown)> Run(CompiledScript script, Action<object?>? then, TimeSpan patience, Func<bool> isCancelled)
    {
        var (factory, submissions, stopped) = (Prepare(script), Grown(), new StrongBox<bool>());
        _runs.Add(stopped, null);

        // Its variables exist from its first instruction on, whatever becomes of the rest.
        if (script.Declares) Keep(factory, submissions);
        return new ScriptRun(_flow, stopped).Wait(Code, patience, isCancelled, () => Stop(stopped));

        Task<object?> Code()
        {
            var task = factory.CreateDelegate<Func<object?[], Task<object?>>>()(submissions);
            return then is null ? task : task.ContinueWith(HandOn, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        }

        object? HandOn(Task<object?> ended)
        {
            var value = ended.GetAwaiter().GetResult();
            then(value);
            return value;
        }
    }

    /// <summary>Stops whatever the console has left running.</summary>
    public void End()
    {
        foreach (var (stopped, _) in _runs) Stop(stopped);
    }

    private void Stop(StrongBox<bool> run)
    {
        run.Value = true;
        Set("HasStopped", true);
    }

    private void Set(string name, object? value) => _plumbing.GetProperty(name)!.SetValue(null, value);

    private object?[] Grown() => [.. Volatile.Read(ref _submissions), null];

    private void Keep(MethodInfo factory, object?[] submissions)
    {
        _assemblies.Add(factory.Module.Assembly);
        Volatile.Write(ref _submissions, submissions);
    }

    private MethodInfo Prepare(CompiledScript script)
    {
        // Nothing else keeps the box of an exposed struct, once the app has exposed a newer one.
        var exposed = ExposedRoots.Rows().ToLookup(row => row.Value.Reference is null);
        Set("Exposed", exposed[false].ToDictionary(row => row.Name, row => new WeakReference(row.Value.Reference)));
        Set("Variables", Variables(_session, exposed[true]));
        if (script.Image.Span.IndexOf("Service\0"u8) >= 0)
        {
            Set("Singletons", Singletons.Read().ConvertAll(singleton => KeyValuePair.Create(singleton.ServiceType, singleton.Instance.ToObject()!)).ToArray());
            Set("Providers", Singletons.Providers().Select(provider => provider.Reference).OfType<IServiceProvider>().ToArray());
        }

        if (!script.Peeks) return Factory(_context.Add(script.Image));

        // A preview is made at each keystroke, so those get contexts of their own, which go while the console stays.
        lock (_peeks)
        {
            if (_peeks.TryGetValue(script.Name, out var known)) return known.Factory;
            if (_peeks.Count == KeptPeeks)
            {
                _peeks.Clear();
                AgentGuard.DropCollectible();
            }

            var context = new ScriptContext(_assemblies);
            return (_peeks[script.Name] = (context, Factory(context.Add(script.Image)))).Factory;
        }
    }

    private static MethodInfo Factory(Assembly assembly) =>
        assembly.GetTypes().Select(type => type.GetMethod("<Factory>", BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)).First(factory => factory is not null)!;
}
