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

    /// <summary>Finds each row's band by halving, in place of testing the row against every band.</summary>
    public async Task<int[]> CountBandsAsync(IReadOnlyList<Condition> where, IReadOnlyList<Condition.Between> bands)
    {
        Expression BandOf(Expression row, int first, int count)
        {
            var half = count / 2;
            return count == 1
                ? Expression.Constant(first)
                : Expression.Condition(
                    conditions.Write(bands[first + half] with { Upper = null }, row),
                    BandOf(row, first + half, count - half),
                    BandOf(row, first, half));
        }

        var inAnyBand = bands[0] with { Upper = bands[^1].Upper };
        var groups =
            conditions.RowsMeeting([.. where, inAnyBand]).Select(row => BandOf(row, 0, bands.Count)).CountEach();
        var found = await runner.CountsAsync(groups, group => [Pair.First(group), Pair.Second(group)], null, null);

        var counts = new int[bands.Count];
        found.ForEach(cells => counts[(int)cells[0]!] = (int)cells[1]!);
        return counts;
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
