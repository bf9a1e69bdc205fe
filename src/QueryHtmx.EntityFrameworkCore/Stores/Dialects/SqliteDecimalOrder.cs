using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace QueryHtmx;

/// <summary>
/// SQLite keeps a decimal as text, which Entity Framework 10 orders by a collation that parses in the current culture.
/// Under <c>de</c> the order is wrong. Under <c>fr</c> it throws inside a native callback, which ends the process.
/// </summary>
internal static class SqliteDecimalOrder
{
    private const string Collation = "EF_DECIMAL";

    private static readonly ConditionalWeakTable<DbConnection, object?> Mended = [];

    /// <summary>Replaces that collation with one that is the same in every culture.</summary>
    public static void Mend(DbConnection connection)
    {
        if (connection.GetType().GetMethod("CreateCollation", [typeof(string), typeof(Comparison<string>)]) is not { } create)
        {
            return;
        }

        void Register(string name) =>
            create.Invoke(
                connection, BindingFlags.DoNotWrapExceptions, null, [name, (Comparison<string>)Compare], null);

        if (connection.State == ConnectionState.Closed || CanReplaceCollations(Register))
        {
            Register(Collation);
            Mended.AddOrUpdate(connection, null);
        }
        else if (!Mended.TryGetValue(connection, out _)
            && NumberFormatInfo.CurrentInfo is not { NumberDecimalSeparator: ".", NegativeSign: "-" })
        {
            throw new InvalidOperationException(
                "SQLite cannot order decimals in this culture while another query is being read. "
                + "Finish that one first, as with ToListAsync().");
        }
    }

    /// <summary>
    /// SQLite refuses while a query is being read, and leaves that collation unusable. So a spare one is tried.
    /// </summary>
    private static bool CanReplaceCollations(Action<string> register)
    {
        try
        {
            register("QUERYHTMX_SPARE");
            register("QUERYHTMX_SPARE");
            return true;
        }
        catch (DbException)
        {
            return false;
        }
    }

    private static int Compare(string x, string y) => Nullable.Compare(Parse(x), Parse(y));

    private static decimal? Parse(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
