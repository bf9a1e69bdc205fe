using System.Globalization;

namespace QueryHtmx;

/// <summary>
/// An enum that is stored by name has no bits and no size in the database, so a condition lists the values that meet
/// it.
/// </summary>
internal static class EnumValues
{
    private const int MaxValues = 1024;

    /// <summary>Its members, and for flags all their combinations.</summary>
    public static IEnumerable<Enum> Of(StoredColumn column)
    {
        var type = column.Column.Type;
        var members = Enum.GetValues(type).Cast<Enum>();
        if (!type.IsDefined(typeof(FlagsAttribute), inherit: false))
        {
            return members;
        }

        HashSet<long> combinations = [0];
        foreach (var bits in members.Select(member => (long)(ulong)(Int128)NumberOf(member)))
        {
            combinations.UnionWith([.. combinations.Select(others => others | bits)]);
            if (combinations.Count > MaxValues)
            {
                throw new InvalidOperationException(
                    $"{column.Name} is stored by name, and has too many flags to filter by them. Store it as a number, "
                    + "by removing its HasConversion.");
            }
        }

        return combinations.Select(bits => (Enum)Enum.ToObject(type, bits));
    }

    public static bool IsBetween(Enum value, Condition.Between range)
    {
        int CompareWith(Condition.End end) =>
            ((double)NumberOf(value)).CompareTo(Convert.ToDouble(end.Value, CultureInfo.InvariantCulture));

        return (range.Lower is null || CompareWith(range.Lower) >= 0)
            && (range.Upper is null || CompareWith(range.Upper) <= 0);
    }

    private static decimal NumberOf(Enum value) => Convert.ToDecimal(value, CultureInfo.InvariantCulture);
}
