using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;

namespace QueryHtmx;

/// <summary>What Entity Framework's model says of the rows that a query reads, and of their database.</summary>
internal sealed class Table
{
    private const string Sqlite = "Microsoft.EntityFrameworkCore.Sqlite";

    private readonly Assembly? _provider;

    public Table(IQueryable source)
    {
        var tree = source.Expression;
        while (tree is MethodCallExpression { Arguments: [var inner, ..] })
        {
            tree = inner;
        }

        var model = (tree as EntityQueryRootExpression)?.EntityType.Model;
        Entity = model?.FindEntityType(source.ElementType);
        _provider = model?.GetModelDependencies().TypeMappingSource.GetType().Assembly;
        if (_provider?.GetName().Name == Sqlite)
        {
            using var command = ((IQueryable<object>)source).Select(_ => 1).CreateDbCommand();
            SqliteDecimalOrder.Mend(command.Connection!);
        }
    }

    /// <summary>Null where the rows are a projection.</summary>
    public IEntityType? Entity { get; }

    /// <summary>A function that only one database has, if this is that one.</summary>
    public MethodInfo? Function(string extensions, string name, params Type[] parameters) =>
        _provider?.GetType("Microsoft.EntityFrameworkCore." + extensions)?.GetMethod(name, parameters);

    public bool MayBeNull(Expression column) => PropertyOf(column)?.IsNullable
        ?? (!column.Type.IsValueType || Nullable.GetUnderlyingType(column.Type) is not null);

    /// <summary>Returns the column, unless the database cannot tell which of two such values is the greater.</summary>
    public Expression Ordered(Expression column)
    {
        var type = Nullable.GetUnderlyingType(column.Type) ?? column.Type;
        var isUnordered = _provider?.GetName().Name == Sqlite
            && (type == typeof(DateTimeOffset) || type == typeof(TimeSpan) || type == typeof(ulong))
            && PropertyOf(column) is { } property && property.GetTypeMapping().Converter is null;
        return !isUnordered ? column : throw new InvalidOperationException(
            $"SQLite cannot order or compare {Entity!.ClrType.Name}.{Trees.PathOf(column)}, a {type.Name}. Store it as a number, as with "
            + $"Property(...).HasConversion{(type == typeof(DateTimeOffset) ? "(at => at.UtcTicks, ticks => new(ticks, TimeSpan.Zero))" : "<long>()")}.");
    }

    private IProperty? PropertyOf(Expression column) =>
        column is MemberExpression { Expression: ParameterExpression } member ? Entity?.FindProperty(member.Member.Name) : null;
}
