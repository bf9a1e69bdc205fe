using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;

namespace QueryHtmx;

/// <summary>The models of one request.</summary>
internal sealed class PageState(HttpContext context)
{
    private readonly List<BoundQuery> _bindings = [];

    public HttpContext Context => context;

    public QueryServices Services { get; } = QueryServices.Of(context);

    public Step Step { get; } = new(context);

    /// <summary>In the order that their keys are written.</summary>
    public IReadOnlyList<BoundQuery> Bindings => _bindings;

    /// <summary>Those that are part of the address.</summary>
    public List<BoundQuery> Written { get; private set; } = [];

    /// <summary>Models that code asked for by type, though the page does not bind them.</summary>
    public List<BoundQuery> Unbound => field ??= [];

    /// <summary>The request's state, which is empty on a page that binds nothing.</summary>
    public static PageState Of(HttpContext context) => context.GetForPage<PageState>() ?? Start(context);

    public static PageState Start(HttpContext context) => context.SetForPage(new PageState(context));

    /// <summary>The request's step, whether or not a model has been read.</summary>
    public static Step StepOf(HttpContext context) => context.GetForPage<PageState>()?.Step ?? new(context);

    public async ValueTask<BoundQuery> BindAsync(BindingSite site, object? handler)
    {
        var lookups = LookupValidator.LookupsOf(site.Schema, Context);
        var read = await site.ValidateAsync(Read(site, site.Property?.GetValue(handler)), lookups, Context);
        site.Property?.SetValue(handler, read.Value);
        if (Services.Logger.IsEnabled(LogLevel.Debug))
        {
            foreach (var issue in read.Issues)
            {
                var pair = PairOf(issue);
                Services.Logger.Rejected(pair, issue.Reason);
            }
        }

        return Add(new BoundQuery(site, read, handler) { Lookups = lookups });
    }

    public QueryResult<object> Read(BindingSite site, object? defaults)
    {
        var options = Services.OptionsFor(site.Schema.ModelType, site.Attribute.Prefix);
        var frame = new QueryFrame(site.Schema, defaults, options);
        if (Step.Location.Given is { Count: > 0 } given)
        {
            frame = new(site.Schema, frame.Read(given.ToQueryString()).Value, options);
        }

        var read = frame.Read(RequestedQuery.For(frame, Step), PathValues(frame));
        return site.Attribute.ReadOnly ? read : ResetRule.Apply(read, Step);
    }

    public BoundQuery Add(BoundQuery binding)
    {
        foreach (var other in binding.IsWritten ? Written : [])
        {
            if (binding.Frame.Schema.Written.Select(binding.Frame.KeyOf).FirstOrDefault(other.Frame.Owns) is { } key)
            {
                throw new InvalidOperationException(
                    $"'{other.Site.Name}' and '{binding.Site.Name}' both write the key '{key}'. "
                    + "Give one a prefix, with [BindQuery(Prefix = \"...\")], or make it ReadOnly.");
            }
        }

        _bindings.Add(binding);
        _bindings.Sort(static (x, y) => string.CompareOrdinal(FirstKey(x), FirstKey(y)));
        Written = _bindings.FindAll(static other => other.IsWritten);
        return binding;
    }

    /// <summary>Fixes the state as the handler left it.</summary>
    public void Settle()
    {
        foreach (var binding in _bindings)
        {
            binding.Settle();
            foreach (var issue in Services.IsDevelopment ? binding.InvalidCorrections() : [])
            {
                Services.Logger.InvalidCorrection(PairOf(issue), binding.Site.Name, issue.Reason);
            }
        }
    }

    /// <summary>What tells the script one model from another. Null where the page writes only one.</summary>
    public string? NameAmongModels(BoundQuery binding) => Written.Count > 1 ? binding.Site.Name : null;

    /// <summary>Whether a key belongs to a model that is written.</summary>
    public bool Writes(string key) => Written.Exists(binding => binding.Frame.Owns(key));

    /// <summary>Whether a key belongs to no model that is written, and is carried along.</summary>
    public bool Carries(string key)
    {
        if (Writes(key))
        {
            return false;
        }

        var isAllowed = !ReservedKeys.Contains(key)
            && Written.TrueForAll(binding => binding.Frame.Schema.KeepsUnknown(key));
        return isAllowed || Services.Options.CrossPageKeys.Contains(key) || IsReadOnlyKey(key);
    }

    private static string PairOf(QueryIssue issue) =>
        $"{FormEncoding.Encode(issue.Key)}={FormEncoding.Encode(issue.Value)}";

    private static string FirstKey(BoundQuery binding) =>
        binding.Frame.Prefix + binding.Frame.Schema.Written.FirstOrDefault()?.Key;

    private bool IsReadOnlyKey(string key) => _bindings.Exists(binding => binding.Frame.Owns(key));

    private string? PathValues(QueryFrame frame)
    {
        if (frame.Schema.PathFields.Length == 0)
        {
            return null;
        }

        var pairs = frame.Schema.PathFields.SelectMany(RouteValues, (field, text) => KeyValuePair.Create(frame.KeyOf(field), text));
        return new QueryPairs(pairs.Where(pair => pair.Value != "")).ToQueryString();
    }

    private IEnumerable<string> RouteValues(QueryField field)
    {
        // ASP.NET decodes everything in a path but the slash.
        var text = Convert.ToString(Context.GetRouteValue(field.Key), CultureInfo.InvariantCulture) ?? "";
        return field.Shape == FieldShape.List
            ? ItemSeparator.Slash.Split(text).Select(field.ControlText)
            : [text.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase)];
    }
}
