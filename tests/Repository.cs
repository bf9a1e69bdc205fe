using System.Diagnostics;

namespace QueryHtmx.Tests;

/// <summary>The checkout that the tests were built in, and the tools that they run.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static ProcessStartInfo Command(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };

        // `dotnet test` passes on where its own MSBuild lives. A build server would outlive the test, holding its pipes open.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["UseSharedCompilation"] = "false";
        return start;
    }

    /// <summary>Returns what the command printed, and fails the test if it fails.</summary>
    public static async Task<string> RunAsync(ProcessStartInfo command, string input = "")
    {
        using var process = Process.Start(command)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{command.FileName} {string.Join(' ', command.ArgumentList)} failed:\n{await output}\n{await errors}");
        return await output;
    }

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "QueryHtmx.sln")) ? folder : FindRoot(Directory.GetParent(folder)!.FullName);
}
