using System.Text.Json;

namespace QueryHtmx.Tests;

public class PropertyTests
{
    [Fact]
    public void Every_value_round_trips() => Assert.All(Generators.Types.Take(2_000), state =>
    {
        var read = TypesQuery.Read(state.ToQueryString()).GetValueOrThrow();
        Assert.Equal((state, state.Clock?.Kind, state.Moment?.Offset), (read, read.Clock?.Kind, read.Moment?.Offset));
    });

    [Fact]
    public void Every_shape_round_trips() => Assert.All(Generators.Shapes.Take(1_000), state =>
        Assert.Equal(Content(state), Content(ShapesQuery.Read(state.ToQueryString()).GetValueOrThrow())));

    [Fact]
    public void The_ends_of_each_type_round_trip() => Assert.All(
        [
            new TypesQuery { Money = decimal.MinValue, Real = double.Epsilon, Day = DateOnly.MinValue, Clock = DateTime.MinValue, Moment = DateTimeOffset.MinValue, Span = TimeSpan.MinValue },
            new TypesQuery { Money = 1e-28m, Real = double.MaxValue, Day = DateOnly.MaxValue, Time = TimeOnly.MaxValue, Clock = DateTime.MaxValue, Moment = DateTimeOffset.MaxValue, Span = TimeSpan.MaxValue },
            new TypesQuery { Span = TimeSpan.Zero, Letter = ' ', Text = " ", Id = Guid.Empty },
        ],
        state => Assert.Equal(state, TypesQuery.Read(state.ToQueryString()).GetValueOrThrow()));

    [Fact]
    public void Reading_never_throws_and_writing_is_idempotent()
    {
        Check<CaseQuery>();
        Check<TypesQuery>();
        Check<ShapesQuery>();
        Check<CodecsQuery>();

        static void Check<T>()
            where T : class, IQueryModel<T> => Assert.All(Generators.QueriesFor<T>().Take(4_000), url =>
            {
                var tidy = T.Read(url, null).Value.ToQueryString();
                Assert.Equal(tidy, T.Read(tidy, null).GetValueOrThrow().ToQueryString());
                Assert.Matches(@"\A(\?[A-Za-z0-9._~,:/@!$()*+=&%-]+)?\z", tidy);
            });
    }

    /// <summary>A comparison that owes nothing to the library's own.</summary>
    private static string Content(ShapesQuery state) => JsonSerializer.Serialize(new object?[]
    {
        state.Array, state.List, state.Names.Order(StringComparer.Ordinal), state.Numbers.Order(), state.Comma, state.Dotted, state.Spaced, state.Json,
        state.Amounts.Select(amount => amount / 1.0000000000000000000000000000m), state.Box, state.Optional, state.Given, state.Order,
        Sorted(state.Attr), Sorted(state.Counts), Sorted(state.Facet),
    });

    private static IEnumerable<KeyValuePair<string, T>> Sorted<T>(IEnumerable<KeyValuePair<string, T>> map) => map.OrderBy(pair => pair.Key, StringComparer.Ordinal);
}
