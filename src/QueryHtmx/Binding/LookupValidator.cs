using System.Collections;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>Has a key's lookup load its ids, and refuses those that have no object.</summary>
internal sealed class LookupValidator(QueryFrame frame, QueryField field, IQueryLookup lookup) : IQueryValidator<IQueryModel>
{
    /// <summary>The request's lookups for a model, or null if it names none.</summary>
    public static Dictionary<QueryField, IQueryLookup>? LookupsOf(QuerySchema schema, HttpContext context)
    {
        var fields = Array.FindAll(schema.Fields, field => field.Options.Lookup is not null);
        return fields.Length == 0 ? null : fields.ToDictionary(field => field, field => LookupOf(field, context));
    }

    private static IQueryLookup LookupOf(QueryField field, HttpContext context)
    {
        var type = field.Options.Lookup!;
        var lookup = context.RequestServices.GetService(type) as IQueryLookup;
        lookup?.Owner ??= context.RequestServices;

        // A singleton would show one request's objects to the next, and a transient one would load them again.
        return lookup?.Owner == context.RequestServices && context.RequestServices.GetService(type) == lookup
            ? lookup
            : throw new InvalidOperationException(
                $"{type.Name}, the lookup of '{field.Property.Name}', is not a scoped service. "
                + $"Register it with builder.Services.AddScoped<{type.Name}>().");
    }

    public async ValueTask<IEnumerable<ValidationResult>> ValidateAsync(IQueryModel query, CancellationToken cancellationToken)
    {
        await lookup.LoadAsync(field.ItemsIn(query), cancellationToken);

        // A default is not the visitor's doing.
        if (field.IsSameIn(query, frame.Defaults))
        {
            return [];
        }

        var isList = field.Shape == FieldShape.List;
        var ids = isList ? (field.ValueIn(query) as IEnumerable)?.Cast<object>() ?? [] : field.ItemsIn(query);
        return ids.Index().Where(id => !lookup.Has(id.Item)).Select(id =>
            new ValidationResult(lookup.NotFoundReason, [isList ? $"{field.Property.Name}[{id.Index}]" : field.Property.Name]));
    }
}
