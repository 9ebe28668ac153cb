namespace Inspector.Tests.Protocol;

public sealed class TypeScriptTests
{
    [Fact]
    public void The_page_has_the_types_that_the_specs_give()
    {
        var path = Path.Combine(Checkout.Root, "viewer", "web", "src", "protocol", "specs.generated.ts");
        if (Environment.GetEnvironmentVariable("INSPECTOR_UPDATE_PROTOCOL") == "1") File.WriteAllText(path, ProtocolTypeScript.Text);
        Assert.Equal(ProtocolTypeScript.Text, File.ReadAllText(path));
    }
}
