namespace Crowd;

/// <summary>Pending async methods, in stacks of two and of three.</summary>
public static class Backlog
{
    private static readonly SemaphoreSlim Gate = new(0);
    private static readonly List<TaskCompletionSource> Replies = [];

    public static void Fill(int methods)
    {
        for (var i = 0; i < methods / 5; i++) _ = (ServeAsync(i), CallAsync(i));
    }

    private static async Task ServeAsync(int id) => GC.KeepAlive(await LoadAsync(id));

    private static async Task<int> LoadAsync(int id) => id + await EnterAsync();

    private static async Task<int> EnterAsync()
    {
        await Gate.WaitAsync();
        return 1;
    }

    private static async Task CallAsync(int id) => await ReplyAsync(id);

    private static async Task<int> ReplyAsync(int id)
    {
        Replies.Add(new TaskCompletionSource());
        await Replies[^1].Task;
        return id;
    }
}
