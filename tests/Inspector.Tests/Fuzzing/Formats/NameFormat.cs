using Inspector.Agent.Probes;
using Inspector.Agent.Types;

namespace Inspector.Tests.Fuzzing;

/// <summary>A type as find and why take it, and a method as watch does.</summary>
internal sealed class NameFormat : Format
{
    public override IEnumerable<byte[]> Seeds => Utf8("Inspector.Outcome<T>.get_Value()", "new Limits+Inner(ref int, List<string?>)", "*.Parse*.lambda", "System.Collections.Generic.Dictionary<Int32, Order[]>.Entry");

    public override IEnumerable<byte[]> Words => Utf8("<", ">", "(", ")", "*", "*a", ".", "..", "+", "`1", "`", "new ", ".lambda", "..ctor", ",", " ");

    protected override bool Read(byte[] input)
    {
        var text = Text(input).Trim();
        var type = TypeQuery.Parse(text);
        if (type.Failed) return Refused(type.Failure);
        Assert.Contains(1, type.Value.Choose([["Shop.Repo<int>"], [text]]));
        Assert.Equal(ErrorCode.NotFound, type.Value.Missing(["Shop.Order"]).Code);

        var method = MethodPattern.Parse(text);
        if (method.Failed) return Refused(method.Failure);
        Assert.All(method.Value.In(AssemblyMetadata.Of(typeof(Inspect).Assembly)!), found => Assert.NotNull(typeof(Inspect).Module.ResolveMethod(found.Token)));
        return true;
    }
}
