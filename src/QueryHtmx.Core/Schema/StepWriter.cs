namespace QueryHtmx;

/// <summary>
/// Writes the states that lie one step from a model, with the resets that each step causes. Most of a link is the
/// model's own text, so after the first few links that is copied instead of written again.
/// </summary>
internal sealed class StepWriter(QueryFrame frame, object from)
{
    /// <summary>Preparing the text costs about as much as writing this many links.</summary>
    private const int Few = 4;

    private OwnText? _own;
    private int _count;

    public object From => from;

    public void Write(ref QueryWriter writer, object to)
    {
        var own = writer.IsForHtml && ++_count > Few ? _own ??= new(frame, from) : null;
        var fields = frame.Schema.Written;
        var written = 0;
        writer.Prefix = frame.EncodedPrefix;
        for (var index = 0; index < fields.Length; index++)
        {
            var field = fields[index];
            var isReset = field.ResetBy.Length > 0 && field.IsSameIn(from, to) && frame.Resets(from, to, field);
            if (isReset || own is null || !own.Fits(index, to))
            {
                own?.Copy(ref writer, written, index);
                field.Write(ref writer, isReset ? frame.Defaults : to, frame.Defaults);
                written = index + 1;
            }
        }

        own?.Copy(ref writer, written, fields.Length);
    }

    /// <summary>A model's query as HTML, and where each field starts in it.</summary>
    private sealed class OwnText
    {
        private readonly Func<object, bool>[] _snapshots;
        private readonly int[] _starts;
        private readonly string _text;

        public OwnText(QueryFrame frame, object model)
        {
            var fields = frame.Schema.Written;
            _snapshots = Array.ConvertAll(fields, field => field.Snapshot(model));
            _starts = new int[fields.Length + 1];

            var writer = new QueryWriter(stackalloc char[QueryWriter.StackSize]) { IsForHtml = true, Prefix = frame.EncodedPrefix };
            for (var index = 0; index < fields.Length; index++)
            {
                fields[index].Write(ref writer, model, frame.Defaults);
                _starts[index + 1] = writer.Length;
            }

            _text = writer.Finish();
        }

        public bool Fits(int field, object model) => _snapshots[field](model);

        /// <summary>Appends the pairs of the fields from one up to, but without, another.</summary>
        public void Copy(ref QueryWriter writer, int first, int end) => writer.HtmlPairs(_text.AsSpan(_starts[first].._starts[end]));
    }
}
