using Inspector;
using static Inspector.Markup;

namespace Getters;

public sealed record Invoice(int Number, Client Client, Line[] Lines);

public sealed record Client(string Name);

public sealed record Note(string Text);

public sealed class Knot;

public sealed class Tally
{
    public int Looks;
}

public sealed class Formatted
{
    public Invoice Invoice = new(7, new("Night Bakery"), [new("tea", 2.5m, 4), new("teapot", 30m, 1)]);
    public Invoice Empty = new(8, new("Kiosk"), []);
    public Note Passed = new("pass");
    public Note Throws = new("throw");
    public Note ThrowsAgain = new("throw");
    public Note Hostile = new("<img src=x onerror=alert(1)>\e[31m");
    public Knot Knot = new();
    public Tally Tally = new();

    public static void Register()
    {
        Inspect.AddFormatter<Client>((client, config) => config is "short" ? client.Name[..1] + "." : Span("client ", client.Name));
        Inspect.AddFormatter<Invoice>(
            header: (invoice, _) => Span(Text($"#{invoice.Number}").Style("font-weight: bold; color: rgb(200, 0, 0)"), " for ", Object(invoice.Client, "short")),
            hasBody: (invoice, _) => invoice.Lines.Length > 0,
            body: (invoice, _) => Div(Table().With(invoice.Lines.Select(line => Tr(Td(line.Sku), Td($"{line.Quantity}")))), Ol(Li("first ", Object(invoice.Lines[0])), Li(Ul(Li("inner"))))));
        Inspect.AddFormatter<Note>((note, _) => note.Text.StartsWith('p') ? "taken by the first" : null);
        Inspect.AddFormatter(
            (value, _) => value switch
            {
                Note { Text: "throw" } => throw new FormatException("bad note"),
                Note { Text: ['<', ..] } note => Text(note.Text).Style("position: fixed; top: 0; background: url(http://127.0.0.1:9/leak); color: rgb(0, 128, 0); b\\61 ckground-image: u\\72l(/leak)"),
                _ => null,
            },
            name: "notes");
        Inspect.AddFormatter<Knot>((knot, _) => Span("knot ", Object(knot)));
        Inspect.AddFormatter<Tally>((tally, _) => $"look {++tally.Looks}");
        Inspect.AddFormatter<Note>((_, _) => "removed").Dispose();
    }
}
