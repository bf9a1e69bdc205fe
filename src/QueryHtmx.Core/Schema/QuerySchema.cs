using System.ComponentModel;

namespace QueryHtmx;

/// <summary>Builds a model from the values that a reader holds. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate object QueryModelFactory(ref QueryReader reader, object defaults);

/// <summary>The keys of a model. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class QuerySchema
{
    private readonly Func<object> _createDefaults;

    /// <summary>Describes a model.</summary>
    /// <param name="options">Its <see cref="QueryModelAttribute"/>.</param>
    /// <param name="fields">Its fields, in declaration order.</param>
    /// <param name="createDefaults">Makes an instance in which every property has its initial value.</param>
    /// <param name="read">Makes an instance by reading each field.</param>
    /// <param name="rules">Its rules across fields, and those of the models nested in it.</param>
    public QuerySchema(QueryModelAttribute options, QueryField[] fields, Func<object> createDefaults, QueryModelFactory read, params QueryModelRule[] rules)
    {
        for (var index = 0; index < fields.Length; index++)
        {
            fields[index].Attach(index, options.KeepDefaults);
            fields[index].ResetBy = ResettersOf(fields[index], fields);
        }

        Options = options;
        Fields = fields;
        _createDefaults = createDefaults;
        Build = read;
        Rules = [.. fields.SelectMany(QueryModelRule.ForAttributesOf), .. rules];
        Keys = new KeyTable(fields);
        var written = fields.Where(field => !field.Options.InPath);
        Written = [.. options.DeclarationOrder ? written : written.OrderBy(field => field.Shape == FieldShape.Group ? field.Key + "." : field.Key, StringComparer.Ordinal)];
        PathFields = [.. fields.Where(field => field.Options.InPath)];
        HasShallowFields = Array.Exists(fields, field => field.Options.Shallow);
        Defaults = createDefaults();
        Frame = new QueryFrame(this);
    }

    /// <summary>Whether a default value could be changed in place, so that each read needs its own.</summary>
    public bool HasMutableDefaults { get; init; }

    internal QueryModelAttribute Options { get; }

    internal QueryField[] Fields { get; }

    /// <summary>The fields of the query string, in the order that they are written.</summary>
    internal QueryField[] Written { get; }

    internal QueryField[] PathFields { get; }

    internal bool HasShallowFields { get; }

    internal KeyTable Keys { get; }

    internal QueryModelFactory Build { get; }

    internal QueryModelRule[] Rules { get; }

    internal object Defaults { get; }

    /// <summary>This schema with its own defaults and prefix.</summary>
    internal QueryFrame Frame { get; }

    internal Type ModelType => Defaults.GetType();

    /// <summary>Reads a query string, a path or a whole URL.</summary>
    public QueryResult<T> Read<T>(string? url, T? defaults, QueryOptions? options)
        where T : class
    {
        var read = FrameFor(defaults, options).Read(url);
        return read.With((T)read.Value);
    }

    internal QueryFrame FrameFor(object? defaults, QueryOptions? options) => defaults is null && options is null ? Frame : new(this, defaults, options);

    /// <summary>Defaults whose values may be handed to user code.</summary>
    internal object LendDefaults() => HasMutableDefaults ? _createDefaults() : Defaults;

    internal bool AreSame(object x, object y) => Array.TrueForAll(Fields, field => field.IsSameIn(x, y));

    /// <summary><c>ResetOn</c> names a property beside the one that it is on, which may be a model around this field.</summary>
    private static QueryField[] ResettersOf(QueryField field, QueryField[] fields)
    {
        var path = field.Property.Name.Split('.');
        var named = Enumerable.Range(0, field.Options.ResetOn is null ? 0 : path.Length).Reverse()
            .Select(depth => Array.FindAll(fields, other => other.IsUnder(string.Join('.', [.. path[..depth], field.Options.ResetOn]))))
            .FirstOrDefault(found => found.Length > 0) ?? [];
        return Array.FindAll(fields, other => other != field && ((field.Options.ResetOnChange && other.ResetOthers) || named.Contains(other)));
    }

    /// <summary>Whether a key that no model owns is carried along.</summary>
    internal bool KeepsUnknown(string key) => !ReservedKeys.Contains(key) && (Options.AllowedUnknownKeys is { } allowed
        ? allowed.Any(pattern => pattern is [.. var start, '*'] ? key.StartsWith(start, StringComparison.OrdinalIgnoreCase) : key.Equals(pattern, StringComparison.OrdinalIgnoreCase))
        : !Options.DropUnknownKeys);
}
