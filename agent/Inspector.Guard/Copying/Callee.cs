using Inspector.Guard.IL;

namespace Inspector.Guard.Copying;

/// <summary>How a copy is called.</summary>
internal enum Form
{
    Plain,

    /// <summary>A struct's method that gets the box, as from a virtual call or a delegate.</summary>
    Boxed,

    /// <summary>A constructor that makes its object and returns it.</summary>
    New,

    /// <summary>A trusted method, copied after all, because its arguments were not the kind that it is trusted with.</summary>
    Distrusted,
}

/// <summary>A method that copies can call. It is compiled when one first does.</summary>
internal sealed class Callee(MethodBase method, Form form)
{
    /// <summary>0 until then.</summary>
    public volatile nint Code;

    public MethodBase Method => method;

    public Form Form => form;

    public Signature Signature { get; } = form switch
    {
        Form.Boxed => Signature.Of(method, typeof(object)),
        Form.New => Signature.Of(method, null, method.DeclaringType),
        _ => Signature.Of(method),
    };
}
