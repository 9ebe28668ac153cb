using System.Diagnostics;
using System.Globalization;
using SharpFuzz;

namespace Inspector.Tests.Fuzzing;

/// <summary>The test assembly as a program, for scripts/fuzz.</summary>
internal static class FuzzProgram
{
    private static readonly string[] Assemblies = ["Inspector.Protocol", "Inspector.Agent", "Inspector.Guard", "Inspector.Analysis", "Inspector.Client"];

    private static int Main(string[] arguments)
    {
        try
        {
            Run(arguments);
            return 0;
        }
        catch (Exception error)
        {
            Console.Error.WriteLine(error);
            return 1;
        }
    }

    private static void Run(string[] arguments)
    {
        switch (arguments)
        {
            case ["list"]:
                foreach (var format in Format.All) Console.WriteLine(format.Name);
                break;
            case ["instrument", var folder]:
                foreach (var name in Assemblies) Fuzzer.Instrument(Path.Combine(folder, name + ".dll"), IsCounted, Options.Value);
                break;
            case ["seed", var name, var folder]:
                Seed(Format.Named(name), folder);
                break;
            case ["mutate", var name, var seconds, var file]:
                Mutate(Format.Named(name), int.Parse(seconds, CultureInfo.InvariantCulture), file);
                break;
            case ["afl", var name]:
                Fuzzer.OutOfProcess.Run(stream => Format.Named(name).Check(ReadAll(stream)));
                break;
            case ["replay", var name, var file]:
                Console.WriteLine(Format.Named(name).Check(File.ReadAllBytes(file)) ? "Accepted." : "Refused.");
                break;
            default:
                throw new ArgumentException("Run scripts/fuzz.");
        }
    }

    // The guard would take the counting in its own stand-ins for a side effect. DumpProcess is touched before there is anywhere to count.
    private static bool IsCounted(string type) =>
        type.Split('.') is not (["Inspector", "Guard", not "IL", ..] or ["Inspector", "Analysis", "Dumps", ..]);

    private static void Seed(Format format, string folder)
    {
        var seeds = Directory.CreateDirectory(Path.Combine(folder, "seeds")).FullName;
        foreach (var (index, seed) in format.Seeds.Index()) File.WriteAllBytes(Path.Combine(seeds, $"{index}"), seed);
        File.WriteAllLines(Path.Combine(folder, "words"), format.Words.Select(word => $"\"{string.Concat(word.Select(part => $"\\x{part:x2}"))}\""));
    }

    // The input is in the file while it is tried, so that it outlasts a stack overflow or a hang.
    private static void Mutate(Format format, int seconds, string path)
    {
        var (clock, tried, slowest) = (Stopwatch.StartNew(), 0, (Time: TimeSpan.Zero, Input: Array.Empty<byte>()));
        foreach (var seed in format.Seeds) format.Check(seed);
        using (var file = File.OpenHandle(path, FileMode.Create, FileAccess.Write))
        {
            foreach (var input in Mutations.Of(format, new Random()).TakeWhile(_ => clock.Elapsed.TotalSeconds < seconds))
            {
                RandomAccess.Write(file, input, 0);
                RandomAccess.SetLength(file, input.Length);
                var before = Environment.CpuUsage.TotalTime;
                format.Check(input);
                if (Environment.CpuUsage.TotalTime - before is var time && time > slowest.Time) slowest = (time, input);
                tried++;
            }
        }

        File.Delete(path);
        File.WriteAllBytes(Path.Combine(Path.GetDirectoryName(path)!, "..", "slowest"), slowest.Input);
        Console.Write($"{tried} mutations, the slowest in {slowest.Time.TotalMilliseconds:0} ms");
    }

    private static byte[] ReadAll(Stream stream)
    {
        var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }
}
