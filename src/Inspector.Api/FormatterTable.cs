namespace Inspector;

/// <summary>
/// Lies in <see cref="SharedData"/>, as an array that is replaced and never changed. An
/// entry is [name, location, type, header, body]. Both functions take the value and the config, and return a tree or null.
/// </summary>
internal static class FormatterTable
{
    private const string Key = "Inspector.Formatters.1";

    public static IDisposable Add(string name, string location, Type type, Func<object, object?, object?> header, Func<object, object?, object?>? body)
    {
        object?[] entry = [name, location, type, header, body];
        Change(entries => [entry, .. entries]);
        return new Registration(entry);
    }

    private static void Change(Func<object?[][], object?[][]> change)
    {
        var domain = AppDomain.CurrentDomain;
        lock (domain) domain.SetData(Key, change(domain.GetData(Key) as object?[][] ?? []));
    }

    private sealed class Registration(object?[] entry) : IDisposable
    {
        public void Dispose() => Change(entries => Array.FindAll(entries, other => other != entry));
    }
}
