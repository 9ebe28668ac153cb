namespace Inspector.Tests.Protocol;

public sealed class TypeScriptTests
{
    [Fact]
    public void The_page_has_the_types_that_the_specs_give() => Hold("viewer/web/src/protocol/specs.generated.ts", ProtocolTypeScript.Text);

    [Fact]
    public void The_reference_says_what_the_specs_say() => Hold("docs/protocol-reference.md", ProtocolReference.Text);

    private static void Hold(string file, string text)
    {
        var path = Path.Combine(Checkout.Root, file);
        if (Environment.GetEnvironmentVariable("INSPECTOR_UPDATE_PROTOCOL") == "1") File.WriteAllText(path, text);
        Assert.Equal(text, File.ReadAllText(path));
    }
}
