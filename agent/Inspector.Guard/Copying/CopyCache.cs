using System.Collections.Concurrent;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using Inspector.Guard.IL;
using Inspector.Guard.Running;
using Inspector.Guard.Trust;

namespace Inspector.Guard.Copying;

/// <summary>Compiled copies, and all that they refer to. Copies call one another by address, so they are dropped all together or not at all.</summary>
internal sealed class CopyCache(Host host)
{
    private const int Forms = 4;

    // Every key and value is a class, so the runtime has these dictionaries compiled already.
    private readonly ConcurrentDictionary<MethodBase, Callee?[]> _callees = new();
    private readonly ConcurrentDictionary<MethodBase, VirtualCall> _virtuals = new();
    private readonly ConcurrentDictionary<MethodBase, Door> _doors = new();
    private readonly ConcurrentDictionary<FieldInfo, ShadowedField?> _shadows = new();
    private readonly ConcurrentDictionary<Assembly, Tokens?> _tokens = new();
    private readonly ConcurrentDictionary<object, object> _thunks = new();
    private readonly Dictionary<object, int> _siteIndex = new(ReferenceEqualityComparer.Instance);
    private readonly List<DynamicMethod> _compiled = [];
    private volatile object[] _sites = new object[256];

    public Host Host => host;

    public Readiness Readiness => field ??= new(this);

    public int Count => _compiled.Count;

    public bool HoldsCollectible { get; private set; }

    /// <summary>The trust list's entries that the copies rely on.</summary>
    public ConcurrentDictionary<object, object?> Relied { get; } = new(ReferenceEqualityComparer.Instance);

    public T Site<T>(int site) where T : class => Unsafe.As<T>(_sites[site]);

    /// <summary>The number by which a copy can name an object.</summary>
    public int SiteOf(object value)
    {
        if (value is MemberInfo member) Notice(member);
        lock (_siteIndex)
        {
            if (_siteIndex.TryGetValue(value, out var site)) return site;
            var sites = _sites;
            if ((site = _siteIndex.Count) == sites.Length) Array.Resize(ref sites, site * 2);
            sites[site] = value;
            _sites = sites;
            return _siteIndex[value] = site;
        }
    }

    public T Notice<T>(T member) where T : MemberInfo
    {
        // On .NET 8 every constructor says that it is collectible.
        if (member is ConstructorInfo ? member.DeclaringType!.IsCollectible : member.IsCollectible) HoldsCollectible = true;
        return member;
    }

    public Callee Callee(MethodBase method, Form form = Form.Plain) =>
        _callees.GetOrAdd(Notice(method), static _ => new Callee?[Forms])[(int)form] ??= new Callee(method, form);

    public VirtualCall Virtual(MethodInfo method) => _virtuals.TryGetValue(method, out var call) ? call : _virtuals[Notice(method)] = new VirtualCall(method, this);

    public bool HasDoor(MethodBase method) => _doors.ContainsKey(method);

    public Door Door(MethodBase method)
    {
        if (_doors.TryGetValue(method, out var door)) return door;
        door = new Door(Notice(method), this);
        return door.Problem is null ? _doors[method] = door : door;
    }

    public ShadowedField? Shadow(FieldInfo field) => _shadows.GetOrAdd(Notice(field), Caches.Shadow, this);

    public Tokens? TokensOf(Assembly assembly)
    {
        if (assembly.IsCollectible) HoldsCollectible = true;
        return _tokens.GetOrAdd(assembly, Tokens.Of);
    }

    /// <summary>Code with this signature that only returns, for a call that must not happen.</summary>
    public nint Returner(Signature signature) => Thunk(signature, () => Thunks.Returner(signature, this));

    public nint Reader(FieldInfo field) => Thunk(Notice(field), () => Thunks.Reader(field, this));

    public nint Thunk(object key, Func<nint> compile) => (nint)(_thunks.TryGetValue(key, out var code) ? code : _thunks[key] = compile());

    /// <summary>Two threads may compile the same callee. Either result will do, and both are kept.</summary>
    public nint Compile(Callee callee)
    {
        try
        {
            return callee.Code = Copier.Compile(callee, this);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            if (fault is not (IOException or TypeLoadException)) host.Report($"Copying {callee.Method.DeclaringType}.{callee.Method.Name}", fault);
            return callee.Code = Thunks.Blocked(callee, this, Obstacle.Always(RefusalKind.Unchecked, $"has code that cannot be checked ({fault.GetType().Name})"));
        }
    }

    public nint Keep(Writer writer, int maxStack)
    {
        var code = writer.Compile(maxStack);
        lock (_compiled) _compiled.Add(writer.Method);
        return code;
    }
}
