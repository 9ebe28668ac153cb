using Inspector.Guard.Copying;
using Inspector.Guard.Running;

namespace Inspector.Guard;

/// <summary>The guard rests on private parts of the runtime. Before it sees the app's code, it has to get its own right.</summary>
internal static class SelfTest
{
    public static string? Run(Host host, Budget budget)
    {
        try
        {
            if (Internals.Missing is { } missing) return Failed(missing + " is missing");
            if (!ObjectSize.Check()) return Failed("objects are laid out differently");

            var (copies, sample) = (new CopyCache(host), new Derived());
            if (Call(nameof(Sample.Read))?.Value is not Derived.Answer) return Failed("a sample gave a wrong value");
            return Call(nameof(Sample.Write))?.Refusal?.Kind == RefusalKind.Effect && sample.Count == 0 ? null : Failed("a sample write was not refused");

            Verdict? Call(string name) => new Evaluation(copies, budget).Run(evaluation => evaluation.Call(typeof(Sample).GetMethod(name)!, sample));
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            host.Report("Testing the guard", fault);
            return Failed(fault.Message);
        }
    }

    private static string Failed(string why) => $"Only fields are shown, because the guard does not work on .NET {Environment.Version}: {why}. Upgrade Inspector.";

    private class Sample
    {
        public int Count;

        public virtual int Read() => 0;

        public void Write() => Increase(ref Count);

        protected static void Increase(ref int count) => count++;
    }

    private sealed class Derived : Sample
    {
        public const int Answer = 1;

        public override int Read()
        {
            var made = new Derived();
            made.Write();
            return made.Count;
        }
    }
}
