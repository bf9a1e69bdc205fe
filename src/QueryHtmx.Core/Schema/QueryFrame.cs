namespace QueryHtmx;

/// <summary>A schema as one page or one call uses it: with these defaults, under this prefix. Reading and writing start here.</summary>
internal sealed class QueryFrame
{
    private readonly object? _givenDefaults;

    public QueryFrame(QuerySchema schema, object? defaults = null, QueryOptions? options = null)
    {
        Schema = schema;
        _givenDefaults = defaults;
        Defaults = defaults ?? schema.Defaults;
        Options = options ?? QueryOptions.Default;
        Prefix = StartOfKeys(Options.Prefix ?? schema.Options.Prefix);
        EncodedPrefix = Prefix == "" ? "" : FormEncoding.Encode(Prefix);
    }

    public QuerySchema Schema { get; }

    public object Defaults { get; }

    public QueryOptions Options { get; }

    /// <summary>What every key starts with.</summary>
    public string Prefix { get; }

    public string EncodedPrefix { get; }

    public static QueryFrame Of(IQueryModel model, object? defaults, QueryOptions? options) => model.Schema.FrameFor(defaults, options);

    /// <summary><c>users</c> gives <c>users.</c>, and <c>users_*</c> gives <c>users_</c>.</summary>
    public static string StartOfKeys(string? prefix) => prefix switch
    {
        [.. var start, '*'] => start,
        _ => prefix?.TrimEnd('.') is { Length: > 0 } name ? name + "." : "",
    };

    public object LendDefaults() => _givenDefaults ?? Schema.LendDefaults();

    public string KeyOf(QueryField field) => Prefix + field.Key;

    public KeyMatch Find(ReadOnlySpan<char> key) => Schema.Keys.Find(key, Prefix);

    public bool Owns(string key) => Find(key).Field is { IsInPath: false };

    public IEnumerable<QueryField> Changes(object from, object to) => Schema.Fields.Where(field => !field.IsSameIn(from, to));

    /// <summary>The fields that these property names or keys stand for. A nested model's name stands for all of its fields.</summary>
    public HashSet<QueryField> Select(IEnumerable<string> names) => [.. names.SelectMany(name =>
        Array.FindAll(Schema.Fields, field => field.IsUnder(name)) is [_, ..] fields ? fields
        : Schema.Keys.Find(name).Field is { } keyed ? [keyed]
        : throw new ArgumentException(
            $"{Schema.ModelType.Name} has no property or key '{name}'. Use one of: {string.Join(", ", Schema.Fields.Select(field => field.Property.Name))}."))];

    public QueryResult<object> Read(string? url, string? pathValues = null)
    {
        var read = QueryReader.Read(new QuerySource(this, url, pathValues));
        return Schema.Rules.Length == 0 ? read : Verdicts.ApplyModelRules(read);
    }

    /// <summary>A copy of a model with some fields at their defaults.</summary>
    public object Reset(object model, Func<QueryField, bool> isReset)
    {
        var defaults = LendDefaults();
        return Copy(field => field.ValueIn(isReset(field) ? defaults : model), model);
    }

    /// <summary>A copy of a model with one value changed.</summary>
    public object With(object model, QueryField changed, object? value) => Copy(field => field == changed ? value : field.ValueIn(model), model);

    /// <summary>Whether a step changes a key that resets this one, or resets a key that this one follows by name.</summary>
    public bool Resets(object from, object to, QueryField field, int depth = 0)
    {
        foreach (var other in field.ResetBy)
        {
            if (!other.IsSameIn(from, to))
            {
                return true;
            }

            // The depth ends a circle of keys that name each other.
            var mayFollow = field.Options.ResetOn is not null && depth < Schema.Fields.Length && !other.IsSameIn(to, Defaults);
            if (mayFollow && Resets(from, to, other, depth + 1))
            {
                return true;
            }
        }

        return false;
    }

    public string Write(object model)
    {
        var writer = new QueryWriter(stackalloc char[QueryWriter.StackSize]);
        Write(ref writer, model);
        return writer.Finish();
    }

    public void Write(ref QueryWriter writer, object model)
    {
        writer.Prefix = EncodedPrefix;
        foreach (var field in Schema.Written)
        {
            field.Write(ref writer, model, Defaults);
        }
    }

    public string WriteInto(string url, object model)
    {
        var parts = UrlParts.Split(url);
        var writer = new QueryWriter(stackalloc char[QueryWriter.StackSize]);
        writer.Verbatim(parts.Path);
        Write(ref writer, model);
        QueryPairs.Decode(parts.Query, key => !Owns(key) && Schema.KeepsUnknown(key)).WriteTo(ref writer);
        writer.Verbatim(parts.Fragment);
        return writer.Finish();
    }

    /// <summary>The pairs that one field adds to an address. With <paramref name="evenIfDefault"/>, those that state its value.</summary>
    public QueryPairs PairsOf(QueryField field, object model, bool evenIfDefault = false)
    {
        var writer = new QueryWriter(stackalloc char[QueryWriter.StackSize]) { Prefix = EncodedPrefix, WritesDefaults = evenIfDefault };
        field.Write(ref writer, model, Defaults);
        return QueryPairs.Read(writer.Finish());
    }

    private object Copy(Func<QueryField, object?> valueOf, object model)
    {
        var reader = new QueryReader(this, valueOf);
        return Schema.Build(ref reader, model);
    }
}
