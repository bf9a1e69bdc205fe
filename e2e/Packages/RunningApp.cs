using System.Diagnostics;

namespace QueryHtmx.Tests;

/// <summary>A web app in a process of its own, on a free loopback port.</summary>
internal sealed class RunningApp(Process process, string origin) : IAsyncDisposable
{
    private const string Listening = "Now listening on: ";

    public string Origin => origin;

    public static async Task<RunningApp> StartAsync(string folder, string program, params string[] arguments)
    {
        var process = Process.Start(Repository.Command(folder, program, [.. arguments, "--urls", "http://127.0.0.1:0"]))!;
        var errors = process.StandardError.ReadToEndAsync();
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Split(Listening) is [_, var origin])
            {
                // Read on, or the app would block once the pipe is full.
                _ = process.StandardOutput.ReadToEndAsync();
                return new(process, origin);
            }
        }

        throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} ended before it listened:\n{await errors}");
    }

    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await process.WaitForExitAsync();
        process.Dispose();
    }
}
