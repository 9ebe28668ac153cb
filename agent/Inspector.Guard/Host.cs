namespace Inspector.Guard;

/// <summary>What the guard has to know about its process. No answer may run the app's code.</summary>
public abstract class Host
{
    /// <summary>True only where the type's static constructor is known to have finished.</summary>
    public abstract bool IsInitialized(Type type);

    /// <summary>True only where the module has no initialiser, or that is known to have finished.</summary>
    public abstract bool IsInitialized(Module module);

    public abstract string NameOf(Type type);

    /// <summary>Takes a fault of the guard's own. The evaluation that met it is refused.</summary>
    public abstract void Report(string doing, Exception fault);
}
