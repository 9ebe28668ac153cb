using System.Diagnostics.Tracing;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;
using Inspector.Agent.Roots;
using Inspector.Agent.Values;

namespace Inspector.Agent.Logs;

/// <summary>
/// Hears of one singleton service in each of Microsoft's containers: at once if it exists, or else the moment it is made,
/// on the thread that makes it and before anything can use it. It never makes the service itself, since that would run
/// the app's code. It wraps the constructor or factory in the container's call site instead, until that has run.
/// </summary>
/// <param name="service">The service type's full name.</param>
/// <param name="found">Given the instance and its container, perhaps more than once.</param>
internal sealed class ServiceWatch(string service, Action<object, Value> found) : EventListener
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    // With this keyword and level a container speaks once, when it has been built.
    private const EventKeywords Dumps = (EventKeywords)1;

    private readonly ConditionalWeakTable<object, object?> _sites = [];
    private readonly ConditionalWeakTable<object, Action> _undo = [];
    private EventSource? _source;
    private bool _isDisposed;

    public void Search()
    {
        foreach (var container in Singletons.Providers()) AgentLog.Contain("Looking for " + service, () => Watch(container));
    }

    public override void Dispose()
    {
        if (_source is not null) DisableEvents(_source);
        base.Dispose();
        lock (_undo)
        {
            _isDisposed = true;
            foreach (var (_, undo) in _undo) undo();
            _undo.Clear();
        }
    }

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "Microsoft-Extensions-DependencyInjection") EnableEvents(_source = eventSource, EventLevel.Informational, Dumps);
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData.EventName == "ServiceProviderBuilt") Recorder.Contain(this, static watch => watch.Search());
    }

    private void Watch(Value container)
    {
        if (container.Property("CallSiteFactory").Reference is not { } factory || factory is Node) return;
        if (!_sites.TryGetValue(factory, out var site))
        {
            site = SiteIn(factory);
            if (_sites.TryAdd(factory, site) && site is not null && Made(site) is null) Wrap(site, container);
        }

        if (site is not null && Made(site) is { } made) found(made, container);
    }

    private static object? Made(object site) => Value.Of(site).Property("Value").Reference is { } made and not Node ? made : null;

    private object? SiteIn(object factory)
    {
        var descriptor = (Value.Of(factory)["_descriptors"].Reference as object[])?.LastOrDefault(descriptor =>
            Value.Of(descriptor).Property("ServiceType").Reference is Type type && type.FullName == service && Value.Of(descriptor).Property("ServiceKey").Reference is null or Node);
        var plan = factory.GetType().GetMethods(Instance).FirstOrDefault(method => method.Name == "GetCallSite" && method.GetParameters() is [{ ParameterType.Name: "ServiceDescriptor" }, _]);
        return descriptor is null ? null : plan?.Invoke(factory, [descriptor, Activator.CreateInstance(plan.GetParameters()[1].ParameterType)]);
    }

    private void Wrap(object site, Value container)
    {
        if ((site.GetType().GetField("<ConstructorInfo>k__BackingField", Instance) ?? site.GetType().GetField("<Factory>k__BackingField", Instance)) is not { } field) return;
        var original = field.GetValue(site);
        lock (_undo)
        {
            if (_isDisposed) return;
            _undo.Add(site, Undo);
            field.SetValue(site, original switch
            {
                ConstructorInfo constructor => new Announcing(constructor, Announce),
                Func<IServiceProvider, object> make => (Func<IServiceProvider, object>)(services => Announce(make(services))),
                _ => original,
            });
        }

        void Undo() => field.SetValue(site, original);

        object Announce(object made)
        {
            Undo();
            Recorder.Contain(made, made => found(made, container));
            return made;
        }
    }

    private sealed class Announcing(ConstructorInfo real, Func<object, object> announce) : ConstructorInfo
    {
        public override MethodAttributes Attributes => real.Attributes;

        public override RuntimeMethodHandle MethodHandle => real.MethodHandle;

        public override Type? DeclaringType => real.DeclaringType;

        public override string Name => real.Name;

        public override Type? ReflectedType => real.ReflectedType;

        public override object Invoke(BindingFlags invokeAttr, Binder? binder, object?[]? parameters, CultureInfo? culture) => announce(real.Invoke(invokeAttr, binder, parameters, culture));

        public override object? Invoke(object? obj, BindingFlags invokeAttr, Binder? binder, object?[]? parameters, CultureInfo? culture) => real.Invoke(obj, invokeAttr, binder, parameters, culture);

        public override object[] GetCustomAttributes(bool inherit) => real.GetCustomAttributes(inherit);

        public override object[] GetCustomAttributes(Type attributeType, bool inherit) => real.GetCustomAttributes(attributeType, inherit);

        public override bool IsDefined(Type attributeType, bool inherit) => real.IsDefined(attributeType, inherit);

        public override MethodImplAttributes GetMethodImplementationFlags() => real.GetMethodImplementationFlags();

        public override ParameterInfo[] GetParameters() => real.GetParameters();
    }
}
