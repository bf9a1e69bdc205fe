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

    internal QueryPage(QueryFrame frame, Tab tab, IBehaviour behaviour) => (_frame, _tab, _behaviour, _drafts) = (frame, tab, behaviour, new(tab));

    /// <summary>The address bar's path, query and fragment.</summary>
    public string Address => _tab.Address;

    /// <summary>The address's query, read as the model. Path values and the app's validators play no part.</summary>
    public T State => (T)_frame.Read(Address).Value;

    /// <summary>What in the address cannot be read.</summary>
    public IReadOnlyList<QueryIssue> Issues => _frame.Read(Address).Issues;

    /// <summary>The page as it is now, with partial responses applied.</summary>
    public IHtmlDocument Document => _tab.Document;

    /// <summary>Whether the last action pushed or replaced. Null after Back, Forward or a reload.</summary>
    public QueryHistory? LastChange => _tab.LastChange;

    /// <summary>How many entries the tab's history has.</summary>
    public int HistoryLength => _tab.Length;

    /// <summary>Puts a value into a property's text box, or picks it in its select or among its radios.</summary>
    public Task FillAsync<TValue>(Expression<Func<T, TValue>> property, TValue value)
    {
        var field = FieldOf(property);
        var model = _frame.With(_frame.Defaults, field, value);
        var controls = ControlsOf(field);
        return controls.Exists(control => control is IHtmlSelectElement or IHtmlInputElement { Type: "radio" })
            ? EditAsync(Controls.Choose(controls, [.. field.ItemsIn(model).Select(item => field.ControlText(field.Scalar!.Write(item)))]))
            : EditAsync(Controls.Type(controls, _frame.PairsOf(field, model, evenIfDefault: true)[0].Value));
    }

    /// <summary>Puts any text into a property's text box, valid or not.</summary>
    public Task TypeAsync<TValue>(Expression<Func<T, TValue>> property, string text) => EditAsync(Controls.Type(ControlsOf(FieldOf(property)), text));

    /// <summary>Ticks a bool's checkbox, or the checkbox or radio of one value.</summary>
    public Task TickAsync<TValue>(Expression<Func<T, TValue>> property, object? value = null) => SetBoxAsync(FieldOf(property), value, isTicked: true);

    /// <summary>Unticks a bool's checkbox, or the checkbox of one value.</summary>
    public Task UntickAsync<TValue>(Expression<Func<T, TValue>> property, object? value = null) => SetBoxAsync(FieldOf(property), value, isTicked: false);

    /// <summary>Presses the button of the form with <c>query-send="OnSubmit"</c> that was edited last.</summary>
    public Task ApplyAsync() => _drafts.TakeLatest() is [_, ..] controls
        ? KeepingDraftsAsync(_behaviour.EditAsync(controls))
        : throw new InvalidOperationException($"No form has an edit that waits for its button at {Address}. Other edits send themselves.");

    /// <summary>Follows the one link that has this text or <c>aria-label</c>.</summary>
    public Task FollowAsync(string text)
    {
        var links = Document.QuerySelectorAll("a[href]").Where(link => link.Closest("[hidden]") is null).ToList();
        var matches = links.FindAll(link => TextOf(link) == text || link.GetAttribute("aria-label") == text);
        return matches.DistinctBy(link => link.GetAttribute("href")).Count() == 1 ? FollowAsync(matches[0]) : throw new InvalidOperationException(matches.Count == 0
            ? $"No link says \"{text}\" at {Address}. The links are: {string.Join(", ", links.Select(TextOf).Distinct())}."
            : $"Several links say \"{text}\" at {Address}. Pass the element instead, from Document.QuerySelector.");
    }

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

    private static string TextOf(IElement link) => string.Join(' ', link.TextContent.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    private static string PathOf(Expression expression) => expression switch
    {
        MemberExpression { Expression: ParameterExpression } member => member.Member.Name,
        MemberExpression { Expression: { } owner } member => $"{PathOf(owner)}.{member.Member.Name}",
        UnaryExpression { NodeType: ExpressionType.Convert } cast => PathOf(cast.Operand),
        _ => throw new ArgumentException($"'{expression}' is not a property. Write it as query => query.Search."),
    };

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

    private QueryField FieldOf(LambdaExpression property) => _frame.Select([PathOf(property.Body)]).ToList() is [{ Scalar: not null } field]
        ? field
        : throw new ArgumentException($"'{property}' has several keys. Name one of its properties.", nameof(property));

    private List<IElement> ControlsOf(QueryField field)
    {
        var all = Document.QuerySelectorAll("input[name]:not([type=hidden]),select[name],textarea[name]");
        var key = _frame.KeyOf(field);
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

    private Task SetBoxAsync(QueryField field, object? value, bool isTicked)
    {
        var scalar = field.Scalar!;
        var text = scalar.TryConvert(value ?? (scalar.Kind == ValueKind.Boolean ? true : null), out var typed)
            ? field.ControlText(scalar.Write(typed))
            : throw new ArgumentException($"'{value}' is not a value of {field.Property.Name}.", nameof(value));
        return Controls.Tick(ControlsOf(field), text, isTicked) is { } box ? EditAsync(box) : Task.CompletedTask;
    }
}
