namespace Inspector.Tests.Values;

/// <summary>Lines that "show" prints for the zoo, on every runtime. A heading is a path; the lines below it are among its rows.</summary>
internal static class Expected
{
    private const string Text = """
        Scalars
          Yes = true
          Negative = -42 (int)
          Huge = 18446744073709551615 (ulong)
          Wide = -170141183460469231731687303715884105728 (Int128)
          Third = 0.3333333333333333 (double)
          NotANumber = NaN (double)
          Small = 0.1 (float)
          Price = 19.90 (decimal)
          Newline = '\n'
          Colour = Colour.Green
          Constant = Colour.Green
          Unnamed = Colour 7
          Both = Access Read | Write
          Text = "say \"hi\" é😀"
          Hostile = "\u001b[31m<img src=x onerror=alert(1)>\u202e\0\\0\ud800"
          Nothing = null
          Builder = StringBuilder "one two three"
          Moment = DateTime 2020-02-29 13:05:09 UTC
          Offset = DateTimeOffset 2020-02-29 13:05:09 +02:00
          Day = DateOnly 2020-02-29
          Time = TimeOnly 13:05:00
          Span = TimeSpan 01:30:00
          Id = Guid 01234567-89ab-cdef-0123-456789abcdef
          Address = Uri https://example.test/a?b=1
          Version = Version 1.2.3
          Type = Type System.Collections.Generic.Dictionary<string, System.Collections.Generic.List<Zoo.Order>>
          Some = 5 (int?)
          None = null (int?)
          Boxed = 3 (short)
          Pair = (int, string) (1, "a")
          Nine = (int, int, int, int, int, int, int, int, int) (1, 2, 3, 4, 5, 6, 7, 8, 9)
          OldPair = Tuple<int, string> { Item1 = 1, Item2 = "a" }
          Entry = KeyValuePair<string, int> { Key = "k", Value = 1 }
          Pointer = int* 0x1000
          PerThread = <unreadable: one value per thread>
        Lists
          Grid = int?[,](2 × 3) [1, null, 3, 4, 5, 6]
          Jagged = int[][](2) [int[](1) [1], int[](2) [2, 3]]
          Offset = int[*](2) [0, 0]
          Bytes = byte[](4) de ad 00 01
          Chars = ReadOnlyMemory<char> "world"
          Default = ImmutableArray<int> (default)
          Empty = List<string>(0) []
          Shelf = Shelf(2) [1, 2]
          LongQueue = ConcurrentQueue<int>(1000) [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, …]
        Maps
          ByRegion = Dictionary<string, List<Order>>(2) { ["north"] = List<Order>(1) [Order {…}], ["a \"b\"]"] = List<Order>(0) [] }
          ByLine = Dictionary<Line, int>(1) { [Line { Sku = "tea", Quantity = 2 }] = 5 }
          ByColour = Dictionary<Colour, int>(1) { [Colour.Green] = 1 }
        Shapes
          Dog = Dog { Good = true, Kind = "animal", Nickname = "Rex", _secret = 2, _secret (Animal) = 1, Legs = 4 }
          Ring = Ring { Next = Ring (cycle) }
          Point = Point { X = 3, Y = 4 }
          Nested = Outer<int>.Inner<string[]> { }
          Anonymous = anonymous { Name = "x", Size = 2 }
          Closure = Func<int> (lambda in Shapes.Capture) { times = 3, word = "abc" }
          Method = Func<string, int> (int.Parse)
          Several = Action(2) [Action (Console.WriteLine), Action (Tripwires.Arm)]
          Dispatch = generatedProxy_1 (proxy of IGreeter) { _methodInfos = MethodInfo[](1) [RuntimeMethodInfo {…}] }
          Castle = AnimalProxy (proxy of Animal) { Kind = "animal", Nickname = "Rex", __interceptors = IInterceptor[](0) [], _secret = 1, Legs = 4 }
        Shapes.Closure
          Target = closure in Shapes.Capture { times = 3, word = "abc" }
        Shapes.Iterator
          (current) = 10 (int)
          next = 10 (int)
          IEnumerator<int>.Current = 10 (int)
        Holders
          Finished = Task<int> (RanToCompletion) { Result = 42 }
          Waiting = Task<int> (WaitingForActivation)
          Faulted = Task (Faulted) { Exception = InvalidOperationException: boom }
          Cancelled = Task (Canceled)
          Suspended = Task of Holders.WaitAsync (WaitingForActivation)
          Immediate = ValueTask<string> (RanToCompletion) { Result = "now" }
          Pooled = ValueTask<int> (RanToCompletion) { Result = 11 }
          Unmade = Lazy<string> (not created)
          Made = Lazy<int> { Value = 7 }
          Weak = WeakReference<Line> { Target = Line { Sku = "tea", Quantity = 2 } }
          Gone = WeakReference (collected)
          Stopped = CancellationToken (cancelled)
          Running = CancellationToken (not cancelled)
          Failure = InvalidOperationException: outer { InnerException = FormatException: inner }
          Failures = AggregateException: two { InnerExceptions = Exception[](2) [FormatException: a, TimeoutException: b] }
        Holders.Failure
          StackTrace = "at Holders.Caught"
        Traps
          Late = LateClass { Own = 1, Inside = LateStruct { Value = 0 } }
          Computed = (not run: would write `Tail` in `ConcurrentQueue<string>.Enqueue`, called from `Tripwires.Trip`)
        Sleeper
          Sleeper is not initialised yet, and reading its statics would run its initialiser.
        """;

    public static IEnumerable<(string Path, string[] Rows)> Listings =>
        System.Text.RegularExpressions.Regex.Split(Text, @"\n(?=\S)").Select(block => block.Split('\n')).Select(lines => (lines[0], lines[1..]));
}
