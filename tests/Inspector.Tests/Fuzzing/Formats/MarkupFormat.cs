using Inspector.Agent.Formatters;

namespace Inspector.Tests.Fuzzing;

/// <summary>What a formatter returns. Each byte builds a part of the tree, and a digit brings in an earlier element again, which can close a cycle.</summary>
internal sealed class MarkupFormat : Format
{
    private const int Children = 4;

    private static readonly string LongText = new('x', 30_000);
    private static readonly object?[] Nulls = ["div", null, .. new object?[50_000]];

    public override IEnumerable<byte[]> Seeds => Utf8("(t)", "(t(tn)(op)2)", "[(L)(N)]");

    public override IEnumerable<byte[]> Words => Utf8("(", ")", "[", "(1111)", "0", "2", "o", "p", "L", "N", "?");

    protected override bool Read(byte[] input)
    {
        var reader = new MarkupReader(Subject.NewLens());
        if (!reader.Read(new Formatter(["fuzzed", "here"]), Build(input))) return false;

        var nodes = reader.TakeNodes();
        Assert.InRange(nodes.Count, 1, Limits.MarkupNodes);
        Assert.InRange(nodes.Sum(node => (node.Text?.Length ?? 0) + (node.Style?.Length ?? 0)), 0, Limits.MarkupChars);
        Assert.All(nodes.Zip(nodes.Skip(1)), pair => Assert.InRange(pair.Second.Depth, 1, Math.Min(pair.First.Depth + 1, Limits.MarkupDepth)));
        return true;
    }

    private static object?[] Build(byte[] program)
    {
        List<object?[]> made = [["div", null, .. new object?[Children]]];
        var open = new Stack<(object?[] Element, int Next)>([(made[0], 2)]);
        foreach (var step in program.Select(part => (char)part))
        {
            if (!open.TryPop(out var place)) break;
            if (step is ')' or ']' || place.Next == place.Element.Length) continue;
            open.Push((place.Element, place.Next + 1));
            if (step is '(' or '[') made.Add([step == '(' ? "span" : "table", step == '(' ? null : "color: red", .. new object?[Children]]);
            if (step is '(' or '[') open.Push((made[^1], 2));
            place.Element[place.Next] = step switch
            {
                '(' or '[' => made[^1],
                >= '0' and <= '9' => made[(step - '0') % made.Count],
                'o' => new object?[] { "object", Subject.One, null },
                'p' => new object?[] { "object", 7, made[^1] },
                't' => "text",
                'L' => LongText,
                'n' => null,
                'N' => Nulls,
                '?' => new object?[] { "script", null },
                _ => step,
            };
        }

        return made[0];
    }
}
