using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;
using PrettyPrompt.Highlighting;

namespace Inspector.Cli.Scripts;

/// <summary>Colours, completion and signatures for the terminal's prompt. Enter goes on to a new line while the code is unfinished.</summary>
internal sealed class LineEditor(ScriptSession session) : PromptCallbacks
{
    protected override Task<IReadOnlyCollection<FormatSpan>> HighlightCallbackAsync(string text, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyCollection<FormatSpan>>([.. ScriptText.Colour(text).Select(piece => new FormatSpan(piece.Start, piece.Length, piece.Colouring switch
        {
            Colouring.Keyword => AnsiColor.Magenta,
            Colouring.Text => AnsiColor.Green,
            Colouring.Number => AnsiColor.Blue,
            _ => AnsiColor.BrightBlack,
        }))]);

    protected override Task<TextSpan> GetSpanToReplaceByCompletionAsync(string text, int caret, CancellationToken cancellationToken)
    {
        var start = caret;
        while (start > 0 && (char.IsLetterOrDigit(text[start - 1]) || text[start - 1] is '_' or '$')) start--;
        return Task.FromResult(TextSpan.FromBounds(start, caret));
    }

    protected override async Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(string text, int caret, TextSpan spanToBeReplaced, CancellationToken cancellationToken) =>
        [.. (await Complete(text, caret, cancellationToken))?.Items.Select(item => new CompletionItem(item.Label, getExtendedDescription: _ => Task.FromResult<FormattedString>(CSharpLiteral.Escape(item.Detail ?? item.Kind)))) ?? []];

    protected override async Task<(IReadOnlyList<OverloadItem>, int ArgumentIndex)> GetOverloadsAsync(string text, int caret, CancellationToken cancellationToken) =>
        ([.. (text.Contains('(') ? await Complete(text, caret, cancellationToken) : null)?.Signatures.Select(signature => new OverloadItem(CSharpLiteral.Escape(signature), default, default, [])) ?? []], 0);

    // Only Tab takes a completion, so that typing a new name and then a space or Enter keeps that name.
    protected override Task<bool> ConfirmCompletionCommit(string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) => Task.FromResult(keyPress.ConsoleKeyInfo.Key == ConsoleKey.Tab);

    protected override Task<KeyPress> TransformKeyPressAsync(string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) => Task.FromResult(
        keyPress.ConsoleKeyInfo is { Key: ConsoleKey.Enter, Modifiers: 0 } && !ScriptText.IsComplete(text) ? new KeyPress(new ConsoleKeyInfo('\n', ConsoleKey.Enter, shift: true, alt: false, control: false)) : keyPress);

    private async Task<Completions?> Complete(string text, int caret, CancellationToken cancellation)
    {
        try
        {
            return await session.CompleteAsync(text, caret, cancellation);
        }
        catch (InspectorException)
        {
            // Submitting the entry reports the same.
            return null;
        }
    }
}
