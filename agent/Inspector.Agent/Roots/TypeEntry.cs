namespace Inspector.Agent.Roots;

/// <summary>A type as its metadata describes it. Nothing is loaded until <see cref="Load"/>.</summary>
/// <param name="Assembly">Where it is defined.</param>
/// <param name="Token">Its TypeDef token.</param>
/// <param name="Namespace">Empty for the global one.</param>
/// <param name="Name">With the types around it, and without type parameters: "Outer.Inner".</param>
/// <param name="Arity">Its type parameters, those of the types around it included.</param>
/// <param name="Statics">How many static fields it has that are worth a row.</param>
internal sealed record TypeEntry(AssemblyIndex Assembly, int Token, string Namespace, string Name, int Arity, int Statics)
{
    public string FullName { get; } = Namespace.Length == 0 ? Name : Namespace + "." + Name;

    public string Label => Arity == 0 ? Name : $"{Name}<{new string(',', Arity - 1)}>";

    public bool HasStatics => Statics > 0;

    public Outcome<Type> Load()
    {
        try
        {
            return Assembly.Module.ResolveType(Token);
        }
        catch (Exception error) when (error is TypeLoadException or IOException or BadImageFormatException or ArgumentException)
        {
            return new Failure(ErrorCode.NotFound, $"{FullName} cannot be loaded: {error.Message.Trim()}");
        }
    }
}
