using System.Globalization;
using System.Linq.Expressions;
using Microsoft.Playwright;

namespace QueryHtmx;

/// <summary>A page in a real browser, driven in the words of <see cref="QueryPage{T}"/>. Each action returns once the page is at rest.</summary>
/// <typeparam name="T">The page's model.</typeparam>
public sealed class QueryBrowserPage<T>
    where T : class, IQueryModel<T>
{
    private readonly Probe _probe;
    private readonly QueryFrame _frame;
    private readonly Visitor _visitor;
    private string? _pathValues;

    internal QueryBrowserPage(IPage page, Probe probe, QueryFrame frame) =>
        (Page, _probe, _frame, _visitor) = (page, probe, frame, new(page, probe));

    /// <summary>Playwright's own object, for locators and assertions.</summary>
    public IPage Page { get; }

    /// <inheritdoc cref="QueryPage{T}.Address"/>
    public string Address => _visitor.Address;

    /// <inheritdoc cref="QueryPage{T}.State"/>
    public T State => (T)_frame.Read(Address, _pathValues).Value;

    /// <inheritdoc cref="QueryPage{T}.Issues"/>
    public IReadOnlyList<QueryIssue> Issues => _frame.Read(Address, _pathValues).Issues;

    /// <summary>Puts a value into a property's text box or widget, or picks it in its select or among its radios.</summary>
    public Task FillAsync<TValue>(Expression<Func<T, TValue>> property, TValue value)
    {
        var key = ModelKey.Of(_frame, property);
        return EditAsync(_visitor.FillAsync(key.Name, key.ChoicesFor(value), () => key.TextFor(value)));
    }

    /// <inheritdoc cref="QueryPage{T}.FillAsync(string, string)"/>
    public async Task FillAsync(string name, string text)
    {
        var controls = await _visitor.ControlsOfAsync(name);
        await ThenRestAsync(controls is [{ Type: "checkbox" } box]
            ? _visitor.SetAsync(box, box.Value == text)
            : _visitor.FillAsync(name, [text], () => text));
    }

    /// <inheritdoc cref="QueryPage{T}.FilterAsync"/>
    public async Task FilterAsync(Expression<Func<T, IReadOnlyList<string>>> where, string condition)
    {
        var names = await _probe.AskAsync<string[]>("controlNames");
        var edits = ConditionControls.For(ModelKey.Of(_frame, where), condition, names);
        await _probe.DoAsync("unfold", edits[0].Name);
        foreach (var (name, text) in edits)
        {
            await EditAsync(_visitor.FillAsync(name, [text], () => text));
        }

        await ApplyAsync();
    }

    /// <inheritdoc cref="QueryPage{T}.TickMatchingAsync"/>
    public async Task TickMatchingAsync()
    {
        var boxes = await _visitor.FindAsync(RowTicks.MatchingSelector);
        await ThenRestAsync(_visitor.SetAsync(boxes.FirstOrDefault() ?? throw RowTicks.NoMatching(Address), true));
    }

    /// <inheritdoc cref="QueryPage{T}.FindAsync"/>
    public Task FindAsync<TValue>(Expression<Func<T, TValue>> property, string text) =>
        EditAsync(_visitor.FillAsync(ReservedKeys.Find + ModelKey.Of(_frame, property).Name, [text], () => text));

    /// <inheritdoc cref="QueryPage{T}.TypeAsync"/>
    public Task TypeAsync<TValue>(Expression<Func<T, TValue>> property, string text) =>
        EditAsync(_visitor.TypeAsync(ModelKey.Of(_frame, property).Name, text));

    /// <inheritdoc cref="QueryPage{T}.TickAsync"/>
    public Task TickAsync<TValue>(Expression<Func<T, TValue>> property, object? value = null) =>
        SetBoxAsync(ModelKey.Of(_frame, property), value, isTicked: true);

    /// <inheritdoc cref="QueryPage{T}.UntickAsync"/>
    public Task UntickAsync<TValue>(Expression<Func<T, TValue>> property, object? value = null) =>
        SetBoxAsync(ModelKey.Of(_frame, property), value, isTicked: false);

    /// <inheritdoc cref="QueryPage{T}.TickRowAsync"/>
    public Task TickRowAsync(object id) => SetRowAsync(id, isTicked: true);

    /// <inheritdoc cref="QueryPage{T}.UntickRowAsync"/>
    public Task UntickRowAsync(object id) => SetRowAsync(id, isTicked: false);

    /// <inheritdoc cref="QueryPage{T}.SortAsync"/>
    public async Task SortAsync<TValue>(Expression<Func<T, TValue>> property, object order, bool adds = false)
    {
        var key = ModelKey.Of(_frame, property);
        List<Target> columns = [];
        async Task<string[]> OrdersAsync()
        {
            columns = await _visitor.FindAsync(ModelLinks.SortSelector);
            return [.. columns.Select(link => link.Orders!)];
        }

        // While a step is held, the address cannot come to have the order.
        async Task<bool> ClickAsync(int column)
        {
            await ThenRestAsync(_visitor.ClickAsync(columns[column], withShift: adds));
            var isHeld = await _probe.AskAsync<bool>("holdsStep");
            return !isHeld || adds || key.ChoicesAt(columns[column].Url!).Contains(key.BoxFor(order))
                ? !isHeld
                : throw new InvalidOperationException(
                    $"'{order}' takes two clicks, and the first is held. Sort by the column's other order before you hold one.");
        }

        await ModelLinks.SortAsync(key, order, adds, () => Address, OrdersAsync, ClickAsync);
    }

    /// <inheritdoc cref="QueryPage{T}.ApplyAsync"/>
    public Task ApplyAsync() => ThenRestAsync(_visitor.ApplyAsync());

    /// <inheritdoc cref="QueryPage{T}.PressAsync(string)"/>
    public async Task PressAsync(string text)
    {
        var buttons = await _visitor.FindAsync(Submission.Selector);
        var index = Submission.Saying(text, buttons.ConvertAll(button => (button.Text, button.Label)), Address);
        await ThenRestAsync(_visitor.ClickAsync(buttons[index]));
    }

    /// <inheritdoc cref="QueryPage{T}.FollowAsync(string)"/>
    public Task FollowAsync(string text) => FollowAsync(links => ModelLinks.Saying(text, links, Address));

    /// <inheritdoc cref="QueryPage{T}.FollowAsync{TValue}(Expression{Func{T, TValue}}, TValue)"/>
    public Task FollowAsync<TValue>(Expression<Func<T, TValue>> property, TValue value) =>
        FollowAsync(links => ModelLinks.Setting(ModelKey.Of(_frame, property), value, links, new(Page.Url)));

    /// <summary>Clicks a link, or anything else that a locator finds.</summary>
    public Task FollowAsync(ILocator link) => ThenRestAsync(link.ClickAsync());

    /// <inheritdoc cref="QueryPage{T}.BackAsync"/>
    public Task BackAsync() => ThenRestAsync(_visitor.GoAsync(-1));

    /// <inheritdoc cref="QueryPage{T}.ForwardAsync"/>
    public Task ForwardAsync() => ThenRestAsync(_visitor.GoAsync(1));

    /// <inheritdoc cref="QueryPage{T}.ReloadAsync"/>
    public Task ReloadAsync() => ThenRestAsync(Page.ReloadAsync());

    /// <summary>Waits until the page is at rest, as after an action of Playwright's own.</summary>
    public async Task RestAsync()
    {
        await _probe.RestAsync();
        _pathValues = await _probe.AskAsync<string?>("pathValues");
    }

    private async Task ThenRestAsync(Task action)
    {
        await action;
        await RestAsync();
        if (await _probe.AskAsync<Fault?>("takeServerFault") is var (url, status))
        {
            throw PlaywrightTab.Refused(url, status);
        }
    }

    private async Task EditAsync(Task<Target> change) => await ThenRestAsync(_visitor.SendAsync(await change));

    private Task SetBoxAsync(ModelKey key, object? value, bool isTicked) =>
        EditAsync(_visitor.TickAsync(key.Name, key.BoxFor(value), isTicked));

    private async Task SetRowAsync(object id, bool isTicked)
    {
        var text = Convert.ToString(id, CultureInfo.InvariantCulture)!;
        var rows = await _visitor.FindAsync(RowTicks.Selector);
        var row = rows.Find(row => row.Value == text) ?? throw RowTicks.Missing(text, rows.Select(row => row.Value), Address);
        await ThenRestAsync(_visitor.SetAsync(row, isTicked));
    }

    private async Task FollowAsync(Func<IReadOnlyList<PageLink>, int> choose)
    {
        var links = (await _visitor.FindAsync(ModelLinks.Selector)).FindAll(link => Uri.TryCreate(link.Url, UriKind.Absolute, out _));
        var hasModal = await _probe.AskAsync<bool>("hasModal");
        int index;
        try
        {
            index = choose(links.ConvertAll(link => new PageLink(new(link.Url!), link.Text, link.Label)));
        }
        catch (InvalidOperationException missing) when (hasModal)
        {
            throw new InvalidOperationException($"{missing.Message} A dialog is open, so only its links are in reach.", missing);
        }

        await ThenRestAsync(_visitor.ClickAsync(links[index]));
    }

    private sealed record Fault(string Url, int Status);
}
