using System.Globalization;
using Inspector.Guard.Trust;

namespace Inspector.Guard.Running;

/// <summary>A refusal on its way out. It learns from the frames that it passes where it happened.</summary>
internal sealed class Stop(RefusalKind kind, string reason)
{
    public const string TooDeep = "recurses too deep";

    private string _reason = reason;
    private bool _lacksName;
    private MethodBase? _library, _app;

    public static Stop Write(FieldInfo? field) =>
        new(RefusalKind.Effect, field is null ? "would write to an existing object" : $"would write `{NameOf(field)}`") { _lacksName = field is null or { IsStatic: false, DeclaringType.IsValueType: true } };

    public static string Number(int number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>The field whose address a frame had passed on.</summary>
    public void Blame(FieldInfo field)
    {
        if (_lacksName) (_reason, _lacksName) = ($"would write `{NameOf(field)}`", false);
    }

    /// <summary>Keeps the innermost method of the app's, and the method of the base library that it had called.</summary>
    public void Left(MethodBase method)
    {
        if (_app is not null || method.DeclaringType?.IsSubclassOf(typeof(Delegate)) == true) return;
        if (BaseLibrary.Has(method.Module.Assembly)) _library = method;
        else _app = method;
    }

    public Refusal Explain(Host host)
    {
        // Where a budget runs out is chance, and a reason should not change from one look to the next.
        if (kind == RefusalKind.Budget || (_library ?? _app) is not { } place) return new(kind, _reason);
        return new(kind, $"{_reason} in `{NameOf(place, host)}`" + (_library is not null && _app is not null ? $", called from `{NameOf(_app, host)}`" : ""));
    }

    private static string NameOf(FieldInfo field) => field.Name.IndexOf('@') is > 0 and var mark ? field.Name[..mark] : Authored(field.Name);

    private static string NameOf(MethodBase method, Host host)
    {
        var (type, name) = (method.DeclaringType, method.Name);

        // Lambdas, iterators and async methods go by the method that they were written in.
        for (; type is { DeclaringType: not null } && type.Name.StartsWith('<'); type = type.DeclaringType)
        {
            if (!name.StartsWith('<') && !type.Name.StartsWith("<>", StringComparison.Ordinal)) name = type.Name;
        }

        if (type is null) return name;
        if (method is ConstructorInfo) return "new " + host.NameOf(type);
        name = Authored(name);
        return host.NameOf(type) + "." + name[(name.LastIndexOf('.') + 1)..];
    }

    private static string Authored(string name) => name.StartsWith('<') && name.IndexOf('>') is > 1 and var end ? name[1..end].TrimStart('<') : name;
}
