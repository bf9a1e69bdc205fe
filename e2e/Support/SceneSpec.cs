using System.Collections.Concurrent;
using Fixtures;

namespace QueryHtmx.Tests;

/// <summary>A spec on a plain query page, to which it adds markup and script of its own.</summary>
public abstract class SceneSpec : Spec
{
    private readonly ConcurrentQueue<Dictionary<string, string>> _headers = [];

    protected string Path { get; private set; } = "";

    protected ILocator Next => Page.Locator("main #next");

    protected bool IsHtmx2 => Mode == Mode.Htmx2;

    /// <summary>The URL of a response with this HTML.</summary>
    protected static string Html(string text) => "/html?text=" + Uri.EscapeDataString(text);

    /// <summary>A script that notes each of these events that reaches the body.</summary>
    protected static string Listening(string events) =>
        $"for (const name of '{events}'.split(' ')) document.body.addEventListener(name, () => heard.push(name));";

    protected Task OpenAsync(Mode mode, Scene scene, string query = "")
    {
        Network.Otherwise = (context, next) =>
        {
            _headers.Enqueue(context.Request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase));
            return next(context);
        };
        Path = scene.Stage();
        return OpenAsync(mode, Path + query);
    }

    /// <summary>Follows the Next link, and waits for that page.</summary>
    protected async Task NextAsync(int page)
    {
        await Next.ClickAsync();
        await AtAsync($"{Path}?page={page}");
    }

    /// <summary>That header of each htmx request so far.</summary>
    protected string?[] Sent(string header) => [.. _headers.Select(headers => headers.GetValueOrDefault(header))];

    /// <summary>What the page's script has put into <c>heard</c>.</summary>
    protected Task<string> HeardAsync() => Page.EvaluateAsync<string>("heard.join(' ')");

    protected Task HearsAsync(string what) => Page.WaitForFunctionAsync("what => heard.includes(what)", what);

    /// <summary>Answers each of the browser's own dialogs, and notes its question.</summary>
    protected ConcurrentQueue<string> AnswerDialogs(Func<bool> accepts, string? text = null)
    {
        var questions = new ConcurrentQueue<string>();
        Page.Dialog += async (_, dialog) =>
        {
            questions.Enqueue(dialog.Message);
            await (accepts() ? dialog.AcceptAsync(text) : dialog.DismissAsync());
        };
        return questions;
    }
}
