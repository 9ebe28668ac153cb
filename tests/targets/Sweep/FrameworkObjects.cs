using System.Buffers;
using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Collections.Specialized;
using System.ComponentModel;
using System.Data;
using System.Diagnostics;
using System.Drawing;
using System.Globalization;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Linq.Expressions;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Mail;
using System.Numerics;
using System.Security.Claims;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Threading.Channels;
using System.Xml;
using System.Xml.Linq;

namespace Sweep;

/// <summary>What an app might hold in its fields. Nothing here connects anywhere.</summary>
internal static class FrameworkObjects
{
    public static IEnumerable<object> Make() => [.. Values(), .. Collections(), .. Threading(), .. Streams(), .. Web(), .. Documents(), .. Descriptions()];

    private static object[] Values() =>
    [
        "text", 1.5, 2.5m, (Half)1, Int128.MaxValue, 'c', DayOfWeek.Monday, Guid.NewGuid(), new DateTime(2024, 2, 29, 1, 2, 3), DateTimeOffset.UnixEpoch.AddDays(9), TimeSpan.FromHours(26.5),
        new DateOnly(2024, 2, 29), new TimeOnly(1, 2), new Version(1, 2, 3), BigInteger.Pow(7, 40), new Complex(1, 2), new Vector3(1, 2, 3), Matrix4x4.Identity, Quaternion.Identity, new Rune('é'),
        1..^2, ^1, (1, "a"), Tuple.Create(1, "a"), KeyValuePair.Create("a", 1), Color.Coral, new Rectangle(1, 2, 3, 4), new PointF(1, 2), new StringBuilder("built"), new Random(1),
        CultureInfo.GetCultureInfo("de-DE"), new NumberFormatInfo(), CultureInfo.GetCultureInfo("fr-FR").DateTimeFormat, new GregorianCalendar(), new StringInfo("text"), TimeZoneInfo.Utc,
        Encoding.UTF8, Encoding.Unicode, StringComparer.OrdinalIgnoreCase, new Lazy<int>(5), new WeakReference("held"), new InvalidOperationException("outer", new FormatException()),
        new ArgumentOutOfRangeException("size", 5, "too large"), new AggregateException(new TimeoutException()), new FileNotFoundException("gone", "a.txt"), new Win32Exception(2), Thrown(),
    ];

    private static object[] Collections()
    {
        int[] numbers = [1, 2, 3];
        var map = numbers.ToDictionary(number => $"k{number}");
        return
        [
            numbers, new int[2, 2], numbers.ToList(), map, numbers.ToHashSet(), new SortedSet<int>(numbers), new SortedDictionary<string, int>(map), new SortedList<string, int>(map),
            new Queue<int>(numbers), new Stack<int>(numbers), new LinkedList<int>(numbers), new LinkedList<int>(numbers).First!, new PriorityQueue<int, int>([(1, 1)]), new ArrayList(numbers),
            new Hashtable(map), new BitArray(9), new NameValueCollection { ["a"] = "b" }, new OrderedDictionary { ["a"] = 1 }, new ObservableCollection<int>(numbers),
            new ReadOnlyCollection<int>(numbers), new ReadOnlyDictionary<string, int>(map), new ConcurrentDictionary<string, int>(map), new ConcurrentQueue<int>(numbers),
            new ConcurrentStack<int>(numbers), new ConcurrentBag<int>(numbers), new BlockingCollection<int> { 1 }, numbers.ToImmutableArray(), numbers.ToImmutableList(), map.ToImmutableDictionary(),
            numbers.ToImmutableHashSet(), numbers.ToImmutableSortedSet(), ImmutableQueue.Create(1), map.ToFrozenDictionary(), numbers.ToFrozenSet(), new ArraySegment<int>(numbers, 1, 1),
            numbers.AsMemory(), new ReadOnlySequence<int>(numbers), new ArrayBufferWriter<byte>(8), numbers.ToLookup(number => number % 2), numbers.AsQueryable().Where(number => number > 1),
        ];
    }

