using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;

namespace QueryHtmx;

/// <summary>The models of one request.</summary>
internal sealed class PageState
{
    private readonly List<BoundQuery> _bindings = [];
    private readonly Endpoint? _endpoint;

    public PageState(HttpContext context)
    {
        Context = context;
        _endpoint = context.GetEndpoint();
        Services = QueryServices.Of(context);
        Step = Step.Of(context.Request);
    }

    public HttpContext Context { get; }

    public QueryServices Services { get; }

    public Step Step { get; }

    /// <summary>In the order that their keys are written.</summary>
    public IReadOnlyList<BoundQuery> Bindings => _bindings;

    /// <summary>Models that code asked for by type, though the page does not bind them.</summary>
    public List<BoundQuery> Unbound => field ??= [];

    /// <summary>The address of the state as it is now. It is worked out once, after <see cref="Settle"/>.</summary>
    public PageAddress Address { get => field ?? new(this); private set; }

    public PageView View => field ??= new(this);

    /// <summary>The request's state, which is empty on a page that binds nothing. An error page that is run in the same request has its own.</summary>
    public static PageState Of(HttpContext context) => context.Features.Get<PageState>() is { } page && page._endpoint == context.GetEndpoint() ? page : Start(context);

    public static PageState Start(HttpContext context)
    {
        var page = new PageState(context);
        context.Features.Set(page);
        return page;
    }

    public async ValueTask<BoundQuery> BindAsync(BindingSite site, object? handler)
    {
        var read = await site.ValidateAsync(Read(site, site.Property?.GetValue(handler)), Context);
        site.Property?.SetValue(handler, read.Value);
        if (Services.Logger.IsEnabled(LogLevel.Debug))
        {
            foreach (var issue in read.Issues)
            {
                var pair = PairOf(issue);
                Services.Logger.Rejected(pair, issue.Reason);
            }
        }

        return Add(new BoundQuery(site, read, handler));
    }

    public QueryResult<object> Read(BindingSite site, object? defaults)
    {
        var frame = new QueryFrame(site.Schema, defaults, Services.OptionsFor(site));
        var read = frame.Read(QueryFor(frame), PathValues(frame));
        return site.Attribute.ReadOnly ? read : ResetRule.Apply(read, Step);
    }

    public BoundQuery Add(BoundQuery binding)
    {
        foreach (var other in _bindings)
        {
            if (binding.IsWritten && other.IsWritten && Array.Find(binding.Frame.Schema.Written, field => other.Frame.Owns(binding.Frame.KeyOf(field))) is { } shared)
            {
                throw new InvalidOperationException(
                    $"'{other.Site.Name}' and '{binding.Site.Name}' both write the key '{binding.Frame.KeyOf(shared)}'. Give one a prefix, with [BindQuery(Prefix = \"...\")], or make it ReadOnly.");
            }
        }

        _bindings.Add(binding);
        _bindings.Sort(static (x, y) => string.CompareOrdinal(FirstKey(x), FirstKey(y)));
        return binding;
    }

    /// <summary>Fixes the state as the handler left it.</summary>
    public void Settle()
    {
        _bindings.ForEach(static binding => binding.Settle());
        Address = new(this);
        if (Services.IsDevelopment)
        {
            foreach (var binding in _bindings)
            {
                binding.InvalidCorrections().ForEach(issue => Services.Logger.InvalidCorrection(PairOf(issue), binding.Site.Name, issue.Reason));
            }
        }
    }

    /// <summary>Whether a key belongs to no model that is written, and is carried along.</summary>
    public bool Carries(string key)
    {
        var isKept = !ReservedKeys.Contains(key);
        foreach (var binding in _bindings)
        {
            if (binding.IsWritten && binding.Frame.Owns(key))
            {
                return false;
            }

            isKept &= !binding.IsWritten || binding.Frame.Schema.KeepsUnknown(key);
        }

        return isKept || Services.Options.CrossPageKeys.Contains(key) || IsReadOnlyKey(key);
    }

    private static string PairOf(QueryIssue issue) => $"{FormEncoding.Encode(issue.Key)}={FormEncoding.Encode(issue.Value)}";

    private static string FirstKey(BoundQuery binding) => binding.Frame.Prefix + binding.Frame.Schema.Written.FirstOrDefault()?.Key;

    /// <summary>
    /// A post has the state of the page that sent it, since its action often lacks that, as asp-page-handler's does. The
    /// keys that the action does hold win, except shallow ones, which may have changed since it was written.
    /// </summary>
    private string QueryFor(QueryFrame frame)
    {
        if (Step.Sender is not { } sender)
        {
            return Step.Query;
        }

        var action = QueryPairs.Read(Step.Query).Where(pair => frame.Find(pair.Key).Field is { Options.Shallow: false }).ToList();
        var given = action.Select(pair => frame.Find(pair.Key).Field).ToHashSet();
        return new QueryPairs(QueryPairs.Read(sender).Where(pair => !given.Contains(frame.Find(pair.Key).Field)).Concat(action)).ToQueryString();
    }

    private bool IsReadOnlyKey(string key) => _bindings.Exists(binding => binding.Frame.Owns(key));

    private string? PathValues(QueryFrame frame) => frame.Schema.PathFields.Length == 0
        ? null
        : new QueryPairs(frame.Schema.PathFields.Select(field => KeyValuePair.Create(frame.KeyOf(field), RouteValue(field.Key))).Where(pair => pair.Value != "")).ToQueryString();

    // ASP.NET decodes everything in a path but the slash.
    private string RouteValue(string name) => Convert.ToString(Context.GetRouteValue(name), CultureInfo.InvariantCulture)?.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase) ?? "";
}
