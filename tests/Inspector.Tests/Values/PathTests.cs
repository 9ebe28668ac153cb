using CsCheck;

namespace Inspector.Tests.Values;

public sealed class PathTests(SharedZoo zoo) : IClassFixture<SharedZoo>
{
    [Theory]
    [InlineData("Zoo.Live.Order.Lines[2].Sku", "pot")]
    [InlineData("order.Lines.Count", "3")]
    [InlineData("Exposed.order.Id", "7")]
    [InlineData("Assembly(\"Zoo\").Zoo.Live.Counter", "0")]
    [InlineData("Maps.ByRegion[\"north\"][0].Id", "1")]
    [InlineData("Maps.ByRegion[north].Count", "1")]
    [InlineData("Maps.ByColour[Green]", "1")]
    [InlineData("Maps.ByLine[#0].Key.Sku", "tea")]
    [InlineData("Maps.Many[777]", "777")]
    [InlineData("Lists.Grid[1, 2]", "6")]
    [InlineData("Lists.Offset[6]", "0")]
    [InlineData("Live.Numbers._size", "1000")]
    [InlineData("Shapes.Dog.\"_secret (Animal)\"", "1")]
    [InlineData("Counted<string>.Names[0]", "String")]
    [InlineData("Scalars.Essay.Length", "600000")]
    public async Task A_path_leads_to_its_value(string path, string text)
    {
        using var browser = await Browser.OpenAsync(zoo.App);
        Assert.Equal(text, (await browser.GripAsync(path)).Text);
    }

    [Theory]
    [InlineData("Zoo.Lvie.Counter", ErrorCode.NotFound, "'Zoo.Lvie.Counter'")]
    [InlineData("Zoo.Scalar", ErrorCode.NotFound, "Did you mean 'Zoo.Scalars'?")]
    [InlineData("order.Line", ErrorCode.NotFound, "Did you mean 'Lines'?")]
    [InlineData("order.Lines[3]", ErrorCode.NotFound, "it holds 3")]
    [InlineData("order.Lines[x]", ErrorCode.BadRequest, "must be a number")]
    [InlineData("order.Lines[0", ErrorCode.BadRequest, "needs ']' at its end")]
    [InlineData("order..Id", ErrorCode.BadRequest, "a name at character 7")]
    [InlineData("order.ToString()", ErrorCode.Refused, "calls no methods")]
    [InlineData("Maps.ByRegion[west]", ErrorCode.NotFound, "no key west")]
    [InlineData("Scalars.Nothing.Length", ErrorCode.NotFound, "is null")]
    [InlineData("Traps.Nosy[0]", ErrorCode.NotFound, "without running its code")]
    public async Task A_path_that_leads_nowhere_says_why(string path, ErrorCode code, string cause)
    {
        using var browser = await Browser.OpenAsync(zoo.App);
        var error = await Assert.ThrowsAsync<InspectorException>(() => browser.GripAsync(path));
        Assert.Equal(code, error.Code);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public async Task A_path_past_a_limit_is_refused()
    {
        using var browser = await Browser.OpenAsync(zoo.App);
        Assert.Equal(ErrorCode.Limit, await Browser.CodeOf(browser.GripAsync(new string('a', Limits.PathChars + 1))));
        Assert.Equal(ErrorCode.Limit, await Browser.CodeOf(browser.GripAsync(string.Concat(Enumerable.Repeat("List<", 500)))));
    }

    [Fact]
    public async Task The_path_of_every_row_leads_back_to_that_row()
    {
        using var browser = await Browser.OpenAsync(zoo.App);
        var rows = Flatten(await ValueReader.ReadAsync(browser.Target, "", new TreeOptions { Depth = 3, Take = 14 }))
            .Where(row => row.Path.StartsWith("Zoo.", StringComparison.Ordinal) || row.Kind == MemberKind.Root).ToList();
        Assert.InRange(rows.Count, 400, int.MaxValue);
        foreach (var row in rows)
        {
            var found = await browser.Target.Target.ResolveAsync(row.Path, browser.Pool.Id);
            Assert.Equal((row.Path, row.Value?.Kind, row.Value?.Type), (row.Path, found.Value?.Kind, found.Value?.Type));
        }

        static IEnumerable<Member> Flatten(ValueTree tree) => (tree.Members ?? []).Concat(tree.Entries ?? []).SelectMany(Flatten).Prepend(tree.Member);
    }

    [Fact]
    public async Task No_jumble_of_path_pieces_is_a_fault_of_the_agent_s()
    {
        using var browser = await Browser.OpenAsync(zoo.App);
        var pieces = Gen.OneOfConst("Zoo", "Lists", "Grid", "order", "Counted", "List", "Service", "Assembly", "void", "int", "Span", ".", ".", "[", "]", "[]", "<", ">", "(", ")", ",", "\"", "'", "\\", "#", "?", "-1", "0", "99999999999999999999", " ");
        List<string> paths = [];
        Seeded.Check(pieces.Array[1, 8].Select(string.Concat), paths.Add);
        foreach (var path in paths)
        {
            var error = await Record.ExceptionAsync(() => browser.GripAsync(path));
            Assert.True(error is null or InspectorException { Code: ErrorCode.BadRequest or ErrorCode.NotFound or ErrorCode.Refused }, $"{path}: {error}");
        }
    }
}
