namespace Inspector.Tests.Threads;

public sealed class CycleTests
{
    [Theory]
    [InlineData("1>2 2>3", "")]
    [InlineData("1>2 1>3 2>4 3>4", "")]
    [InlineData("5>5", "5")]
    [InlineData("1>3 3>2 2>1 4>1", "1 3 2")]
    [InlineData("1>2 2>1 2>3 3>4 4>5 5>4", "1 2, 4 5")]
    [InlineData("1>2 1>3 1>9 2>1 3>1", "1 2 3")]
    public void Only_threads_that_wait_for_each_other_are_a_deadlock(string waits, string expected)
    {
        var edges = waits.Split(' ').GroupBy(wait => wait[0] - '0', wait => wait[2] - '0').ToDictionary(waiter => waiter.Key, IReadOnlyList<int> (waiter) => [.. waiter]);
        Assert.Equal(expected, string.Join(", ", Cycles.Among(edges).Select(cycle => string.Join(' ', cycle))));
    }

    [Fact]
    public void A_ring_of_as_many_threads_as_are_read_is_one_deadlock()
    {
        var ids = Enumerable.Range(0, Limits.Threads).ToList();
        Assert.Equal(ids, Cycles.Among(ids.ToDictionary(id => id, IReadOnlyList<int> (id) => [(id + 1) % ids.Count])).Single());
    }
}
