using System.Globalization;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>
/// The indexes and aliases behind one name. Each rebuild makes a new index. An alias says which schema and source an
/// index has, so that a search of one that does not fit fails in the same request, and never finds wrong rows.
/// </summary>
/// <param name="Name">The developer's. It is an alias of the live index too.</param>
/// <param name="Schema">The schema's stamp.</param>
/// <param name="Source">The source's stamp.</param>
internal sealed partial record IndexNames(string Name, string Schema, string Source)
{
    /// <summary>The index that hands out versions, and keeps the keys that a rebuild must read again.</summary>
    public string State => $"{Name}.state";

    /// <summary>The live index, if it has this schema.</summary>
    public string OfSchema => $"{Name}.fits-{Schema}";

    /// <summary>The live index, if it has this schema and this source.</summary>
    public string OfSource => $"{OfSchema}-{Source}";

    public static string Checked(string name) => Allowed().IsMatch(name)
        ? name
        : throw new ArgumentException(
            $"'{name}' cannot name an index. Use up to 100 small letters, digits, - and _, as in \"products\".",
            nameof(name));

    public string IndexAt(long version) => $"{Name}.v{version}";

    /// <summary>Writing to an index that is gone would create it anew. Writing to its alias fails.</summary>
    public string WriteAliasOf(string index) => $"{index}.{Schema}-{Source}";

    /// <summary>The live index, those that are being built, and those that killed rebuilds have left.</summary>
    public async Task<List<Generation>> ListAsync(Cluster cluster, CancellationToken cancellationToken)
    {
        var found = await cluster.SendAsync(HttpMethod.Get, $"{Name}.v*/_alias", body: null, cancellationToken);
        return
        [
            .. from index in found.EnumerateObject()
               let parts = OwnIndex().Match(index.Name).Groups
               where parts["name"].Value == Name
               let version = long.Parse(parts["version"].Value, CultureInfo.InvariantCulture)
               let aliases = index.Value.GetProperty("aliases").EnumerateObject().Select(alias => alias.Name)
               select new Generation(index.Name, version, [.. aliases]),
        ];
    }

    public QueryIndexException WhyNoneFits(List<Generation> all) => new(all.Find(index => index.Has(Name)) switch
    {
        null => $"The index '{Name}' has not been built. Call RebuildAsync.",
        var live when !live.Has(OfSchema) =>
            $"The index '{Name}' no longer fits its lists, whose columns have changed. Call RebuildAsync.",
        _ => $"The index '{Name}' was built from another source, and cannot see this one's Where or query filter. "
            + "Pass the source that RebuildAsync got. Only a load from index.Within(...) may have another, "
            + "such as a tenant's rows, once the index has a Scope.",
    });

    [GeneratedRegex(@"\A[a-z0-9][a-z0-9_-]{0,99}\z")]
    private static partial Regex Allowed();

    [GeneratedRegex(@"\A(?<name>[^.]+)\.v(?<version>[0-9]{16})\b")]
    private static partial Regex OwnIndex();
}

/// <summary>The index of one rebuild.</summary>
internal sealed record Generation(string Index, long Version, List<string> Aliases)
{
    public bool Has(string alias) => Aliases.Contains(alias);
}
