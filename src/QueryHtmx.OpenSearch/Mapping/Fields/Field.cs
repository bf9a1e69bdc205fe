namespace QueryHtmx;

/// <summary>What a document holds of some columns, for one use. Each use is one class.</summary>
/// <param name="use">Starts its name.</param>
/// <param name="columns">What its values are made from.</param>
internal abstract class Field(string use, params Column[] columns)
{
    public string Use => use;

    public IReadOnlyList<Column> Columns => columns;

    /// <summary>Equal for two fields that hold the same.</summary>
    public string Id { get; } = $"{use} of {string.Join(" and ", columns.Select(ColumnCode.Of))}";

    public abstract object Mapping { get; }

    /// <summary>For a field that is only looked in, and never counted or ordered.</summary>
    protected static object SoughtKeyword { get; } = new { type = "keyword", doc_values = false };

    /// <summary>The texts or numbers that stand for one value or item.</summary>
    public abstract IEnumerable<object> StoredFor(object value);
}
