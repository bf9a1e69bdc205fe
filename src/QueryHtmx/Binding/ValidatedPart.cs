using System.ComponentModel.DataAnnotations;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx;

/// <summary>A model that validators can be registered for: a bound one, one nested in that, or a base of either.</summary>
internal abstract class ValidatedPart
{
    public static ValidatedPart[] AllOf(QuerySchema schema) =>
    [
        .. from path in schema.Fields.SelectMany(field => PathsTo(field, schema.ModelType)).Prepend([]).DistinctBy(NameOf)
           from type in PropertyPath.SelfAndBases(path is [.., var last] ? last.PropertyType : schema.ModelType)
           where type.IsDefined(typeof(QueryModelAttribute), inherit: false)
           select (ValidatedPart)Activator.CreateInstance(typeof(Part<>).MakeGenericType(type), [path])!,
    ];

    /// <summary>Its validators, as validators of the bound model.</summary>
    public abstract IEnumerable<IQueryValidator<IQueryModel>> ValidatorsIn(IServiceProvider services);

    private static string NameOf(PropertyInfo[] path) => string.Join('.', path.Select(property => property.Name));

    /// <summary>The way to each model that the field lies in, or is.</summary>
    private static IEnumerable<PropertyInfo[]> PathsTo(QueryField field, Type model)
    {
        var path = PropertyPath.Of(model, field.Property.Name);
        var models = field.Shape == FieldShape.Group ? path.Length : path.Length - 1;
        return Enumerable.Range(1, models).Select(length => path[..length]);
    }

    private sealed class Part<T>(PropertyInfo[] path) : ValidatedPart
        where T : class, IQueryModel
    {
        public override IEnumerable<IQueryValidator<IQueryModel>> ValidatorsIn(IServiceProvider services) =>
            services.GetServices<IQueryValidator<T>>().Select(validator => new Adapter<T>(validator, path));
    }

    private sealed class Adapter<T>(IQueryValidator<T> validator, PropertyInfo[] path) : IQueryValidator<IQueryModel>
        where T : class, IQueryModel
    {
        public async ValueTask<IEnumerable<ValidationResult>> ValidateAsync(IQueryModel query, CancellationToken cancellationToken)
        {
            var part = path.Aggregate<PropertyInfo, object?>(query, (owner, property) => owner is null ? null : property.GetValue(owner));
            var results = part is null ? [] : await validator.ValidateAsync((T)part, cancellationToken);
            return path is [] ? results : results.OfType<ValidationResult>().Select(result => new ValidationResult(
                result.ErrorMessage, [.. result.MemberNames.Where(member => member != "").Select(member => $"{NameOf(path)}.{member}").DefaultIfEmpty(NameOf(path))]));
        }
    }
}
