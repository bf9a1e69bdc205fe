using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;

namespace QueryHtmx;

/// <summary>Follows an expression through Entity Framework's model. What it cannot follow may be null.</summary>
internal sealed class ModelWalk(IModel? model)
{
    private readonly Dictionary<ParameterExpression, Origin> _arguments = [];

    /// <summary>The rows of a query.</summary>
    public Origin RowOf(Expression query) => query switch
    {
        EntityQueryRootExpression root => new(MayBeNull: false) { Structure = root.EntityType },
        MethodCallExpression { Method.Name: "Select", Arguments: [var inner, UnaryExpression select] } =>
            Of((LambdaExpression)select.Operand, RowOf(inner)),
        MethodCallExpression { Method.Name: "OfType" or "Cast", Arguments: [var inner] } =>
            Unknown(query.Type.ItemType()!) with { MayBeNull = RowOf(inner).MayBeNull },
        MethodCallExpression { Arguments: [var inner, ..] } call when inner.Type.IsAssignableTo(typeof(IQueryable)) =>
            MayBringOtherRows(call) ? Unknown(query.Type.ItemType()!) : RowOf(inner),
        _ => Unknown(query.Type.ItemType()!) with { MayBeNull = false },
    };

    public Origin Of(LambdaExpression lambda, Origin argument)
    {
        _arguments[lambda.Parameters[0]] = argument;
        return Of(lambda.Body);
    }

    private static bool MayBringOtherRows(MethodCallExpression call) =>
        call.Type.ItemType() != call.Arguments[0].Type.ItemType()
            || call.Method.Name is "DefaultIfEmpty" or "SelectMany" or "Join" or "LeftJoin" or "RightJoin"
            or "GroupJoin" or "GroupBy" or "Concat" or "Union";

    private Origin Unknown(Type type) =>
        new(MayBeNull: true) { Structure = type.IsValueType ? null : model?.FindEntityType(type) };

    private Origin Of(Expression tree) => tree switch
    {
        ParameterExpression argument when _arguments.TryGetValue(argument, out var known) => known,
        ConstantExpression constant => new(constant.Value is null),
        MemberExpression { Expression: null or ConstantExpression } => new(tree.Type.AllowsNull()),
        MemberExpression { Expression: { } owner } member => MemberOf(Of(owner), member.Member.Name, member.Type),
        NewExpression { Members: { } members } created =>
            Projection(members.Select(member => member.Name).Zip(created.Arguments)),
        MemberInitExpression created =>
            Projection(created.Bindings.OfType<MemberAssignment>().Select(each => (each.Member.Name, each.Expression))),
        UnaryExpression unary => OfUnary(unary),
        BinaryExpression binary => OfBinary(binary),
        ConditionalExpression choice => Either(Of(choice.IfTrue), Of(choice.IfFalse)),
        MethodCallExpression call => OfCall(call),
        _ => Unknown(tree.Type),
    };

    private static Origin Either(Origin first, Origin second) =>
        new(first.MayBeNull || second.MayBeNull) { Mapping = first.Mapping ?? second.Mapping };

    /// <summary>A value that is worked out from another. If it has the same type, it is stored the same way.</summary>
    private static Origin ComputedFrom(Origin source, Type type) =>
        new(source.MayBeNull) { Mapping = source.Mapping?.ClrType.NotNullable() == type.NotNullable() ? source.Mapping : null };

    private Origin Projection(IEnumerable<(string Name, Expression Value)> members) =>
        new(MayBeNull: false) { Members = members.ToDictionary(member => member.Name, member => Of(member.Value)) };

