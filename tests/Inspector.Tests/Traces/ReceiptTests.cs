using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Inspector.Tests.Traces;

/// <summary>What an export makes of a collector's answers. Each is a status, and then what goes with it.</summary>
public sealed class ReceiptTests
{
    // One span was rejected as "old"; a Status with the message "bad"; one with a RetryInfo of 1 ms.
    private const string Partial = "0A07080112036F6C64", Bad = "1203626164", Later = "GjIKKHR5cGUuZ29vZ2xlYXBpcy5jb20vZ29vZ2xlLnJwYy5SZXRyeUluZm8SBgoEEMCEPQ";

    [Theory]
    [InlineData(Collector.Http, 2, null, "429", "200")]
    [InlineData(Collector.Http, 1, "rejected some spans: old.", "503", "200 " + Partial)]
    [InlineData(Collector.Http, 0, "answered 500 InternalServerError: bad.", "500 " + Bad)]
    [InlineData(Collector.Http, 2, null, "200 0AFFFFFFFFFFFFFFFFFF01")]
    [InlineData(Collector.Json, 1, "rejected some spans: old.", """200 {"partialSuccess":{"rejectedSpans":"1","errorMessage":"old"}}""")]
    [InlineData(Collector.Json, 2, "took the spans, and warns: soon.", "502", """200 {"partialSuccess":{"errorMessage":"soon"}}""")]
    [InlineData(Collector.Grpc, 1, "rejected some spans: old.", "14", "8 " + Later, "0 0000000009" + Partial)]
    [InlineData(Collector.Grpc, 0, "answered with gRPC status 8: no room.", "8")]
    public async Task Only_what_may_pass_is_tried_again_and_rejected_spans_count_as_lost(string protocol, int sent, string? problem, params string[] answers)
    {
        var (status, requests) = await ExportAsync(protocol, answers);
        Assert.Equal((sent, 2 - sent, problem), (status.Sent, status.Lost, status.Problem?.Split(' ', 5)[4]));
        Assert.Equal(answers.Length, requests.Count);
        Assert.All(requests, request => Assert.Equal(requests[0], request));
    }

    [Fact]
    public async Task JSON_has_hexadecimal_ids_and_texts_for_long_numbers()
    {
        var (_, requests) = await ExportAsync(Collector.Json, ["200"]);
        var span = JsonNode.Parse(requests[0])!["resourceSpans"]![0]!["scopeSpans"]![0]!["spans"]![0]!;
        Assert.Equal(("00000000000000a1", 2, "5000", "12000"), ((string?)span["spanId"], (int)span["kind"]!, (string?)span["startTimeUnixNano"], (string?)span["endTimeUnixNano"]));
        Assert.Equal(
            """[{"key":"whole","value":{"intValue":"-9007199254740993"}},{"key":"reals","value":{"arrayValue":{"values":[{"doubleValue":0.5},{"doubleValue":"NaN"},{"doubleValue":"-Infinity"}]}}}]""",
            span["attributes"]!.ToJsonString());
    }

    private static async Task<(ExportStatus, List<byte[]>)> ExportAsync(string protocol, string[] answers)
    {
        var requests = new ConcurrentQueue<byte[]>();
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, listen => listen.Protocols = protocol == Collector.Grpc ? HttpProtocols.Http2 : HttpProtocols.Http1));
        await using var server = builder.Build();
        server.Run(async context =>
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body);
            requests.Enqueue(body.ToArray());
            await AnswerAsync(context, (answers[requests.Count - 1] + " ").Split(' '));
        });
        await server.StartAsync();

        using var export = SpanExports.Start(Collector.Find(server.Urls.Single(), protocol).Value, "test", 1, _ => { }).Value;
        SpanTag[] tags = [new() { Name = "whole", Type = AttributeType.Whole, Text = "-9007199254740993" }, new() { Name = "reals", Type = AttributeType.Number, Items = ["0.5", "NaN", "-Infinity"] }];
        var span = new SpanEntry { Name = "work", Source = "Tests", Kind = SpanKind.Server, Duration = 7, Attributes = tags };
        foreach (var id in (int[])[0xa1, 0xa2]) export.Add(new Resource { Kind = ResourceKind.Span, Id = id, Time = 5, TraceId = $"{id:x32}", SpanId = $"{id:x16}", Span = span });
        await Task.Run(() => export.Flush((int)Wait.Patience.TotalMilliseconds));
        return (export.Status, [.. requests]);
    }

    private static async Task AnswerAsync(HttpContext context, string[] answer)
    {
        var (response, status, rest) = (context.Response, answer[0], answer[1]);
        response.ContentType = context.Request.ContentType;
        if (context.Request.Protocol != "HTTP/2")
        {
            response.StatusCode = int.Parse(status, null);
        }
        else if (status == "0")
        {
            response.AppendTrailer("grpc-status", status);
        }
        else
        {
            (response.Headers["grpc-status"], response.Headers["grpc-message"], response.Headers["grpc-status-details-bin"]) = (status, "no%20room", rest);
            return;
        }

        await response.Body.WriteAsync(rest.StartsWith('{') ? Encoding.UTF8.GetBytes(rest) : Convert.FromHexString(rest));
    }
}
