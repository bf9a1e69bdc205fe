using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Storage;

namespace QueryHtmx;

/// <summary>The caller's rows, with the model and the database that they come from.</summary>
internal sealed class RowSource
{
    private static readonly ConditionalWeakTable<IModel, Database> Databases = [];

    private readonly Dictionary<Column, StoredColumn> _columns = [];
    private readonly ModelWalk _walk;

    /// <summary>All roots of one query must name the same provider, which another library may have wrapped.</summary>
    private readonly IAsyncQueryProvider? _provider;
    private bool _isReadyForDecimals;

    public RowSource(IQueryable rows)
    {
        var root = rows.Expression;
        while (root is MethodCallExpression { Arguments: [var inner, ..] }
            && inner.Type.IsAssignableTo(typeof(IQueryable)))
        {
            root = inner;
        }

        var model = ModelOf(root);
        var database = model is null ? null : Databases.GetValue(model, Database.Of);
        (Rows, Model, _walk) = (rows, model, new(model));
        _provider = (root as QueryRootExpression)?.QueryProvider ?? rows.Provider as IAsyncQueryProvider;
        Row = _walk.RowOf(rows.Expression);
        Dialect = root is ConstantExpression { Value: EnumerableQuery }
            ? new MemoryDialect()
            : database?.Dialect ?? DialectFor(Connections.Of(rows)?.GetType());
        IsRelationalEntities = model?.GetModelDependencies().TypeMappingSource is IRelationalTypeMappingSource;
        ReadyForDecimals(database?.HasDecimals == true);
    }

    public IQueryable Rows { get; }

    /// <summary>Null where the rows do not come from Entity Framework.</summary>
    public IModel? Model { get; }

    public Origin Row { get; }

    public Dialect Dialect { get; }

    /// <summary>Whether Entity Framework writes SQL for it.</summary>
    public bool IsRelationalEntities { get; }

    /// <summary>The columns that have been used so far.</summary>
    public IReadOnlyCollection<StoredColumn> Columns => _columns.Values;

    public StoredColumn this[Column column]
    {
        get
        {
            if (!_columns.TryGetValue(column, out var stored))
            {
                var origin = column.Owner is { } owner
                    ? _walk.Of(QueryTree.Lambda(column.RowType, column.Of), this[owner].Origin)
                    : _walk.Of(QueryTree.Lambda(Rows.ElementType, column.Of), Row);
                _columns[column] = stored = new(column, origin, Dialect);
                ReadyForDecimals(column.Type == typeof(decimal));
            }

            return stored;
        }
    }

    /// <summary>All rows of another entity in the same database, under that entity's own query filters.</summary>
    public RowSource TableOf(IEntityType entity) => new(Rows.Provider.CreateQuery(RootOf(entity).Tree));

    /// <summary>The same, as a part of a query.</summary>
    public QueryTree RootOf(IEntityType entity) => new(
        _provider is null ? new EntityQueryRootExpression(entity) : new(_provider, entity), entity.ClrType);

    /// <summary>A table-valued function is a call on the context.</summary>
    private static IModel? ModelOf(Expression root) => root.Nodes().Select(node => node switch
    {
        EntityQueryRootExpression entities => entities.EntityType.Model,
        ConstantExpression { Value: DbContext context } => context.Model,
        _ => null,
    }).FirstOrDefault(model => model is not null);

    /// <summary>By a class of the provider or its driver, which an app may have derived its own from.</summary>
    private static Dialect DialectFor(Type? type) => type?.Assembly.GetName().Name switch
    {
        null => new(),
        "Microsoft.EntityFrameworkCore.Sqlite" or "Microsoft.Data.Sqlite" => new SqliteDialect(),
        "Npgsql.EntityFrameworkCore.PostgreSQL" or "Npgsql" => new PostgreSqlDialect(),
        "Pomelo.EntityFrameworkCore.MySql" or "Microting.EntityFrameworkCore.MySql" or "MySqlConnector" =>
            new MySqlDialect(),
        "Microsoft.EntityFrameworkCore.InMemory" => new InMemoryProviderDialect(),
        _ => DialectFor(type.BaseType),
    };

    private void ReadyForDecimals(bool hasDecimals)
    {
        if (hasDecimals && !_isReadyForDecimals)
        {
            _isReadyForDecimals = true;
            Dialect.ReadyForDecimals(Rows);
        }
    }

    /// <summary>What is found out once for each model.</summary>
    private sealed record Database(Dialect Dialect, bool HasDecimals)
    {
        public static Database Of(IModel model) => new(
            DialectFor(model.GetModelDependencies().TypeMappingSource.GetType()),
            model.GetEntityTypes()
                .SelectMany(entity => entity.GetFlattenedProperties())
                .Any(property => property.ClrType.NotNullable() == typeof(decimal)));
    }
}
