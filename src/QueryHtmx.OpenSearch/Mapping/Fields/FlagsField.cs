using System.Globalization;

namespace QueryHtmx;

/// <summary>The position of each bit that is set, since the engine has no query on bits.</summary>
internal sealed class FlagsField(Column column) : Field("flags", column)
{
    private const int Bits = 64;

    public override object Mapping => SoughtKeyword;

    public override IEnumerable<object> StoredFor(object value)
    {
        var flags = (Int128)Convert.ToDecimal(value, CultureInfo.InvariantCulture);
        return Enumerable.Range(0, Bits).Where(bit => ((flags >> bit) & 1) == 1).Select(bit => $"{bit}");
    }
}
