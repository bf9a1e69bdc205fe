using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;

namespace QueryHtmx;

/// <summary>What the properties that a column is read from say of it, by their names and annotations.</summary>
internal sealed class ColumnNotes
{
    private readonly List<MemberInfo> _path = [];

    public ColumnNotes(LambdaExpression value)
    {
        var tree = value.Body.Uncast();
        while (tree is MemberExpression { Expression: { } owner } member)
        {
            if (Nullable.GetUnderlyingType(owner.Type) is null)
            {
                _path.Insert(0, member.Member);
            }

            tree = owner.Uncast();
        }

        if (tree is not ParameterExpression)
        {
            _path.Clear();
        }

        IsDate = Find<DataTypeAttribute>()?.DataType == DataType.Date;
    }

    /// <summary>Null for a computed column.</summary>
    public string? Name => Namesake is { } member ? JsonNamingPolicy.CamelCase.ConvertName(member.Name) : null;

    /// <summary>It is looked up each time, since it may come from the current culture's resources.</summary>
    public string? Label => Namesake?.GetCustomAttribute<DisplayAttribute>()?.GetName()
        ?? Namesake?.GetCustomAttribute<DisplayNameAttribute>()?.DisplayName;

    public DisplayFormatAttribute? Format => Find<DisplayFormatAttribute>() ?? Find<DataTypeAttribute>()?.DisplayFormat;

    public bool IsDate { get; }

    /// <summary>Whether it is reached through something that may be missing.</summary>
    public bool IsRelated => _path is [_, .., { Name: not "Count" }];

    /// <summary><c>Customer.Name</c> and <c>Lines.Count</c> are called after their owners.</summary>
    private MemberInfo? Namesake =>
        _path is [.., var owner, { Name: "Name" or "Title" or "Count" }] ? owner : _path.LastOrDefault();

    private T? Find<T>()
        where T : Attribute => _path.LastOrDefault()?.GetCustomAttribute<T>();
}
