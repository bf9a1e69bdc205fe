using System.Numerics;

namespace QueryHtmx;

/// <summary>A range's ends, and the number of rows in each of some equal steps between them.</summary>
internal sealed class HistogramFacet<TValue>(string path, RangeFilter<TValue> filter, int bars) : Facet(path, filter)
    where TValue : struct, INumber<TValue>
{
    private readonly RangeFacet<TValue> _ends = new(path, filter);

    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var shown = (await _ends.AnswerAsync(request)).Shown with { Shape = FacetShape.Histogram };
        if (shown.Bounds is not QueryRange<TValue> { Min: { } least, Max: { } greatest })
        {
            return new(shown);
        }

        // A bar ends just before the next one starts. The outer ends are open, so that rounding loses no row.
        var starts = StartsBetween(least, greatest);
        Condition.End? StartOf(int bar, bool isInside) =>
            bar > 0 && bar < starts.Count ? new(starts[bar], isInside) : null;

        var bands = starts.Select((_, bar) =>
            new Condition.Between(filter.Column, StartOf(bar, isInside: true), StartOf(bar + 1, isInside: false)));
        var counts = await request.Counter.CountBandsAsync(request.Others, [.. bands]);

        var chosen = filter.RangeIn(request.List);
        var ranges = starts.Zip(starts.Skip(1).Append(greatest), (start, end) => new QueryRange<TValue>(start, end))
            .ToList();
        bool IsOutside(QueryRange<TValue> bar) =>
            chosen.Max < bar.Min || chosen.Min > bar.Max || (chosen.Min == bar.Max && bar != ranges[^1]);

        return new(shown with
        {
            Choices = [.. ranges.Zip(counts, (bar, count) => new QueryChoice(bar, $"{bar.Min}–{bar.Max}", count))],
            Outside = [.. ranges.Where(IsOutside).Cast<object>()],
        });
    }

    /// <summary>To a hundredth of a step or finer, since a visitor reads where a bar starts.</summary>
    private static double Rounded(double start, double step)
    {
        var decimals = Math.Max(0, 2 - Math.Floor(Math.Log10(step)));
        return decimals <= 15 ? Math.Round(start, (int)decimals) : start;
    }

    /// <summary>Whole numbers get whole steps, so that no bar holds more numbers than another.</summary>
    private List<TValue> StartsBetween(TValue least, TValue greatest)
    {
        var (from, to) = (double.CreateSaturating(least), double.CreateSaturating(greatest));
        var step = typeof(TValue).IsWhole() ? Math.Ceiling((to - from + 1) / bars) : (to / bars) - (from / bars);
        var later = Enumerable.Range(1, double.IsFinite(step) ? bars - 1 : 0)
            .Select(bar => Rounded(from + (bar * step), step))
            .Where(start => start <= to)
            .Select(TValue.CreateSaturating)
            .Where(start => start > least && start <= greatest);
        return [least, .. later.Distinct()];
    }
}
