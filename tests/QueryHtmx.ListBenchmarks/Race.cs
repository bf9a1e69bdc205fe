using System.Diagnostics;

namespace Benchmarks;

/// <summary>Lets sides take turns at each input, so that a machine whose speed varies treats them alike.</summary>
internal static class Race
{
    /// <summary>
    /// Prints each side's p50 and p99, and the most that it allocated, of a second pass. The first one compiles the
    /// queries.
    /// </summary>
    public static async Task RunAsync<T>(IReadOnlyList<T> inputs, params (string Name, Func<T, Task> Run)[] sides)
    {
        await TimeAsync(inputs, sides);
        foreach (var (side, runs) in sides.Zip(await TimeAsync(inputs, sides)))
        {
            runs.Sort();
            var (p50, p99) = (runs[runs.Count / 2].Milliseconds, runs[runs.Count * 99 / 100].Milliseconds);
            Console.WriteLine(
                $"  {side.Name}: p50 {p50:F2} ms, p99 {p99:F2} ms, at most {runs.Max(run => run.Bytes) / 1e6:F2} MB");
        }
    }

    private static async Task<List<(double Milliseconds, long Bytes)>[]> TimeAsync<T>(
        IReadOnlyList<T> inputs, (string Name, Func<T, Task> Run)[] sides)
    {
        var times = Array.ConvertAll(sides, _ => new List<(double Milliseconds, long Bytes)>());
        foreach (var input in inputs)
        {
            foreach (var (side, own) in sides.Zip(times))
            {
                var (allocated, start) = (GC.GetTotalAllocatedBytes(precise: true), Stopwatch.GetTimestamp());
                await side.Run(input);
                own.Add(
                    (Stopwatch.GetElapsedTime(start).TotalMilliseconds, GC.GetTotalAllocatedBytes(precise: true) - allocated));
            }
        }

        return times;
    }
}
