using Inspector.Analysis.Extensions;

namespace Inspector.Viewer;

/// <summary>The folders that this launch was given, and then the stored ones.</summary>
internal sealed class ExtensionFolders
{
    private readonly List<string> _given = [];
    private readonly Lock _lock = new();
    private Dictionary<string, ExtensionFolder> _open = [];

    public void Add(string folder)
    {
        lock (_lock) _given.Add(folder);
    }

    public void Remove(string folder)
    {
        lock (_lock) _given.RemoveAll(folder.Equals);
    }

    public List<ExtensionFolder> With(IEnumerable<string> stored)
    {
        lock (_lock)
        {
            _open = _given.Union(stored).ToDictionary(path => path, path => _open.GetValueOrDefault(path) ?? new ExtensionFolder(path));
            return [.. _open.Values];
        }
    }
}
