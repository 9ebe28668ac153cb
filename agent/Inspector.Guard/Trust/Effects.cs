namespace Inspector.Guard.Trust;

/// <summary>
/// Methods that are refused at their door, for a reason in plain words. Safety does not rest on this list: further in,
/// each would be refused for some write or native call that means nothing to a reader.
/// </summary>
internal static class Effects
{
    public const string Ending = "would end a process";

    private const string Threading = "System.Threading.", Task = Threading + "Tasks.Task";

    private static readonly Entry[] Entries =
    [
        new("System.Console", "*", "would use the console"),
        new("System.IO.File System.IO.Directory System.IO.RandomAccess System.IO.FileSystem", "*", "would use the file system"),
        new("System.IO.FileStream", ".ctor Read* Write* Flush*", "would use the file system"),
        new("System.Net.Sockets.Socket System.Net.Sockets.TcpClient System.Net.Sockets.UdpClient System.Net.Dns System.Net.Http.HttpClient System.Net.Http.HttpMessageInvoker",
            "Connect* Send* Receive* Bind Accept* GetHost* GetAsync GetStringAsync GetStreamAsync GetByteArrayAsync PostAsync PutAsync DeleteAsync", "would use the network"),
        new("System.Net.Sockets.Socket", ".ctor", "would use the network"),
        new($"System.Diagnostics.Process {Threading}Thread {Threading}ThreadPool {Task} {Threading}Tasks.TaskFactory {Threading}Tasks.TaskFactory`1 {Threading}Tasks.Parallel {Threading}Timer",
            "Start* UnsafeStart Queue* UnsafeQueue* Run ContinueWith Delay For ForEach Change", "would start work"),
        new($"{Threading}Thread {Threading}Timer", ".ctor", "would start work"),
        new($"{Threading}Thread {Threading}Monitor {Threading}WaitHandle {Threading}SpinWait", "Sleep Join Yield SpinWait Wait* SpinOnce", "would wait"),
        new(Task, "SpinThenBlockingWait WrappedTryRunInline", "would wait"),
        new($"{Threading}Monitor", "Pulse*", "would wake another thread"),
        new("System.Environment System.Diagnostics.Process", "Exit FailFast Kill", Ending),
        new("System.Environment", "Set* set_*", "would change the environment"),
        new("System.GC", "Collect WaitForPendingFinalizers", "would run the garbage collector"),
        new("System.Reflection.FieldInfo System.Reflection.RtFieldInfo", "SetValue SetValueDirect", "would write a field by reflection"),
        new("System.Reflection.Assembly System.Runtime.Loader.AssemblyLoadContext", "Load*", "would load an assembly"),
        new("System.Delegate", "Combine Remove", "would change an event's handlers"),
        new("System.Lazy`1", "CreateValue", "would create a lazy value"),
    ];

    public static string? Of(MethodBase method)
    {
        if (method.DeclaringType is not { } type || !BaseLibrary.Has(type.Assembly)) return null;
        var name = TrustList.NameOf(type);
        foreach (var entry in Entries)
        {
            if (entry.Types.Contains(name, StringComparison.Ordinal) && Array.IndexOf(entry.Types.Split(' '), name) >= 0 && entry.Names(method)) return entry.Reason;
        }

        return null;
    }
}
