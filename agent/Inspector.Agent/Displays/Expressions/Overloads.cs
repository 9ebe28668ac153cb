using System.Reflection;

namespace Inspector.Agent.Displays.Expressions;

/// <summary>Chooses the overload whose parameters lie nearest to the arguments' real types.</summary>
internal static class Overloads
{
    private const int Unfit = 1_000_000, Widened = 100, Gathered = 50, Defaulted = 1;

    /// <summary>The method, and the arguments as it takes them.</summary>
    public static (MethodInfo Method, object?[] Arguments)? Choose(IEnumerable<MethodInfo> candidates, object?[] arguments)
    {
        (MethodInfo, object?[])? best = null;
        var least = Unfit;
        foreach (var method in candidates)
        {
            if (method.ContainsGenericParameters || method.ReturnType == typeof(void)) continue;
            foreach (var gathers in (bool[])[false, true])
            {
                if (Pass(method.GetParameters(), arguments, gathers, out var cost) is { } passed && cost < least) (best, least) = ((method, passed), cost);
            }
        }

        return best;
    }

    private static object?[]? Pass(ParameterInfo[] parameters, object?[] arguments, bool gathers, out int cost)
    {
        cost = gathers ? Gathered : 0;
        if (gathers ? parameters.Length == 0 || !parameters[^1].IsDefined(typeof(ParamArrayAttribute), inherit: false) : arguments.Length > parameters.Length) return null;

        var passed = new object?[parameters.Length];
        for (var i = 0; i < parameters.Length && cost < Unfit; i++)
        {
            var type = parameters[i].ParameterType;
            if (gathers && i == parameters.Length - 1)
            {
                var rest = Array.CreateInstance(type.GetElementType()!, Math.Max(arguments.Length - i, 0));
                for (var j = 0; j < rest.Length && cost < Unfit; j++)
                {
                    if (Convert(arguments[i + j], type.GetElementType()!, ref cost) is { } converted) rest.SetValue(converted, j);
                }

                passed[i] = rest;
            }
            else if (i < arguments.Length)
            {
                passed[i] = Convert(arguments[i], type, ref cost);
            }
            else
            {
                cost += parameters[i].HasDefaultValue ? Defaulted : Unfit;
                passed[i] = parameters[i].HasDefaultValue ? parameters[i].DefaultValue : null;
            }
        }

        return passed;
    }

    private static object? Convert(object? argument, Type wanted, ref int cost)
    {
        var (given, plain) = (argument?.GetType(), Nullable.GetUnderlyingType(wanted) ?? wanted);
        if (wanted.IsByRef || wanted.IsByRefLike || wanted.IsPointer) cost += Unfit;
        else if (given is null) cost += wanted.IsValueType && plain == wanted ? Unfit : 1;
        else if (plain.IsAssignableFrom(given)) cost += given == plain ? 0 : plain == typeof(object) ? Widened * 2 : 2;
        else if (Numbers.Widen(argument!, plain) is { } widened) (argument, cost) = (widened, cost + Widened + (int)Type.GetTypeCode(plain));
        else cost += Unfit;
        return cost < Unfit ? argument : null;
    }
}
