using System.Buffers;
using System.ComponentModel;
using System.Globalization;

namespace QueryHtmx;

/// <summary>The pairs of one query, sorted by field, for each field to take its own. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct QueryReader
{
    private const int StackPairs = 24;
    private const int StackFields = 64;
    private const int QuotedLength = 80;

    private readonly ReadOnlySpan<char> _query;
    private readonly Span<Slot> _slots;
    private readonly Span<Chain> _chains;
    private readonly Span<char> _decoded;
    private List<QueryIssue>? _issues;

    /// <summary>A reader that hands out the given values, to copy a model through its generated factory.</summary>
    internal QueryReader(QueryFrame frame, Func<QueryField, object?> given) => (Frame, Given) = (frame, given);

    private QueryReader(in QuerySource source, ReadOnlySpan<char> query, Span<Slot> slots, Span<Chain> chains, Span<char> decoded)
    {
        (Frame, Rejections) = (source.Frame, source.Rejections);
        _query = query;
        _slots = slots;
        _chains = chains;
        _decoded = decoded;
    }

    internal readonly QueryFrame Frame { get; }

    internal readonly Func<QueryField, object?>? Given { get; }

    internal readonly Rejection[]? Rejections { get; }

    /// <summary>The dictionary key being read, which issues name.</summary>
    internal string? Entry { get; set; }

    internal readonly QueryLimits Limits => Frame.Options.Limits;

    internal readonly int IssueCount => _issues?.Count ?? 0;

    internal static QueryResult<object> Read(in QuerySource source)
    {
        var frame = source.Frame;
        var limits = frame.Options.Limits;
        var query = UrlParts.QueryOf(source.Url);
        if (query.Length > limits.MaxLength)
        {
            return Refuse(source, "The query is longer than the limit of {0} characters.", limits.MaxLength);
        }

        var pairs = query.Count('&') + 1;
        if (pairs > limits.MaxPairs)
        {
            return Refuse(source, "The query has more than the limit of {0} pairs.", limits.MaxPairs);
        }

        // The route's values go first, as pairs like any other.
        var pathLength = 0;
        if (source.PathValues is ['?', .. var path])
        {
            (pathLength, pairs) = (path.Length, pairs + path.AsSpan().Count('&') + 1);
            query = string.Concat(path, "&", query);
        }

        var fields = frame.Schema.Fields.Length;
        var rented = pairs < StackPairs ? null : ArrayPool<Slot>.Shared.Rent(pairs + 1);
        var reader = new QueryReader(source, query, rented ?? stackalloc Slot[StackPairs], fields <= StackFields ? stackalloc Chain[fields] : new Chain[fields], stackalloc char[64]);
        var model = reader.TrySort(pathLength) ? frame.Schema.Build(ref reader, frame.LendDefaults()) : null;
        if (rented is not null)
        {
            ArrayPool<Slot>.Shared.Return(rented);
        }

        return model is null
            ? Read(source with { Url = WholeRanges.Expand(frame, UrlParts.QueryOf(source.Url)) })
            : new(model, reader._issues, source);
    }

    /// <summary>A field's first pair, or 0 if it has none.</summary>
    internal readonly int First(QueryField field) => _chains[field.Index].First;

    /// <summary>The same field's next pair, or 0.</summary>
    internal readonly int Next(int pair) => _slots[pair].Next;

    /// <summary>Makes a chain of just these pairs, in this order, and returns its first.</summary>
    internal readonly int Link(IEnumerable<int> pairs)
    {
        var next = 0;
        foreach (var pair in pairs.Reverse())
        {
            _slots[pair].Next = next;
            next = pair;
        }

        return next;
    }

    /// <summary>A chain's pairs, each with what its key says beyond the field's own.</summary>
    internal readonly List<(int Pair, KeyMatch Key)> KeysOf(int first)
    {
        List<(int, KeyMatch)> keys = [];
        for (var pair = first; pair != 0; pair = Next(pair))
        {
            keys.Add((pair, Frame.Find(FormEncoding.Decode(_query[_slots[pair].KeyStart.._slots[pair].KeyEnd]))));
        }

        return keys;
    }

    internal readonly bool HasLongerKeys(QueryField field) => field.Index >= 0 && _chains[field.Index].HasLongerKeys;

    internal readonly ReadOnlySpan<char> EncodedValue(int pair) => _query[_slots[pair].ValueStart.._slots[pair].End];

    /// <summary>A pair's decoded value. It lasts until the next call.</summary>
    internal readonly ReadOnlySpan<char> Value(int pair) => Decode(EncodedValue(pair));

    internal void Report(QueryField field, scoped ReadOnlySpan<char> text, string reason)
    {
        var key = Entry is null ? Frame.KeyOf(field) : $"{Frame.KeyOf(field)}.{Entry}";
        var quoted = text.Length <= QuotedLength ? text.ToString() : $"{text[..(char.IsLowSurrogate(text[QuotedLength]) ? QuotedLength - 1 : QuotedLength)]}…";
        var template = Frame.Options.Translate(text.IsEmpty ? "Nothing usable was given for {0}. {2}" : "Cannot use \"{1}\" for {0}. {2}");
        reason = ReasonTemplate.Translate(reason, field.Property, Frame.Options);
        Report(new QueryIssue(key, text.ToString(), string.Format(CultureInfo.InvariantCulture, template, key, quoted, reason)) { Reason = reason });
    }

    internal void Report(QueryIssue issue) => (_issues ??= []).Add(issue);

    private static QueryResult<object> Refuse(in QuerySource source, string template, int limit)
    {
        var message = string.Format(CultureInfo.InvariantCulture, source.Frame.Options.Translate(template), limit);
        return new(Read(source with { Url = null }).Value, [new QueryIssue("", "", message)], source);
    }

    private readonly ReadOnlySpan<char> Decode(ReadOnlySpan<char> text) =>
        !FormEncoding.NeedsDecoding(text) ? text
        : text.Length <= _decoded.Length ? _decoded[..FormEncoding.Decode(text, _decoded)]
        : FormEncoding.Decode(text);

    /// <summary>
    /// Chains each pair to its field. Slot 0 stays unused, so that a cleared chain is an empty one. It fails at a pair that
    /// holds a whole range, which belongs to two.
    /// </summary>
    private readonly bool TrySort(int pathLength)
    {
        var (keys, prefix) = (Frame.Schema.Keys, Frame.EncodedPrefix);
        var used = 0;
        for (var pairs = new PairScanner(_query); pairs.MoveNext();)
        {
            var key = pairs.Key;
            var written = prefix.Length == 0 ? keys.FindWritten(key) : key.StartsWith(prefix) ? keys.FindWritten(key[prefix.Length..]) : null;
            var match = written is not null ? new KeyMatch(written) : Frame.Find(Decode(key));
            if (match.Field is not { } field || field.IsInPath != pairs.Start < pathLength)
            {
                continue;
            }

            if (match.IsRange)
            {
                return false;
            }

            // Former names count only where today's name is absent.
            ref var chain = ref _chains[field.Index];
            if (chain.First != 0 && match.IsFormer && !chain.IsFormer)
            {
                continue;
            }

            _slots[++used] = new Slot(pairs.Start, pairs.Start + key.Length, pairs.ValueStart, pairs.End);
            if (chain.First == 0 || chain.IsFormer != match.IsFormer)
            {
                chain = new Chain { First = used, IsFormer = match.IsFormer };
            }
            else
            {
                _slots[chain.Last].Next = used;
            }

            chain.Last = used;
            chain.HasLongerKeys |= match.Rest is not null;
        }

        return true;
    }

    private record struct Slot(int KeyStart, int KeyEnd, int ValueStart, int End, int Next = 0);

    private record struct Chain(int First, int Last, bool IsFormer, bool HasLongerKeys);
}
