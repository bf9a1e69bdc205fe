using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Counts the rows that meet each of several conditions, in one pass.</summary>
internal sealed class CaseCounter(ConditionWriter conditions, QueryRunner runner)
{
    public async Task<int[]> CountAsync(IReadOnlyList<Condition> where, IReadOnlyList<Condition> cases)
    {
        // The conditions are worked out before the grouping, where a navigation would become a query for each row.
        var marks = conditions.RowsMeeting(where).Select(row =>
            Packed([.. cases.Select(each => Logic.Points(conditions.Write(each.Beside(where), row), 1))]));
        Expression SumOf(Expression all, int index) =>
            QueryTree.Aggregate(
                "Sum", all, QueryTree.Lambda(marks.Element, mark => Unpacked(mark, index, cases.Count)));

        var found = await runner.CountsAsync(
            marks.GroupBy(_ => Expression.Constant(1)),
            all => [.. cases.Select((_, index) => SumOf(all, index))],
            new StoredColumn?[cases.Count]);
        return found is [var counts] ? [.. counts.Cast<int>()] : new int[cases.Count];
    }

    /// <summary>Any number of values, as pairs of halves.</summary>
    private static Expression Packed(Expression[] values) =>
        values is [var only]
            ? only
            : Pair.Of(Packed(values[..(values.Length / 2)]), Packed(values[(values.Length / 2)..]));

    private static Expression Unpacked(Expression packed, int index, int count)
    {
        var half = count / 2;
        return count == 1 ? packed
            : index < half ? Unpacked(Pair.First(packed), index, half)
            : Unpacked(Pair.Second(packed), index - half, count - half);
    }
}