    private static object[] Threading() =>
    [
        Task.FromResult("done"), Task.CompletedTask, new TaskCompletionSource<int>(), new ValueTask<int>(1), new CancellationTokenSource(), new CancellationToken(canceled: true), new SemaphoreSlim(2),
        new ManualResetEventSlim(), new CountdownEvent(2), new ReaderWriterLockSlim(), new Barrier(2), new AsyncLocal<int>(), new ThreadLocal<int>(), Thread.CurrentThread, new ParallelOptions(),
        Channel.CreateBounded<int>(2).Reader, Channel.CreateUnbounded<int>().Reader, new Stopwatch(), new System.Timers.Timer(), new Activity("work").AddTag("a", "b"), new ActivitySource("source", "1"),
        new System.Diagnostics.Metrics.Meter("meter"), TimeProvider.System, new ProcessStartInfo("program", "argument"),
    ];

    private static object[] Streams()
    {
        var file = typeof(FrameworkObjects).Assembly.Location;
        return
        [
            new MemoryStream([1, 2]), new BufferedStream(new MemoryStream()), File.OpenRead(file), new FileInfo(file), new DirectoryInfo(AppContext.BaseDirectory), new StringWriter(), new StreamReader(new MemoryStream([65])),
            new BinaryReader(new MemoryStream()), new GZipStream(new MemoryStream(), CompressionLevel.Fastest), new ZipArchive(new MemoryStream(), ZipArchiveMode.Update).CreateEntry("a/b.txt"), new PipeOptions(),
            System.Security.Cryptography.SHA256.Create(),
        ];
    }

    private static object[] Web()
    {
        var request = new HttpRequestMessage(HttpMethod.Post, "https://example.test/a?b=c") { Content = new StringContent("body"), Headers = { { "Accept", "text/plain" } } };
        var identity = new ClaimsIdentity([new Claim(ClaimTypes.Name, "tester")], "test");
        return
        [
            new Uri("https://user@example.test:8443/a%20b?q=1#top"), new UriBuilder("https", "example.test"), IPAddress.Parse("10.0.0.1"), IPAddress.IPv6Loopback, new IPEndPoint(IPAddress.Loopback, 80),
            new DnsEndPoint("example.test", 80), IPNetwork.Parse("10.0.0.0/8"), new Cookie("a", "b"), new CookieContainer(), new NetworkCredential("user", "word"), new HttpClient(), new SocketsHttpHandler(),
            request, request.Headers, request.Content.Headers, new HttpResponseMessage(HttpStatusCode.NotFound), MediaTypeHeaderValue.Parse("text/html; charset=utf-8"), new MailAddress("shop@example.test"),
            identity, identity.Claims.First(), new ClaimsPrincipal(identity),
        ];
    }

    private static object[] Documents()
    {
        var (xml, legacy, table) = (XDocument.Parse("<a b='c'><d>text</d></a>"), new XmlDocument(), new DataTable("orders") { Columns = { { "id", typeof(int) } } });
        legacy.LoadXml("<a b='c'><d/></a>");
        var match = Regex.Match("ab 12", @"(?<word>\w+) (\d+)");
        return
        [
            xml, xml.Root!, xml.Root!.FirstAttribute!, xml.Root.Name, legacy, legacy.DocumentElement!, new XmlWriterSettings(), JsonDocument.Parse("""{"a":[1]}""").RootElement, JsonNode.Parse("""{"a":1}""")!,
            new JsonArray(1, "a"), new JsonSerializerOptions(JsonSerializerDefaults.Web), table, table.Columns[0], table.Rows.Add(1), new DataSet(), new Regex("a+"), match, match.Groups[1], match.Groups,
        ];
    }

    private static object[] Descriptions()
    {
        Expression<Func<int, bool>> expression = number => number + 1 > 2;
        var method = typeof(string).GetMethod(nameof(string.PadLeft), [typeof(int)])!;
        return
        [
            typeof(Dictionary<string, int>), method, method.GetParameters()[0], typeof(string).GetProperty(nameof(string.Length))!, typeof(Version).Assembly.GetName(), expression, expression.Body,
            new Func<int>(() => 1), Environment.OSVersion, new PropertyChangedEventArgs("Name"), new System.ComponentModel.DataAnnotations.RangeAttribute(1, 9), new StackFrame(0),
        ];
    }

    private static NotSupportedException Thrown()
    {
        try
        {
            throw new NotSupportedException("thrown");
        }
        catch (NotSupportedException thrown)
        {
            return thrown;
        }
    }
}
