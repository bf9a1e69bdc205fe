using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>A property or parameter that a model is bound to. Found once, at start-up.</summary>
internal abstract class BindingSite(string name, BindQueryAttribute attribute)
{
    private static readonly ConcurrentDictionary<Type, QuerySchema> Schemas = [];

    private ValidatedPart[]? _parts;

    public string Name => name;

    public BindQueryAttribute Attribute => attribute;

    public PropertyInfo? Property { get; private set; }

    /// <summary>The handler or action, where this is one of its parameters.</summary>
    public MemberInfo? Method { get; private set; }

    public abstract QuerySchema Schema { get; }

    public static QuerySchema SchemaOf(Type model) => Schemas.GetOrAdd(model, type => Create(type, type.Name, new()).Schema);

    public static BindingSite? For(PropertyInfo property)
    {
        var site = property.GetCustomAttribute<BindQueryAttribute>() is { } attribute ? Create(property.PropertyType, property.Name, attribute) : null;
        site?.Property = property;
        return site;
    }

    public static BindingSite? For(ParameterInfo parameter)
    {
        var site = parameter.GetCustomAttribute<BindQueryAttribute>() is { } attribute ? Create(parameter.ParameterType, parameter.Name!, attribute) : null;
        site?.Method = parameter.Member;
        return site;
    }

    /// <summary>Runs the lookups and the app's validators for this model.</summary>
    public async ValueTask<QueryResult<object>> ValidateAsync(QueryResult<object> read, Dictionary<QueryField, IQueryLookup>? lookups, HttpContext context)
    {
        _parts ??= ValidatedPart.AllOf(Schema);
        IQueryValidator<IQueryModel>[] validators =
        [
            .. lookups?.Select(lookup => new LookupValidator(read.Source.Frame, lookup.Key, lookup.Value)) ?? [],
            .. _parts.SelectMany(part => part.ValidatorsIn(context.RequestServices)),
        ];
        var validated = await read.With((IQueryModel)read.Value).ValidateAsync(validators, context.RequestAborted);
        return validated.With<object>(validated.Value);
    }

    private static BindingSite Create(Type model, string name, BindQueryAttribute attribute) => model.IsDefined(typeof(QueryModelAttribute), inherit: false)
        ? (BindingSite)Activator.CreateInstance(typeof(BindingSite<>).MakeGenericType(model), name, attribute)!
        : throw new InvalidOperationException($"[BindQuery] cannot bind '{name}', since {model.Name} is not a query model. Put [QueryModel] on that type, and make it partial.");
}

internal sealed class BindingSite<T>(string name, BindQueryAttribute attribute) : BindingSite(name, attribute)
    where T : class, IQueryModel<T>
{
    public override QuerySchema Schema => T.TypeSchema;
}
