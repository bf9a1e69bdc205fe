using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.EntityFrameworkCore.Storage;

namespace QueryHtmx;

/// <summary>
/// A column's values as JSON, for cursors and cached counts. A serializer may not see inside a type of the app's own,
/// so such a value is written as the database stores it, in brackets.
/// </summary>
internal sealed class ValueJson(Column column, CoreTypeMapping? mapping)
{
    private readonly Type _type = column.Type.OrNull();

    public string Write(object? value)
    {
        if (value is null || column.Type.IsPlain())
        {
            return PlainJson.Write(value);
        }

        var stored = mapping?.JsonValueReaderWriter?.ToJsonString(value)
            ?? (column.Type.WrappedField() is { } field ? PlainJson.Write(field.GetValue(value)) : null);
        return stored is not null ? PlainJson.WriteArray([stored]) : throw new InvalidOperationException(
            $"A cursor or a cached count cannot hold '{column.Written}', a {column.Type.Name}. Name a number, "
            + "a text or a date within it instead.");
    }

    public object? Read(string json)
    {
        if (column.Type.IsPlain() || !json.StartsWith('['))
        {
            return PlainJson.Read(json, _type);
        }

        var stored = PlainJson.ReadArray(json).Single();
        if (mapping?.JsonValueReaderWriter is { } reader)
        {
            return reader.FromJsonString(stored);
        }

        var field = column.Type.WrappedField() ?? throw new JsonException();
        var wrapper = RuntimeHelpers.GetUninitializedObject(column.Type);
        field.SetValue(wrapper, PlainJson.Read(stored, field.FieldType));
        return wrapper;
    }
}
