namespace QueryHtmx;

/// <summary>Lists every value. Those without results stay, so that the list does not jump under the pointer.</summary>
internal sealed class ValueFacet : ChoiceFacet
{
    public ValueFacet(string path, AnyOfFilter filter, Type keyType, IEnumerable<object>? given)
        : base(path, filter, keyType)
    {
        var type = keyType.IsEnum ? keyType : Column.Type;
        var all = type.IsEnum ? Enum.GetValues(type).Cast<object>() : type == typeof(bool) ? [true, false] : null;
        KnownValues = (given ?? all) is { } known ? InColumnType(known) : null;
    }

    /// <summary>The values that are known without asking the store, in their order.</summary>
    public List<object>? KnownValues { get; }

    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var chosen = ChosenIn(request.List);
        var tallies = await CounterIn(request).CountValuesAsync(request.QuestionOn(Column));
        var counts = CountsIn(tallies);
        var listed = KnownValues ?? (request.IsNarrowed ? await ValuesBesidesAsync(request, []) : [.. counts.Keys]);
        if (MayHoldTwins(listed, [.. counts.Keys], chosen))
        {
            return await AnswerByEqualityAsync(request, chosen, counts);
        }

        var choices = ChoicesFrom(InOrder(listed.Concat(counts.Keys)).Concat(chosen), counts);
        if (Column.IsCollection)
        {
            return new(new(choices));
        }

        var all = tallies.Sum(tally => tally.Count);
        return new(new(choices) { CountOfAny = all }, chosen is [] ? all : chosen.Sum(counts.GetValueOrDefault))
        {
            EmptyCount = tallies.Where(tally => tally.Value is null or "").Sum(tally => tally.Count),
        };
    }

    /// <summary>Whether each of these is a known value in its own spelling, or null.</summary>
    public bool Knows(IEnumerable<object?> values) => Without(values.OfType<object>(), KnownValues ?? []) is [];

    /// <summary>The choices, where the tallies hold only known values.</summary>
    public FacetView ViewOf(List<Tally> tallies) =>
        new(ChoicesFrom(KnownValues!, CountsIn(tallies))) { CountOfAny = tallies.Sum(tally => tally.Count) };

    /// <summary>
    /// Whether the store might take two of these values for one. Each list alone has one spelling of a value, so it
    /// takes a value on each side that the other side lacks, or a chosen value that is new to both.
    /// </summary>
    private static bool MayHoldTwins(List<object> listed, List<object> counted, List<object> chosen) =>
        Without(chosen, listed.Concat(counted)) is [_, ..]
            || (Without(counted, listed) is [_, ..] && Without(listed, counted) is [_, ..]);

    /// <summary>
    /// Takes more queries, and lets the store say what is equal. The visitor's spelling wins, then the developer's.
    /// </summary>
    private async Task<FacetAnswer> AnswerByEqualityAsync(
        FacetRequest request, List<object> chosen, Dictionary<object, int> counts)
    {
        var known = KnownValues ?? [];
        var pinned = known.Union(chosen, ValueComparer.Instance).ToList();
        if (counts.Count > 0)
        {
            var all = request.QuestionOn(Column);
            var others = await CounterIn(request).CountValuesAsync(all with { Except = pinned });
            var own = await CounterIn(request).CountEachAsync(all, pinned);
            counts = CountsIn(others.Concat(pinned.Zip(own, (value, count) => new Tally(value, count))));
            pinned = Without(pinned, chosen is [] ? [] : await TwinsAsync(request, Without(known, chosen), chosen));
        }

        var found = Without(counts.Keys, known.Concat(chosen));
        var empty = KnownValues is null && request.IsNarrowed
            ? await ValuesBesidesAsync(request, [.. pinned, .. found])
            : [];
        var fitting = pinned.Where(Column.Type.IsInstanceOfType);
        return new(new(ChoicesFrom(InOrder(fitting.Concat(found).Concat(empty)).Concat(chosen), counts)));
    }

    private Task<List<object>> ValuesBesidesAsync(FacetRequest request, List<object> except) =>
        CounterIn(request).ListValuesAsync(new(Column, []) { Except = except });

    private IEnumerable<object> InOrder(IEnumerable<object> values)
    {
        var all = values.ToList();
        var known = KnownValues ?? [];
        var alphabetical = Without(all, known)
            .OrderBy(value => value as string, StringComparer.InvariantCulture)
            .ThenBy(value => value, ValueComparer.Instance);
        return known.Intersect(all, ValueComparer.Instance).Concat(alphabetical);
    }
}
