using System.Globalization;
using System.Linq.Expressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace QueryHtmx;

/// <summary>A page in a simulated browser tab. Each action returns once the page is at rest.</summary>
/// <typeparam name="T">The page's model.</typeparam>
public sealed class QueryPage<T>
    where T : class, IQueryModel<T>
{
    private readonly QueryFrame _frame;
    private readonly Tab _tab;
    private readonly IBehaviour _behaviour;
    private readonly Drafts _drafts;
    private readonly RowTicks _rows;

    internal QueryPage(QueryFrame frame, Tab tab, bool hasScript)
    {
        (_frame, _tab, _drafts, _rows) = (frame, tab, new(tab), new(tab));
        _behaviour = hasScript ? new WithScript(tab, _rows) : new WithoutScript(tab);
    }

    /// <summary>The address bar's path, query and fragment.</summary>
    public string Address => _tab.Address;

    /// <summary>The address, read as the model. The app's validators play no part.</summary>
    public T State => (T)Read().Value;

    /// <summary>What in the address cannot be read.</summary>
    public IReadOnlyList<QueryIssue> Issues => Read().Issues;

    /// <summary>The page as it is now, with partial responses applied.</summary>
    public IHtmlDocument Document => _tab.Document;

    /// <summary>Whether the last action pushed or replaced. Null after Back, Forward or a reload.</summary>
    public QueryHistory? LastChange => _tab.LastChange;

    /// <summary>How many entries the tab's history has.</summary>
    public int HistoryLength => _tab.Length;

    private bool HasScript => _behaviour is WithScript;

    /// <summary>Puts a value into a property's text box, or picks it in its select or among its radios.</summary>
    public Task FillAsync<TValue>(Expression<Func<T, TValue>> property, TValue value)
    {
        var key = ModelKey.Of(_frame, property);
        var controls = ControlsOf(key.Name);
        return EditAsync(controls.Exists(Controls.IsChoice)
            ? Controls.Choose(controls, key.ChoicesFor(value))
            : Controls.Type(controls, key.TextFor(value)));
    }

    /// <summary>Fills in a field of a form that posts, by its name. A checkbox is ticked by its own value.</summary>
    public Task FillAsync(string name, string text)
    {
        var controls = ControlsOf(name);
        if (controls is [IHtmlInputElement { Type: "checkbox" } box])
        {
            box.IsChecked = box.Value == text;
        }
        else
        {
            _ = controls.Exists(Controls.IsChoice) ? Controls.Choose(controls, [text]) : Controls.Type(controls, text);
        }

        return Task.CompletedTask;
    }

    /// <summary>Puts any text into a property's text box, valid or not.</summary>
    public Task TypeAsync<TValue>(Expression<Func<T, TValue>> property, string text) =>
        EditAsync(Controls.Type(ControlsOf(ModelKey.Of(_frame, property).Name), text));

    /// <summary>Ticks a bool's checkbox, or the checkbox or radio of one value.</summary>
    public Task TickAsync<TValue>(Expression<Func<T, TValue>> property, object? value = null) =>
        SetBoxAsync(ModelKey.Of(_frame, property), value, isTicked: true);

    /// <summary>Unticks a bool's checkbox, or the checkbox of one value.</summary>
    public Task UntickAsync<TValue>(Expression<Func<T, TValue>> property, object? value = null) =>
        SetBoxAsync(ModelKey.Of(_frame, property), value, isTicked: false);

    /// <summary>Types into the box that searches a property's choices.</summary>
    public Task FindAsync<TValue>(Expression<Func<T, TValue>> property, string text) =>
        EditAsync(Controls.Type(ControlsOf(ReservedKeys.Find + ModelKey.Of(_frame, property).Name), text));

    /// <summary>Ticks the <c>query-select</c> checkbox of the row with this id.</summary>
    public Task TickRowAsync(object id) => SetRowAsync(id, isTicked: true);

    /// <summary>Unticks the row with this id.</summary>
    public Task UntickRowAsync(object id) => SetRowAsync(id, isTicked: false);

    /// <summary>Ticks the <c>query-select-matching</c> box, which selects the matching rows of all pages.</summary>
    public Task TickMatchingAsync()
    {
        _rows.SetMatching(HasScript);
        return Task.CompletedTask;
    }

    /// <summary>Adds a condition to a table, by the controls of <c>query-filters</c>.</summary>
    /// <param name="where">The table's conditions, as in <c>query => query.Table.Where</c>.</param>
    /// <param name="condition">As the URL has it, such as <c>total:gte:100</c>.</param>
    public async Task FilterAsync(Expression<Func<T, IReadOnlyList<string>>> where, string condition)
    {
        var names = Controls.All(Document).Select(control => control.GetAttribute("name"));
        foreach (var (name, text) in ConditionControls.For(ModelKey.Of(_frame, where), condition, names))
        {
            var controls = ControlsOf(name);
            await EditAsync(
                controls.Exists(Controls.IsChoice) ? Controls.Choose(controls, [text]) : Controls.Type(controls, text))
                .ConfigureAwait(false);
        }

        await ApplyAsync().ConfigureAwait(false);
    }

    /// <summary>Clicks the <c>query-sort</c> link of a column until the list has this order.</summary>
    /// <param name="property">The property that holds the order.</param>
    /// <param name="order">Its value, or one item if it is a list.</param>
    /// <param name="adds">Whether to hold Shift, which adds the column to the order.</param>
    public Task SortAsync<TValue>(Expression<Func<T, TValue>> property, object order, bool adds = false)
    {
        IHtmlCollection<IElement> Columns() => Document.QuerySelectorAll(ModelLinks.SortSelector);
        async Task<bool> ClickAsync(int column)
        {
            var link = Columns()[column];
            await (adds ? KeepingDraftsAsync(_behaviour.AddSortAsync(link)) : FollowAsync(link)).ConfigureAwait(false);
            return true;
        }

        return ModelLinks.SortAsync(
            ModelKey.Of(_frame, property),
            order,
            adds,
            () => Address,
            () => Task.FromResult(Columns().Select(link => link.GetAttribute("data-query-orders")!).ToArray()),
            ClickAsync);
    }

    /// <summary>Presses the button of the form with <c>query-send="OnSubmit"</c> that was edited last.</summary>
    public Task ApplyAsync() => _drafts.TakeLatest() is [_, ..] controls
        ? KeepingDraftsAsync(_behaviour.EditAsync(controls))
        : throw new InvalidOperationException($"No form has an edit that waits for its button at {Address}. Other edits send themselves.");

    /// <summary>Presses the one button that has this text or <c>aria-label</c>, as to post its form.</summary>
    public Task PressAsync(string text)
    {
        var buttons = Document.QuerySelectorAll(Submission.Selector).Where(Controls.IsUsable).ToList();
        var texts = buttons.ConvertAll(button => (Collapse(Submission.TextOf(button)), button.GetAttribute("aria-label")));
        return PressAsync(buttons[Submission.Saying(text, texts, Address)]);
    }

    /// <summary>Presses a button of <see cref="Document"/>.</summary>
    public Task PressAsync(IElement button)
    {
        var submission = new Submission(button);
        if (submission.Resets)
        {
            _drafts.Take(submission.Form);
            (submission.Form as IHtmlFormElement)?.Reset();
            _rows.Clear(submission.Form);
            return Task.CompletedTask;
        }

        if (!HasScript || !submission.IsEdit)
        {
            return KeepingDraftsAsync(_behaviour.SubmitAsync(submission));
        }

        var edited = _drafts.Take(submission.Form);
        edited.AddRange(button.HasAttribute("name") ? [button] : []);
        return edited.Count == 0 ? Task.CompletedTask : KeepingDraftsAsync(_behaviour.EditAsync(edited));
    }

    /// <summary>Follows the one link that has this text or <c>aria-label</c>.</summary>
    public Task FollowAsync(string text) => FollowAsync(links => ModelLinks.Saying(text, links, Address));

    /// <summary>Follows the link that gives a property this value, such as a tab or a page's number.</summary>
    public Task FollowAsync<TValue>(Expression<Func<T, TValue>> property, TValue value) =>
        FollowAsync(links => ModelLinks.Setting(ModelKey.Of(_frame, property), value, links, _tab.Url));

    /// <summary>Follows a link of <see cref="Document"/>.</summary>
    public Task FollowAsync(IElement link)
    {
        if (!link.HasAttribute("href"))
        {
            throw new ArgumentException($"The <{link.LocalName}> has no href.", nameof(link));
        }

        var cleared = link.GetAttribute("data-query-clears")?.Split(' ') ?? [];
        _drafts.Drop(name => Array.Exists(cleared, key => $"{name}.".StartsWith(key + ".", StringComparison.Ordinal)));
        return KeepingDraftsAsync(_behaviour.FollowAsync(link));
    }

    /// <summary>Presses Back.</summary>
    public Task BackAsync() => RestoreAsync(_tab.Go(-1));

    /// <summary>Presses Forward.</summary>
    public Task ForwardAsync() => RestoreAsync(_tab.Go(1));

    /// <summary>Loads the address afresh.</summary>
    public Task ReloadAsync() => RestoreAsync(isSameDocument: false);

    private static string Collapse(string text) =>
        string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    private QueryResult<object> Read() => _frame.Read(Address, PageManifest.Of(Document)?.PathValues);

    private Task FollowAsync(Func<IReadOnlyList<PageLink>, int> choose)
    {
        var links = Document.QuerySelectorAll(ModelLinks.Selector)
            .Where(link => Uri.TryCreate(_tab.Url, link.GetAttribute("href"), out _)).ToList();
        return FollowAsync(links[choose(links.ConvertAll(link =>
            new PageLink(_tab.Resolve(link.GetAttribute("href")!), Collapse(link.TextContent), link.GetAttribute("aria-label"))))]);
    }

    private Task EditAsync(IElement control)
    {
        if (!Drafts.Waits(control))
        {
            return KeepingDraftsAsync(_behaviour.EditAsync(control));
        }

        _drafts.Add(control);
        return Task.CompletedTask;
    }

    private async Task KeepingDraftsAsync(Task step)
    {
        await step.ConfigureAwait(false);
        _drafts.Restore();
    }

    private Task RestoreAsync(bool isSameDocument)
    {
        _drafts.Drop(_ => true);
        return _behaviour.RestoreAsync(isSameDocument);
    }

    private List<IElement> ControlsOf(string key)
    {
        var all = Controls.All(Document).ToList();
        var own = all.Where(control => control.GetAttribute("name") == key).ToList();
        if (own.Count == 0)
        {
            var names = string.Join(", ", all.Select(control => control.GetAttribute("name")).Distinct());
            throw new InvalidOperationException($"There is no control for '{key}' at {Address}. The controls are: {names}.");
        }

        return own.FindAll(Controls.IsUsable) is [_, ..] usable
            ? usable
            : throw new InvalidOperationException($"The control for '{key}' is disabled at {Address}.");
    }

    private Task SetBoxAsync(ModelKey key, object? value, bool isTicked)
    {
        var text = key.BoxFor(value);
        return Controls.Tick(ControlsOf(key.Name), text, isTicked) is { } box ? EditAsync(box) : Task.CompletedTask;
    }

    private Task SetRowAsync(object id, bool isTicked)
    {
        _rows.Set(Convert.ToString(id, CultureInfo.InvariantCulture)!, isTicked, showsCount: HasScript);
        return Task.CompletedTask;
    }
}
