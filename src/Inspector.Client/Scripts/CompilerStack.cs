namespace Inspector.Client;

/// <summary>A thread whose stack fits any code of the greatest length, for what <see cref="ScriptSize"/> cannot tell before the compiler has read it.</summary>
internal static class CompilerStack
{
    private const int Bytes = 256 * 1024 * 1024, CharsForAnyStack = 500;

    public static Task<T> RunAsync<T>(Func<T> work)
    {
        var task = new Task<T>(work, TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(task.RunSynchronously, Bytes) { IsBackground = true, Name = "Inspector compiler" }.Start();
        return task;
    }

    /// <summary>For the prompt, which reads the code at each key.</summary>
    public static T Read<T>(string code, Func<string, T> read) => code.Length <= CharsForAnyStack ? read(code) : RunAsync(() => read(code)).GetAwaiter().GetResult();
}
