using System.Diagnostics;

namespace Benchmarks;

/// <summary>Lets sides take turns at each input, so that a machine whose speed varies treats them alike.</summary>
internal static class Race
{
    /// <summary>Prints each side's p50 and p99, of a second pass. The first one compiles the queries.</summary>
    public static async Task RunAsync<T>(IReadOnlyList<T> inputs, params (string Name, Func<T, Task> Run)[] sides)
    {
        await TimeAsync(inputs, sides);
        foreach (var (side, times) in sides.Zip(await TimeAsync(inputs, sides)))
        {
            times.Sort();
            Console.WriteLine($"  {side.Name}: p50 {times[times.Count / 2]:F2} ms, p99 {times[times.Count * 99 / 100]:F2} ms");
        }
    }

    private static async Task<List<double>[]> TimeAsync<T>(IReadOnlyList<T> inputs, (string Name, Func<T, Task> Run)[] sides)
    {
        var times = Array.ConvertAll(sides, _ => new List<double>());
        foreach (var input in inputs)
        {
            foreach (var (side, own) in sides.Zip(times))
            {
                var start = Stopwatch.GetTimestamp();
                await side.Run(input);
                own.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }

        return times;
    }
}
