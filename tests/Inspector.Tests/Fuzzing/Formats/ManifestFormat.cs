using Inspector.Analysis.Extensions;
using Inspector.Tests.Extensions;

namespace Inspector.Tests.Fuzzing;

internal sealed class ManifestFormat : Format
{
    public override IEnumerable<byte[]> Seeds => Utf8(ManifestTests.Sample, """{"version":1,"id":"a"}""");

    public override IEnumerable<byte[]> Words => [.. RuleFileFormat.JsonWords, .. Utf8("../", "\\\\", "/", "url(", ";")];

    protected override bool Read(byte[] input)
    {
        var manifest = ManifestReader.Read(input, _ => true);
        if (manifest.Failed)
        {
            Assert.StartsWith(ExtensionManifest.FileName, manifest.Failure.Message);
            return Refused(manifest.Failure);
        }

        Assert.All(manifest.Value.Panels!.Concat(manifest.Value.Sidebars!), pane => Assert.DoesNotMatch(@"^/|:|\\|(^|/)\.\./", pane.Page ?? ""));
        Assert.All(manifest.Value.Themes!.SelectMany(theme => theme.Colors), color => Assert.DoesNotMatch("[;{}\\\\\"']|url", color.Value));
        return true;
    }
}
