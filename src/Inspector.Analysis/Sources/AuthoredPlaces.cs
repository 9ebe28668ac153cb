using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Text.RegularExpressions;
using Inspector.Analysis.Symbols;

namespace Inspector.Analysis.Sources;

/// <summary>Goes between a module's code locations and the lines of its authored files.</summary>
internal sealed class AuthoredPlaces(string module, MetadataReader reader, PortablePdb pdb, AuthoredFiles files)
{
    /// <summary>Null where the symbols have no line for it.</summary>
    /// <exception cref="InspectorException">The file cannot be shown.</exception>
    public SourcePlace? Of(CodeLocation location)
    {
        var type = Frames.TypeAt(reader, location.Token);
        if ((type is null ? Frames.MethodAt(reader, location.Token) : StateMachines.StarterOf(reader, type.Value)) is not { } method) return type is null ? null : Declaration(TypeNames.Authored(reader, type.Value));
        return Frames.PointOf(reader, pdb, method, location.Offset) is { } point ? new SourcePlace { Source = files.Read(point.Document).Entry.Id, Line = point.StartLine, Column = point.StartColumn } : null;
    }

    public CodeLocation? CodeAt(DocumentHandle document, int line) =>
        reader.MethodDefinitions.SelectMany(method => pdb.PointsOf(method).Where(point => point.Document == document && point.StartLine >= line).Select(point => (method, point)))
            .OrderBy(found => (found.point.StartLine, found.point.StartColumn))
            .Select(found => new CodeLocation { Module = module, Token = MetadataTokens.GetToken(found.method), Offset = found.point.Offset }).FirstOrDefault();

    /// <summary>Symbols have no line for a type, so its declaration is sought in the files that hold its code.</summary>
    private SourcePlace? Declaration(TypeDefinitionHandle type)
    {
        var name = Regex.Escape(TypeNames.Plain(reader, type).Split('.')[^1]);
        var declaration = new Regex($@"^[^/""'\n]*?\b(?:class|struct|record|interface|enum|module|type|delegate [^\n(]*)[ \t]+@?(?<name>{name})\b", RegexOptions.Multiline | RegexOptions.NonBacktracking);
        var outwards = TypeNames.Outwards(reader, type).ToList();
        var methods = outwards.SelectMany(outer => reader.GetTypeDefinition(outer).GetMethods());
        var points = methods.Select(method => Frames.PointOf(reader, pdb, method, null)).OfType<SequencePoint>().ToList();
        var documents = points.Select(point => point.Document).Concat(outwards.SelectMany(pdb.DocumentsOf)).Distinct().OrderBy(document => pdb.PathOf(document).EndsWith(".g.cs", StringComparison.Ordinal));

        SourcePlace? first = null;
        foreach (var (document, source) in documents.Select(document => (document, files.Read(document))))
        {
            // Several types of one file can have the name. The one meant is the last before its code.
            var code = points.Where(point => point.Document == document).Select(point => point.StartLine).FirstOrDefault();
            var places = declaration.Matches(source.Text).Select(match => source.Text[..match.Groups["name"].Index])
                .Select(before => new SourcePlace { Source = source.Entry.Id, Line = before.Count('\n') + 1, Column = before.Length - before.LastIndexOf('\n') }).ToList();
            if (places.Count > 0) return places.FindLast(place => place.Line <= code) ?? places[0];
            first ??= new SourcePlace { Source = source.Entry.Id, Line = code };
        }

        return first;
    }
}
