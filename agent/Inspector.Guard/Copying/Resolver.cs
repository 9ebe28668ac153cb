using System.Runtime.Loader;
using Inspector.Guard.IL;
using Inspector.Guard.Running;
using Inspector.Guard.Trust;

namespace Inspector.Guard.Copying;

/// <summary>Resolves a method's tokens. Where that would load an assembly or run an initialiser, it cuts the copy off and gives null.</summary>
internal sealed class Resolver(Frame frame)
{
    private readonly Module _module = frame.Callee.Method.Module;
    private readonly Type[]? _ofType = frame.Callee.Method.DeclaringType?.GenericTypeArguments;
    private readonly Type[]? _ofMethod = frame.Callee.Method.IsGenericMethod ? frame.Callee.Method.GetGenericArguments() : null;

    /// <summary>Null where all that the token names is loaded.</summary>
    public static Obstacle? Loading(CopyCache copies, Module module, int token) =>
        copies.TokensOf(module.Assembly) is { } tokens && tokens.Unloaded(token) is { } name ? Unloaded(name, tokens, module.Assembly) : null;

    public string Text(int token) => _module.ResolveString(token);

    public Type? Type(int token) => Member(token) as Type;

    public MethodBase? Method(int token) => Member(token) as MethodBase;

    public FieldInfo? Field(int token) => Member(token) as FieldInfo;

    public MemberInfo? Member(int token)
    {
        if (frame.Block(Loading(frame.Copies, _module, token))) return null;

        MemberInfo member;
        try
        {
            member = frame.Copies.Notice(_module.ResolveMember(token, _ofType, _ofMethod)!);
        }
        catch (Exception missing) when (missing is IOException or TypeLoadException or MissingMemberException or ArgumentException or BadImageFormatException)
        {
            frame.Refuse("names a type or member that cannot be loaded");
            return null;
        }

        var readiness = frame.Copies.Readiness;
        return frame.Block(member switch { Type type => readiness.Name(type), MethodBase method => readiness.Name(method), _ => member.DeclaringType is { } owner ? readiness.Name(owner) : null }) ? null : member;
    }

    private static Obstacle Unloaded(string name, Tokens tokens, Assembly user) => new(() =>
    {
        if (!tokens.IsLoaded(name) && BaseLibrary.CanLoad(name)) AssemblyLoadContext.GetLoadContext(user)?.LoadFromAssemblyName(new AssemblyName(name));
        return tokens.IsLoaded(name) ? null : new Stop(RefusalKind.Effect, $"would load the assembly `{name}`");
    });
}
