using System.Net.Http.Headers;

namespace Inspector.Agent.Network.Rules;

/// <summary>Changes a message's headers, and can change them back. It uses only the calls that neither parse nor throw.</summary>
internal sealed class HeaderEdits
{
    private readonly Stack<(HttpHeaders Headers, string Name, string[] Values)> _before = [];

    public bool IsEmpty => _before.Count == 0;

    /// <summary>A header of the content's, such as Content-Type, is not set on a message that has none.</summary>
    public void Apply(IReadOnlyList<HeaderEdit>? edits, HttpHeaders own, HttpHeaders? ofContent)
    {
        HttpHeaders[] sets = ofContent is null ? [own] : [own, ofContent];
        foreach (var edit in edits ?? [])
        {
            foreach (var headers in sets)
            {
                _before.Push((headers, edit.Name, headers.NonValidated.TryGetValues(edit.Name, out var values) ? [.. values] : []));
                Remove(headers, edit.Name);
            }

            if (edit.Value is not null && !own.TryAddWithoutValidation(edit.Name, edit.Value)) ofContent?.TryAddWithoutValidation(edit.Name, edit.Value);
        }
    }

    public void Undo()
    {
        while (_before.TryPop(out var header))
        {
            Remove(header.Headers, header.Name);
            foreach (var value in header.Values) header.Headers.TryAddWithoutValidation(header.Name, value);
        }
    }

    // Remove throws for a name that belongs to the other set.
    private static void Remove(HttpHeaders headers, string name)
    {
        if (headers.NonValidated.Contains(name)) headers.Remove(name);
    }
}
