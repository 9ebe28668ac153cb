using System.Globalization;

namespace Inspector.Benchmarks;

/// <summary>The first answer from a process with three million objects. Each turn gets a new process, which has no agent.</summary>
internal static class ColdShow
{
    public static async Task RunAsync()
    {
        var (tool, file) = (await PeerTool.Dump.PathAsync(), Path.Combine(Scratch.Root, "core"));
        List<double> ours = [], theirs = [];
        await Race.RunAsync(1, 7, ("inspector show", () => Turn(ours, Show)), ("dotnet-dump collect, analyze (dumpheap -stat)", () => Turn(theirs, app => Dump(app, "dumpheap -stat", "Crowd.Person"))),
            ("dotnet-dump collect, analyze (name2ee)", () => Turn(theirs, app => Dump(app, "name2ee Crowd.dll Crowd.State", "MethodTable"))));
        Race.Print("longest pause, inspector show", $"{ours.Max(),9:0.0} ms");
        Race.Print("longest pause, dotnet-dump", $"{theirs.Max(),9:0.0} ms");

        static async Task Show(Child app) =>
            Race.Require((await Tool.RunAsync("show", app, "Crowd.State.People[999999]")).Succeeded().Output.Contains("person 999999"), "show");

        async Task Dump(Child app, string command, string expected)
        {
            (await Child.RunAsync(Child.Describe(tool, ["collect", "-p", $"{app.Pid}", "-o", file]))).Succeeded();
            Race.Require((await Child.RunAsync(Child.Describe(tool, ["analyze", file, "-c", "setsymbolserver -disable", "-c", command, "-c", "exit"]))).Succeeded().Output.Contains(expected), command);
        }

        async Task<double> Turn(List<double> pauses, Func<Child, Task> look)
        {
            using var app = await Apps.StartAsync("Crowd");
            await app.AskAsync("people");
            await app.AskAsync("pause");
            var time = await Race.TimeAsync(() => look(app));

            // Writing a dump prints on the app's console.
            var answer = await app.AskAsync("pause");
            while (answer.StartsWith("[createdump]", StringComparison.Ordinal)) answer = await app.ReadLineAsync();
            pauses.Add(double.Parse(answer, CultureInfo.InvariantCulture));
            File.Delete(file);
            return time;
        }
    }
}
