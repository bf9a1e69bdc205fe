using System.Text.Json;

namespace QueryHtmx;

/// <summary>For orders, ranges and groups.</summary>
internal sealed class OrderField(Column column) : Field("order", column)
{
    public ValueCode Code { get; } = ValueCode.Of(column);

    public override object Mapping => new { type = Code.IsNumber ? "long" : "keyword" };

    public override IEnumerable<object> StoredFor(object value) => [Code.Write(value)];

    /// <summary>The value that a hit was sorted by.</summary>
    public object Read(JsonElement sorted) => Code.Read(Code.IsNumber ? sorted.GetInt64() : sorted.GetString()!);
}
