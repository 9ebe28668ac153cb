using System.Text;
using Inspector.Agent.Network.Rules;
using Inspector.Analysis.Network;

namespace Inspector.Tests.Network;

/// <summary>Rules as people type and save them.</summary>
public sealed class RuleFormatTests
{
    private const string Sample = """
        // For the checkout.
        {
          "version": 1,
          "rules": [
            { "url": "*/pay", "method": "post", "status": "503", "body": { "why": "Büsy", /* soon */ "in": [1.50, null,] }, },
            { "URL": "*", "delay": "1.5 s", "enabled": false, "setHeaders": { "X-A": 1 }, "removeHeaders": ["X-B"], "removeResponseHeaders": ["ETag"], "status": null },
          ],
        }
        """;

    [Theory]
    [InlineData("*/pay*", true)]
    [InlineData("https://SHOP.test/api/pay", true)]
    [InlineData("shop.test/api/*", true)]
    [InlineData("shop.test:443/*", true)]
    [InlineData("/api/pay", true)]
    [InlineData("*?to=a%20b", true)]
    [InlineData("*/a*i/*a*y", true)]
    [InlineData("http://shop.test/*", false)]
    [InlineData("shop.test", false)]
    [InlineData("/pay", false)]
    [InlineData("*/pa?", false)]
    [InlineData("/api/pay*pay", false)]
    public void A_pattern_may_leave_out_scheme_host_and_query(string pattern, bool matches) => Assert.Equal(matches, new UrlPattern(pattern).Matches(new Uri("https://shop.test/api/pay?to=a b")));

    [Theory]
    [InlineData(" post  */pay?a=1  delay=250ms  status=503 ", "POST */pay?a=1 delay=250ms status=503", null)]
    [InlineData("localhost status=404.0 method=put", "PUT localhost status=404", null)]
    [InlineData("""* body={"a": "b c"} status=201""", "* status=201", """{"a": "b c"}""")]
    [InlineData("* body='x=1 fail' delay=1m", "* delay=60s status=200", "x=1 fail")]
    [InlineData("* body= status=500", "* status=500", "")]
    [InlineData("* set-header=Authorization: Bearer a:b= remove-response-header=ETag", "* set-header=Authorization remove-response-header=ETag", "Bearer a:b=")]
    public void Words_are_read(string text, string summary, string? value)
    {
        var rule = RuleWords.Parse(text).Value;
        Assert.Equal((summary, value), (NetworkRules.Summary(rule), rule.Body ?? rule.RequestHeaders?[0].Value));
    }

    [Theory]
    [InlineData("", "starts with a URL pattern")]
    [InlineData("status=503", "starts with a URL pattern")]
    [InlineData("*", "does nothing")]
    [InlineData("* fail method=GET|POST", "is no HTTP method")]
    [InlineData("* status=503.5", "is a number")]
    [InlineData("* status=99", "from 200 to 599")]
    [InlineData("* status=500 status=501", "status twice")]
    [InlineData("* delay=500", "with its unit")]
    [InlineData("* delay=999999999999h", "from 0 to 3600 seconds")]
    [InlineData("* fail status=500", "has no response")]
    [InlineData("* set-header=A:b dealy=2s", "'dealy' is no action")]
    [InlineData("* set-header=A", "a name, a colon and a value")]
    [InlineData("* set-header=A:b\r\nC: d", "on one line")]
    [InlineData("* remove-header=Content-Length", "where the body ends")]
    public void Wrong_words_are_refused_with_the_cause(string text, string cause) => Assert.Contains(cause, RuleWords.Parse(text).Failure?.Message);

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", false, "\n")]
    public void A_file_is_read_however_it_was_saved_and_survives_being_written(string encoding, bool hasMark, string lineEnd)
    {
        var rules = RuleFileReader.Read("r.json", Encoding.GetEncoding(encoding).GetBytes((hasMark ? "\uFEFF" : "") + Sample.ReplaceLineEndings(lineEnd))).Value;
        foreach (var read in new[] { rules, RuleFileReader.Read("r.json", Encoding.UTF8.GetBytes(RuleFileWriter.Write(rules))).Value })
        {
            Assert.Equal(["POST */pay status=503", "* delay=1500ms remove-header=X-B set-header=X-A remove-response-header=ETag"], read.Select(NetworkRules.Summary));
            Assert.Equal(("""{"why":"Büsy","in":[1.50,null]}""", true, "1"), (read[0].Body, read[1].Disabled, read[1].RequestHeaders![1].Value));
        }
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "line 3: Its version is 2")]
    [InlineData("\"version\": 1,", "", "line 2: It has no \"version\"")]
    [InlineData("\"503\"", "5030", "line 5: A status is from 200 to 599")]
    [InlineData("\"method\"", "\n\"metod\"", "line 6: A rule has no \"metod\"")]
    [InlineData("\"method\"", "\"url\"", "line 5: \"url\" is here twice")]
    [InlineData("\"URL\": \"*\",", "", "line 6: A rule needs a URL pattern")]
    [InlineData("\"1.5 s\"", "1500", "line 6: A delay is a number with its unit")]
    [InlineData("\"X-B\"", "\n\n\"X B\"", "line 8: 'X B' is no header name")]
    [InlineData("\"post\",", "\"post\"", "line 5: This is not JSON")]
    [InlineData("Büsy", "\\ud800", "line 5: This is not JSON")]
    public void A_bad_rule_is_refused_with_its_line(string right, string wrong, string cause) =>
        Assert.StartsWith("r.json, " + cause, RuleFileReader.Read("r.json", Encoding.Unicode.GetBytes(Sample.Replace(right, wrong).ReplaceLineEndings("\r\n"))).Failure?.Message);

    [Fact]
    public void Too_many_rules_are_refused_by_the_session() =>
        Assert.Equal(ErrorCode.Limit, SessionData.Empty.With([RuleTests.Rules([.. Enumerable.Repeat("* fail", Limits.Rules + 1)])]).Failure?.Code);
}
