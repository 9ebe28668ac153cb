namespace Inspector.Tests.Traces;

/// <summary>Only reads settings: nothing is sent.</summary>
public sealed class CollectorTests
{
    [Theory]
    [InlineData(null, null, "", "http://localhost:4318/v1/traces")]
    [InlineData(null, "grpc", "", "http://localhost:4317/ grpc")]
    [InlineData("https://a.test/otlp/", null, "TRACES_ENDPOINT=http://b.test", "https://a.test/otlp/v1/traces")]
    [InlineData("http://a.test/v1/traces", "http", "PROTOCOL=grpc", "http://a.test/v1/traces")]
    [InlineData(null, null, "ENDPOINT=http://a.test TRACES_ENDPOINT=", "http://a.test/v1/traces")]
    [InlineData(null, null, "ENDPOINT=http://a.test TRACES_ENDPOINT=http://b.test/spans", "http://b.test/spans")]
    [InlineData("http://a.test", null, "PROTOCOL=http/protobuf TRACES_PROTOCOL=grpc", "http://a.test/ grpc")]
    [InlineData("a.test:4317", "grpc", "", "https://a.test:4317/ grpc")]
    [InlineData(null, "grpc", "ENDPOINT=a.test:4317 INSECURE=TRUE", "http://a.test:4317/ grpc")]
    public void What_is_given_wins_over_the_signals_variable_and_that_over_the_common_one(string? url, string? protocol, string variables, string expected)
    {
        var known = variables.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(variable => variable.Split('=')).ToDictionary(parts => "OTEL_EXPORTER_OTLP_" + parts[0], parts => parts[1]);
        var collector = Collector.Find(url, protocol, known.GetValueOrDefault).Value;
        Assert.Equal(expected, collector.Endpoint + (collector.IsGrpc ? " grpc" : ""));
    }

    [Theory]
    [InlineData("is no collector's URL", "--otlp", "a.test:4318")]
    [InlineData("cannot hold credentials", "--otlp", "http://me:secret@a.test")]
    [InlineData("'http/xml' is no OTLP protocol", "--otlp", "http://a.test", "--otlp-protocol", "http/xml")]
    [InlineData("needs --otlp", "--otlp-protocol", "grpc")]
    public async Task A_wrong_collector_is_wrong_usage(string cause, params string[] options)
    {
        var ended = await Tool.RunAsync(["traces", "NoSuchApp", .. options]);
        Assert.Equal(2, ended.ExitCode);
        Assert.Contains(cause, ended.Error);
    }
}
