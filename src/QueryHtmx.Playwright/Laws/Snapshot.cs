namespace QueryHtmx;

/// <summary>What a page shows. script/snapshot.ts takes it.</summary>
internal sealed record Snapshot(
    string Address, Snapshot.Line[] Lines, Dictionary<string, Snapshot.Line> Classes, string[] ShallowKeys, bool HasAlert)
{
    /// <summary>Null where this page shows what a fresh one does.</summary>
    public Difference? From(Snapshot fresh)
    {
        var start = Lines.Zip(fresh.Lines).TakeWhile(pair => pair.First.Fits(pair.Second)).Count();
        var end = Enumerable.Reverse(Lines[start..]).Zip(Enumerable.Reverse(fresh.Lines[start..]))
            .TakeWhile(pair => pair.First.Fits(pair.Second)).Count();
        var (shown, expected) = (Lines[start..^end], fresh.Lines[start..^end]);
        if (shown.Length + expected.Length == 0)
        {
            return ClassesFrom(fresh);
        }

        List<Line> surplus = [];
        List<Line> missing = [.. expected];
        foreach (var line in shown)
        {
            var match = missing.FindIndex(line.Fits);
            if (match < 0)
            {
                surplus.Add(line);
            }
            else
            {
                missing.RemoveAt(match);
            }
        }

        // Where only the order differs, all that lies between counts.
        return surplus.Count + missing.Count > 0 ? new(surplus, missing) : new(shown, expected);
    }

    /// <summary>Only elements that both documents came with are compared.</summary>
    private Difference? ClassesFrom(Snapshot fresh)
    {
        var stale = Classes.Keys.Intersect(fresh.Classes.Keys).Where(path => !Classes[path].Fits(fresh.Classes[path])).ToList();
        return stale is [] ? null : new(stale.ConvertAll(path => Classes[path]), stale.ConvertAll(path => fresh.Classes[path]));
    }

    internal sealed record Line(string Place, string Text, string Written, bool IsVisitors, bool IsOwnControl, bool IsInRoot)
    {
        public bool Fits(Line fresh) => Text == fresh.Text || (IsVisitors && Written == fresh.Written);

        public override string ToString() => $"{Place}: {(Text.Length > 200 ? Text[..200] + "…" : Text)}";
    }

    internal sealed record Difference(IReadOnlyList<Line> Shown, IReadOnlyList<Line> Fresh)
    {
        private const int MostLines = 6;

        public IEnumerable<Line> Lines => Shown.Concat(Fresh);

        public string Describe(string shownHeading, string freshHeading) =>
            $"{shownHeading}\n{List(Shown)}\n{freshHeading}\n{List(Fresh)}";

        private static string List(IReadOnlyList<Line> lines)
        {
            var texts = lines.Take(MostLines).Select(line => line.ToString()).DefaultIfEmpty("nothing in its place");
            string[] more = lines.Count > MostLines ? [$"and {lines.Count - MostLines} more"] : [];
            return string.Join('\n', texts.Concat(more).Select(text => "    " + text));
        }
    }
}
