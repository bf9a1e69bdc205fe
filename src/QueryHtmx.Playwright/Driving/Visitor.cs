using Microsoft.Playwright;

namespace QueryHtmx;

/// <summary>Does to a page what a visitor could, with real clicks and keys wherever those can reach.</summary>
internal sealed class Visitor(IPage page, Probe probe)
{
    private static readonly TimeSpan LongestLoad = TimeSpan.FromSeconds(30);

    /// <summary>The form that was edited last, of those that wait for their buttons.</summary>
    private int? _drafted;

    public string Address => new Uri(page.Url) is var url && page.Url.IndexOf('/', url.Scheme.Length + 3) is > 0 and var path
        ? page.Url[path..]
        : page.Url;

    public async Task<List<Target>> FindAsync(string selector) =>
        [.. (await probe.AskAsync<Target[]>("findAll", selector)).Where(target => target.IsInReach)];

    public async Task<List<Target>> ControlsOfAsync(string name)
    {
        var all = await probe.AskAsync<Target[]>("findControls", name);
        if (all.Length == 0)
        {
            var names = string.Join(", ", await probe.AskAsync<string[]>("controlNames"));
            throw new InvalidOperationException($"There is no control for '{name}' at {Address}. The controls are: {names}.");
        }

        return all.Where(control => control.IsInReach).OrderByDescending(control => control.IsPlain).ToList() is [_, ..] usable
            ? usable
            : throw new InvalidOperationException(
                $"The control for '{name}' is disabled, hidden or behind a dialog at {Address}.");
    }

    /// <summary>Picks some choices in a select or among radios, or else types the text.</summary>
    public async Task<Target> FillAsync(string name, string[] choices, Func<string> text)
    {
        var controls = await ControlsOfAsync(name);
        if (controls.Find(control => control.Options is not null) is not { } select)
        {
            return controls.Exists(control => control.Type == "radio")
                ? await TickAsync(name, choices.FirstOrDefault(""), isTicked: true)
                : await TypeAsync(name, text());
        }

        var wanted = choices.Length == 0 && select.Options!.Contains("") ? [""] : choices;
        if (wanted.Except(select.Options!).FirstOrDefault() is { } absent)
        {
            throw Missing(name, $"option \"{absent}\". Its values are: {string.Join(", ", select.Options!)}");
        }

        var options = wanted.Select(value => new SelectOptionValue { Value = value });
        await EnterAsync(select, wanted, element => element.SelectOptionAsync(options));
        return select;
    }

    public async Task<Target> TypeAsync(string name, string text)
    {
        var box = (await ControlsOfAsync(name)).Find(control => control is { IsBox: false, Options: null })
            ?? throw Missing(name, "text box");
        await EnterAsync(box, [text], element => element.FillAsync(text));
        return box;
    }

    public async Task<Target> TickAsync(string name, string value, bool isTicked)
    {
        var boxes = (await ControlsOfAsync(name)).Where(control => control.Type == "checkbox" || (control.IsBox && isTicked));
        var box = boxes.FirstOrDefault(box => box.Value == value) ?? throw Missing(name, $"box with the value \"{value}\"");
        await SetAsync(box, isTicked);
        return box;
    }

    public Task SetAsync(Target box, bool isTicked) => box.IsTicked == isTicked ? Task.CompletedTask : ClickAsync(box);

    /// <summary>With script, an edit sends itself. Without, its form is submitted, unless that waits for its button.</summary>
    public async Task SendAsync(Target control)
    {
        if (control.Waits)
        {
            _drafted = control.Form;
        }
        else if (!await probe.AskAsync<bool>("isLive"))
        {
            await SubmitAsync(control.Form);
        }
    }

    public async Task ApplyAsync()
    {
        var form = _drafted ?? throw new InvalidOperationException(
            $"No form has an edit that waits for its button at {Address}. Other edits send themselves.");
        _drafted = null;
        await SubmitAsync(form);
    }

    public async Task ClickAsync(Target target, bool withShift = false)
    {
        await using var element = await HandleOfAsync(target);

        // Without script, Shift would open a window.
        var isLive = await probe.AskAsync<bool>("isLive");
        var shiftKey = withShift && isLive;
        if (target.IsPlain)
        {
            // A validator's message may come or go as a box is left, and move the target from under the pointer.
            await probe.DoAsync("leaveBox");
            await element.ClickAsync(new() { Modifiers = shiftKey ? [KeyboardModifier.Shift] : [] });
        }
        else if (isLive || target.IsBox)
        {
            await element.DispatchEventAsync("click", new { shiftKey });
        }
        else
        {
            await MoveAsync(() => element.DispatchEventAsync("click"));
        }
    }

    /// <summary>Not Playwright's GoBackAsync, which waits for a load that a page from the back/forward cache never has.</summary>
    public async Task GoAsync(int steps)
    {
        if (!await probe.AskAsync<bool>("canGo", steps))
        {
            throw new InvalidOperationException($"There is no {(steps < 0 ? "earlier" : "later")} entry than {Address}.");
        }

        _drafted = null;
        await MoveAsync(() => probe.DoAsync("go", steps));
    }

    private static InvalidOperationException Missing(string name, string what) => new($"'{name}' has no {what}.");

    private async Task SubmitAsync(int form)
    {
        if (form < 0)
        {
            throw new InvalidOperationException($"The control is in no form at {Address}, so it does nothing without script.");
        }

        Task SubmitAsync() => probe.DoAsync("submit", form);
        await (await probe.AskAsync<bool>("isLive") ? SubmitAsync() : MoveAsync(SubmitAsync));
    }

    private async Task EnterAsync(Target control, string[] values, Func<IElementHandle, Task> byHand)
    {
        await using var element = await HandleOfAsync(control);
        await (control.IsPlain ? byHand(element) : probe.DoAsync("enterFound", control.Index, values));
    }

    private async Task<IElementHandle> HandleOfAsync(Target target) =>
        (await page.EvaluateHandleAsync("index => queryHtmxProbe.found[index]", target.Index)).AsElement()!;

    /// <summary>Does something that takes the tab to another entry, and returns once it is there.</summary>
    private async Task MoveAsync(Func<Task> cause)
    {
        var arrival = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        void Heard(object? sender, IFrame frame) => _ = frame == page.MainFrame && arrival.TrySetResult();

        page.FrameNavigated += Heard;
        try
        {
            await cause();
            await arrival.Task.WaitAsync(LongestLoad);
        }
        finally
        {
            page.FrameNavigated -= Heard;
        }
    }
}
