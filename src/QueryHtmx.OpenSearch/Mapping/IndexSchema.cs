using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace QueryHtmx;

/// <summary>All that an index must hold to answer some lists. It is worked out from their definitions.</summary>
internal sealed class IndexSchema
{
    /// <summary>Raise it when a value is stored in another way, so that older indexes no longer fit.</summary>
    private const int Format = 1;

    private readonly Dictionary<string, Level> _items = [];
    private readonly ConditionalWeakTable<ImmutableList<Filter>, IndexSchema> _checked = [];

    public IndexSchema(IReadOnlyList<ListDefinition> lists, Column? scope)
    {
        Keys = new(lists[0].Key);
        Rows.Add(scope is null ? [] : [new TermField(scope)]);
        foreach (var list in lists)
        {
            Add(list);
        }

        var fields = Levels.SelectMany(level => level.Fields, (level, field) => level.NameOf(field));
        Stamp = Digest.Of([$"{Format}", Keys.Stamp, .. fields.Order(StringComparer.Ordinal)]);
    }

    public RowKeys Keys { get; }

    public Level Rows { get; } = new();

    public IReadOnlyCollection<Level> Items => _items.Values;

    /// <summary>Differs whenever an index of another schema would not do for this one.</summary>
    public string Stamp { get; }

    /// <summary>Rows are read from the database, so the engine keeps no copy of a document.</summary>
    public object Mapping => new
    {
        dynamic = "strict",
        _source = new { enabled = false },
        _meta = Levels
            .SelectMany(level => level.Fields, (level, each) => (level.NameOf(each), each.Id)).ToDictionary(),
        properties = Rows.Mapping.Concat(Items.Select(NestedMapping)).ToDictionary(),
    };

    private IEnumerable<Level> Levels => Items.Prepend(Rows);

    public Level LevelOf(Column items) =>
        _items.GetValueOrDefault(ColumnCode.Of(items)) ?? throw Level.Lacking($"items of {ColumnCode.Of(items)}");

    /// <summary>Fails at a list's first load, and not when a visitor first uses the filter that is missing.</summary>
    public void ThrowIfUnfit(ListDefinition list) => _checked.GetValue(list.Filters, filters =>
    {
        var needed = new IndexSchema([list], scope: null);
        foreach (var level in needed.Levels)
        {
            var own = level.Item is null ? Rows : LevelOf(level.Item.Items);
            if (level.Fields.FirstOrDefault(field => !own.Has(field)) is { } missing)
            {
                throw Level.Lacking(missing.Id);
            }
        }

        return needed;
    });

    /// <param name="json">Where it is written.</param>
    /// <param name="cells">A cell for each input of the row, and then the items of each nested level.</param>
    public void Write(Utf8JsonWriter json, object?[] cells)
    {
        json.WriteStartObject();
        Rows.Write(json, cells);
        foreach (var (level, items) in Items.Zip(cells.Skip(Rows.Inputs.Count)))
        {
            json.WriteStartArray(level.Path);
            foreach (var item in (List<object?>?)items ?? [])
            {
                json.WriteStartObject();
                level.Write(json, (object?[])item!);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    private static KeyValuePair<string, object> NestedMapping(Level level) =>
        new(level.Path, new { type = "nested", properties = level.Mapping });

    private static IEnumerable<Field> FieldsFor(Condition condition) => condition switch
    {
        Condition.AnyOf anyOf => [new TermField(anyOf.Column)],
        Condition.AllOf allOf => [new TermField(allOf.Column)],
        Condition.HasFlags flags => [new FlagsField(flags.Column)],
        Condition.Between range => [new OrderField(range.Column)],
        Condition.IsEmpty { Column: var column } =>
            [column.IsCollection ? new TermField(column) : new OrderField(column)],
        Condition.HasTerms { IsSearch: true } search => WordsField.AllFor(search.Columns),
        Condition.HasTerms text => text.Columns.Select(each => new TextField(each.Column)),
        Condition.Meets own => [new ConditionField(own.Predicate)],
        Condition.Every every => every.Parts.SelectMany(FieldsFor),
        Condition.HasItem item when PairField.AskedBy(item) is var (pairs, _, _) => [pairs],
        _ => throw new InvalidOperationException(
            "An index cannot hold one SameItem within another. Keep the one for the outer collection."),
    };

    private void Add(ListDefinition list)
    {
        list.SharedItems.ForEach(item => _items.TryAdd(ColumnCode.Of(item.Items), new(item)));
        foreach (var sample in list.Filters.SelectMany(filter => filter.Samples))
        {
            Rows.Add(FieldsFor(sample));
            if (list.Share(sample) is Condition.HasItem { IsShared: true } shared)
            {
                LevelOf(shared.Items).Add(shared.Where.SelectMany(FieldsFor));
            }
        }

        AddOrders(list);
        list.FacetOptions.ForEach(facet => AddLabels(facet, list));
        foreach (var attributes in list.Filters.OfType<AttributeFilter>())
        {
            AddPairs(attributes.NameColumn, attributes.ValueColumn, list);
        }
    }

    private void AddOrders(ListDefinition list)
    {
        var (table, sorts) = (list.Table?.Columns ?? [], list.Sortable.Where(sort => sort != SortColumn.Relevance));
        var ordered = list.Key.Concat(sorts.Select(sort => sort.Column)).Concat(table.Select(each => each.Column));
        Rows.Add(ordered.Select(column => new OrderField(column)));
        Rows.Add(table.Where(each => each.IsSummed).SelectMany(each => SumField.AllOf(each.Column)));
        if (list.Sortable.Contains(SortColumn.Relevance))
        {
            // Each column has its own weight.
            var searched = list.Filters.OfType<SearchFilter>().SelectMany(search => search.Columns);
            Rows.Add(searched.SelectMany(column => WordsField.AllFor([column])));
        }
    }

    private void AddLabels(FacetOptions facet, ListDefinition list)
    {
        var text = facet.Label ?? facet.Column;
        var ofItem = text.OfEachItem();
        var isSearched =
            facet.Top is not null && text.Type == typeof(string) && (!text.IsCollection || ofItem is not null);
        if (isSearched)
        {
            Rows.Add(new TextField(ofItem?.Owner!.Select(ofItem.Written) ?? text));
        }

        if (facet.Label is not null || (isSearched && text.IsCollection))
        {
            AddPairs(facet.Column, text, list);
        }
    }

    private void AddPairs(Column first, Column second, ListDefinition list)
    {
        Rows.Add(new PairField(first, second));
        foreach (var item in list.SharedItems)
        {
            if (item.Read(first) is var (one, _) && item.Read(second) is var (other, _))
            {
                LevelOf(item.Items).Add(new PairField(one, other));
            }
        }
    }
}
