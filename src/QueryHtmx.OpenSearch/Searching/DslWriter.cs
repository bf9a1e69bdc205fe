namespace QueryHtmx;

/// <summary>Writes each kind of <see cref="Condition"/> as a query of the engine.</summary>
/// <param name="schema">What the index holds.</param>
/// <param name="scope">Holds in every question.</param>
/// <param name="text">Writes searches.</param>
internal sealed class DslWriter(IndexSchema schema, Condition scope, TextQueries text)
{
    public IndexSchema Schema => schema;

    /// <summary>Every search of the engine starts from this, so that none can leave the scope.</summary>
    public object RowsMeeting(IEnumerable<Condition> conditions) =>
        WriteAll(Condition.Merged(Condition.Flattened(conditions.Prepend(scope))), schema.Rows);

    public object WriteAll(IEnumerable<Condition> conditions, Level level) =>
        Dsl.All(conditions.Select(condition => Write(condition, level)));

    public object Write(Condition condition, Level level) => condition switch
    {
        { Narrows: false } => Dsl.Always,
        Condition.AnyOf anyOf => HasAnyOf(new(anyOf.Column), anyOf.Values, level),
        Condition.AllOf allOf => Dsl.All(allOf.Values.Select(value => HasAnyOf(new(allOf.Column), [value], level))),
        Condition.HasFlags flags => HasFlags(new(flags.Column), flags.Flags, level),
        Condition.Between range => IsBetween(range, level),
        Condition.IsEmpty empty => IsEmpty(empty.Column, level),
        Condition.HasTerms terms => text.Write(terms, level),
        Condition.HasItem { IsShared: true } shared => HasItem(schema.LevelOf(shared.Items), shared.Where),
        Condition.HasItem item when PairField.AskedBy(item) is var (pairs, name, values) =>
            Dsl.Terms(level.NameOf(pairs), values.Select(value => pairs.TermOf(name, value))),
        Condition.Every every => WriteAll(every.Parts, level),
        Condition.Either either => Dsl.Any(either.Parts.Select(part => Write(part, level))),
        Condition.Not not => Dsl.Not(Write(not.Part, level)),
        Condition.Meets own => Dsl.Term(level.NameOf(new ConditionField(own.Predicate)), ConditionField.Holds),
        _ => Dsl.Never,
    };

    private static object HasAnyOf(TermField field, IEnumerable<object> values, Level level) =>
        Dsl.Terms(level.NameOf(field), field.TermsOf(values));

    private static object HasFlags(FlagsField field, Enum flags, Level level) =>
        Dsl.All(field.StoredFor(flags).Select(bit => Dsl.Term(level.NameOf(field), bit)));

    private static object IsEmpty(Column column, Level level)
    {
        var field = level.NameOf(column.IsCollection ? new TermField(column) : new OrderField(column));
        return Dsl.Any(Dsl.Not(Dsl.Exists(field)), column.Type == typeof(string) ? Dsl.Term(field, "") : Dsl.Never);
    }

    /// <summary>Both ends go into one query, since in a collection they must hold for the same item.</summary>
    private static object IsBetween(Condition.Between range, Level level)
    {
        var field = new OrderField(range.Column);
        Dictionary<string, object> ends = [];
        foreach (var (end, isLower) in new[] { (range.Lower, true), (range.Upper, false) })
        {
            if (end?.In(range.Column.Type, isLower) is { } nearest)
            {
                ends[(isLower ? "gt" : "lt") + (nearest.IsInside ? "e" : "")] = field.Code.Write(nearest.Value);
            }
            else if (end is not null && end.IsLow != isLower)
            {
                return Dsl.Never;
            }
        }

        return ends.Count == 0 ? Dsl.Exists(level.NameOf(field)) : new { range = Dsl.Named(level.NameOf(field), ends) };
    }

    private object HasItem(Level items, IEnumerable<Condition> where) =>
        new { nested = new { path = items.Path, query = WriteAll(where, items) } };
}
