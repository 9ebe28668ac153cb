using Inspector.Crawl;
using Inspector.Crawl.Programs;

Subject[] subjects =
[
    new("compiler", CompilerServer.StartAsync, "Microsoft.CodeAnalysis.CSharp.CSharpCompilation"),
    new("fsi", () => LineProgram.StartAsync(SdkFiles.Find("FSharp/fsi.dll"), Path.Combine(Checkout.Root, "tests", "crawled", "orders.fsx")), "FSharp.Compiler.Interactive.Shell.FsiEvaluationSession"),
    new("akka", () => LineProgram.StartAsync(Apps.Dll("AkkaNode")), "Akka.Actor.ActorCell"),
    new("quartz", () => LineProgram.StartAsync(Apps.Dll("QuartzWorker")), "Quartz.ITrigger"),
];

if (args.Except(subjects.Select(subject => subject.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no program '{unknown}'. There are: {string.Join(", ", subjects.Select(subject => subject.Name))}.");
    return 2;
}

Console.WriteLine($"{Environment.ProcessorCount} cores, {Checkout.Rid}, .NET {Environment.Version}, {Checkout.Configuration}");
var faults = 0;
foreach (var subject in subjects.Where(subject => args.Length == 0 || args.Contains(subject.Name)))
{
    Console.WriteLine($"\n{subject.Name}");
    var folder = Directory.CreateDirectory(Path.Combine(Checkout.Root, "artifacts", "crawl", subject.Name)).FullName;
    var findings = await Trial.RunAsync(subject, folder);
    findings.Print(Console.Out);
    findings.Save(folder);
    faults += findings.Faults;
}

Console.WriteLine($"\n{(faults == 0 ? "No faults" : $"Faults: {faults}")}. Screenshots, a line for each type, and all refusals are in artifacts/crawl.");
return faults == 0 ? 0 : 1;
