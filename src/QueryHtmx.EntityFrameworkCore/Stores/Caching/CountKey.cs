using System.Collections;
using System.Data.Common;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx;

/// <summary>
/// Names a count by all that can make it differ: its connection, its SQL, its values, and the caller's scope.
/// </summary>
internal static class CountKey
{
    private static readonly ConditionalWeakTable<DbConnection, string> PrivateDatabases = [];

    /// <summary>Null where two different counts might get the same name, so that this one must not be cached.</summary>
    public static string? Of(IQueryable query, string purpose, string? scope)
    {
        using var command = query.CreateDbCommand();
        string?[] parts =
        [
            scope ?? "",
            DatabaseOf(command.Connection!) ?? scope,
            purpose,
            command.CommandText,
            .. command.Parameters.Cast<DbParameter>().Select(parameter => TextOf(parameter.Value)),
        ];
        return parts.Contains(null)
            ? null
            : Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts)));
    }

    /// <summary>
    /// The whole connection string, since a tenant may be told by the user, the search path or any other option.
    /// </summary>
    private static string? DatabaseOf(DbConnection connection)
    {
        if (string.IsNullOrEmpty(connection.ConnectionString))
        {
            return null;
        }

        // Drivers hide the password once they have connected.
        var settings = new DbConnectionStringBuilder { ConnectionString = connection.ConnectionString };
        settings.Remove("Password");
        settings.Remove("Pwd");

        return connection.GetType().Name == "SqliteConnection" && IsPrivate(settings)
            ? PrivateDatabases.GetValue(connection, _ => Guid.NewGuid().ToString())
            : $"{settings.ConnectionString};{connection.Database}";
    }

    /// <summary>A SQLite database in memory, or in a file without a name, belongs to its connection.</summary>
    private static bool IsPrivate(DbConnectionStringBuilder settings) => settings.Count == 0
        || settings.Values.Cast<string>()
        .Any(value => value.ToUpperInvariant() is "MEMORY" or ":MEMORY:" or "FILE::MEMORY:");

    /// <summary>Null for a type whose text may leave something out.</summary>
    public static string? TextOf(object? value) => value switch
    {
        null or DBNull => "null",
        string or char => $"'{value}",
        byte[] bytes => Convert.ToHexString(bytes),
        DateTime or DateTimeOffset or DateOnly or TimeOnly =>
            ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        IConvertible or Guid or TimeSpan => Convert.ToString(value, CultureInfo.InvariantCulture),
        IList items when items.Cast<object?>().Select(TextOf).ToList() is var texts && !texts.Contains(null) =>
            JsonSerializer.Serialize(texts),
        _ => null,
    };
}
