namespace QueryHtmx;

/// <summary>Rows in which each word and quoted phrase of a key stands in one of some columns.</summary>
internal sealed class SearchFilter(QueryField field, IReadOnlyList<SearchColumn> columns, bool allowsExclusions)
    : Filter
{
    /// <summary>Each term lengthens the query, so only the first few are scored.</summary>
    private const int MaxScoredTerms = 5;

    /// <summary>A column counts so many times as much as the next. That stops after a few, which count alike.</summary>
    private const int ColumnFactor = 4;
    private const int MaxWeightedColumns = 8;

    public IReadOnlyList<SearchColumn> Columns => columns;

    public bool FindsCodes => columns.Any(column => column.Kind == TextKind.Code);

    public override IEnumerable<Condition> Samples => [new Condition.HasTerms(columns, []) { IsSearch = true }];

    public override Condition? ConditionFor(ListRequest request)
    {
        var text = TextIn(request);
        return SearchTerm.Read(text, allowsExclusions) switch
        {
            null => new Condition.Refused(SearchTerm.TooLong, field),

            // PostgreSQL refuses a NUL, and SQLite takes it for the end of the text.
            _ when text.Contains('\0', StringComparison.Ordinal) => new Condition.Never(),
            [] => null,
            var terms => new Condition.Every(terms.ConvertAll(ConditionFor)),
        };
    }

    /// <summary>The terms that each row holds.</summary>
    public List<SearchTerm> WantedIn(ListRequest request) =>
        ConditionFor(request) is Condition.Every
            ? SearchTerm.Read(TextIn(request), allowsExclusions)!.FindAll(term => !term.IsExcluded)
            : [];

    /// <summary>What makes a row more relevant: an earlier column, and a closer match in it.</summary>
    public IEnumerable<(Condition Condition, int Points)> ScoreFor(ListRequest request)
    {
        var terms = WantedIn(request).Take(MaxScoredTerms).ToList();
        if (terms is [])
        {
            return [];
        }

        var phrase = SearchTerm.PhraseOf(terms);
        (SearchTerm Term, TermPlace Position)[] matches =
        [
            .. terms.Select(term => (term, TermPlace.Anywhere)),
            .. terms.Select(term => (term, TermPlace.WordStart)),
            (phrase, TermPlace.Start),
            (phrase, TermPlace.Whole),
        ];
        return from column in columns.Index()
               from match in matches
               let holds = new Condition.HasTerms([column.Item], [match.Term]) { IsSearch = true }
               select ((Condition)(holds with { Position = match.Position }), WeightOf(column.Index));
    }

    private int WeightOf(int column) =>
        (int)Math.Pow(ColumnFactor, Math.Max(0, Math.Min(columns.Count, MaxWeightedColumns) - 1 - column));

    private string TextIn(ListRequest request) => (string?)field.ValueIn(request.Query) ?? "";

    private Condition ConditionFor(SearchTerm term)
    {
        var holds = new Condition.HasTerms(columns, [term]) { IsSearch = true };
        return term.IsExcluded ? new Condition.Not(holds) : holds;
    }
}
