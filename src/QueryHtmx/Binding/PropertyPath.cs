using System.Collections.Concurrent;
using System.Reflection;

namespace QueryHtmx;

/// <summary>The properties that a field's name, such as <c>Price.Min</c>, leads through.</summary>
internal static class PropertyPath
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<(Type Model, string Name), PropertyInfo[]> Known = [];

    public static PropertyInfo[] Of(Type model, string name) => Known.GetOrAdd((model, name), static key => Find(key.Model, key.Name));

    /// <summary>
    /// Whether a page's field is that of a model which the page binds, or which is nested in the page's.
    /// </summary>
    public static bool EndsIn(QueryField field, QueryField inner) =>
        $".{field.Property.Name}".EndsWith($".{inner.Property.Name}", StringComparison.Ordinal);

    public static IEnumerable<Type> SelfAndBases(Type? type) => type is null ? [] : [type, .. SelfAndBases(type.BaseType)];

    private static PropertyInfo[] Find(Type model, string name)
    {
        var path = new List<PropertyInfo>();
        foreach (var part in name.Split('.'))
        {
            var property = SelfAndBases(model).Select(owner => owner.GetProperty(part, Declared)).OfType<PropertyInfo>().First();
            model = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
            path.Add(property);
        }

        return [.. path];
    }
}