    private Origin MemberOf(Origin owner, string name, Type type)
    {
        if (owner.Members?.GetValueOrDefault(name) is { } part)
        {
            return part;
        }

        // A stored document may lack any of its members.
        var mayBeAbsent = owner.MayBeNull || owner.Structure?.IsMappedToJson() == true;
        var found = owner.Structure?.FindMember(name) switch
        {
            IProperty property => OfProperty(property),
            IComplexProperty { IsCollection: true } complex =>
                new(MayBeNull: true) { Item = new(MayBeNull: true) { Structure = complex.ComplexType } },
            IComplexProperty complex => new(complex.IsNullable) { Structure = complex.ComplexType },
            INavigationBase navigation => OfNavigation(navigation),
            _ when owner.IsJoinable => new(MayBeNull: false),
            _ when owner.Structure is null && owner.Members is null && !owner.MayBeNull =>
                ComputedFrom(owner, type) with { MayBeNull = type.AllowsNull() },
            _ => Unknown(type) with { Mapping = ComputedFrom(owner, type).Mapping },
        };
        return found with
        {
            MayBeNull = found.MayBeNull || mayBeAbsent,
            IsBehindFilter = found.IsBehindFilter || owner.IsBehindFilter,
        };
    }

    private static Origin OfProperty(IProperty property) => new(property.IsNullable)
    {
        Property = property,
        Mapping = property.GetTypeMapping(),
        Item = property.GetElementType() is { } item
            ? new(item.IsNullable) { Property = property, Mapping = item.FindTypeMapping() }
            : null,
    };

    private static Origin OfNavigation(INavigationBase navigation)
    {
        var target = new Origin(MayBeNull: false) { Structure = navigation.TargetEntityType };
        if (navigation is not INavigation { IsCollection: false } reference)
        {
            return new(MayBeNull: false) { Item = target, IsJoinable = !navigation.TargetEntityType.IsMappedToJson() };
        }

        var isRequired = reference.IsOnDependent
            ? reference.ForeignKey.IsRequired
            : reference.ForeignKey.IsRequiredDependent;
        return target with
        {
            MayBeNull = !isRequired,
            IsBehindFilter = navigation.TargetEntityType.GetRootType().GetDeclaredQueryFilters().Count > 0,
        };
    }

    private Origin OfUnary(UnaryExpression unary) => Of(unary.Operand) switch
    {
        _ when !unary.Type.IsValueType && unary.Type != typeof(object) && unary.Type.ItemType() is null =>
            Unknown(unary.Type),
        var operand when unary.AsCast() is not null && unary.Type.NotNullable() == unary.Operand.Type.NotNullable() =>
            operand,
        var operand => ComputedFrom(operand, unary.Type),
    };

    private Origin OfBinary(BinaryExpression binary) => binary.NodeType switch
    {
        ExpressionType.Coalesce =>
            ComputedFrom(Of(binary.Left), binary.Type) with { MayBeNull = Of(binary.Right).MayBeNull },
        ExpressionType.Add or ExpressionType.Subtract or ExpressionType.Multiply =>
            ComputedFrom(Either(Of(binary.Left), Of(binary.Right)), binary.Type),
        _ => new(MayBeNull: binary.Type != typeof(bool)),
    };

    private Origin OfCall(MethodCallExpression call)
    {
        if (call is { Method.Name: nameof(EF.Property), Arguments: [var owner, ConstantExpression { Value: string name }] })
        {
            return MemberOf(Of(owner.Uncast()), name, call.Type);
        }

        if (call.Method.DeclaringType != typeof(Enumerable) || Of(call.Arguments[0]) is not { Item: { } item } items)
        {
            return call.Object is null
                ? Unknown(call.Type)
                : ComputedFrom(Of(call.Object), call.Type) with { MayBeNull = true };
        }

        var selected = call.Arguments is [_, LambdaExpression lambda] ? Of(lambda, item) : item;
        return call.Method.Name switch
        {
            "Select" => items with { Item = selected },
            "SelectMany" => selected with { IsJoinable = items.IsJoinable && selected.IsJoinable },
            "Where" => items,
            _ when call.KeepsItems() => items,
            "Take" or "Skip" or "Concat" or "Union" => items with { IsJoinable = false },
            "Count" or "LongCount" or "Any" or "Sum" => new(MayBeNull: !items.IsJoinable),
            "Min" or "Max" => ComputedFrom(selected, call.Type) with { MayBeNull = true },
            "First" or "FirstOrDefault" => item with { MayBeNull = true },
            _ => Unknown(call.Type),
        };
    }
}
