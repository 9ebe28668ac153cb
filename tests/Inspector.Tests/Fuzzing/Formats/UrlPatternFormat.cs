using Inspector.Agent.Network.Rules;

namespace Inspector.Tests.Fuzzing;

/// <summary>A rule's URL. It counts as accepted where it matches, and then a star in place of any part must match too.</summary>
internal sealed class UrlPatternFormat : Format
{
    private static readonly Uri Url = new("https://shop.test/api/aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa/pay?to=a%20b");

    public override IEnumerable<byte[]> Seeds => Utf8("*/api/*/pay", "https://SHOP.test:443/*?to=a%20b", "/api/*a*a*");

    public override IEnumerable<byte[]> Words => Utf8("*", "*a", "%", "%2A", "%ff", "?", "/");

    protected override bool Read(byte[] input)
    {
        var pattern = Text(input);
        if (!new UrlPattern(pattern).Matches(Url)) return false;
        var plain = Uri.UnescapeDataString(pattern);
        Assert.True(new UrlPattern(plain[..(plain.Length / 3)] + "*" + plain[(plain.Length / 2)..]).Matches(Url));
        return true;
    }
}
