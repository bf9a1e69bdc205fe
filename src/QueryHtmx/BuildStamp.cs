using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.FileProviders;

namespace QueryHtmx;

/// <summary>Tells one deployment of an app from the next: by its code, its styles and its scripts. Its instances agree on it.</summary>
internal static class BuildStamp
{
    private const int MostDepth = 5;

    /// <summary>A larger folder holds uploads or the like.</summary>
    private const int MostEntries = 1000;

    public static string Of(IWebHostEnvironment? environment)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var app = Array.Find(AppDomain.CurrentDomain.GetAssemblies(), other => other.GetName().Name == environment?.ApplicationName);
        foreach (var assembly in new[] { app, typeof(BuildStamp).Assembly }.OfType<Assembly>())
        {
            hash.AppendData(assembly.ManifestModule.ModuleVersionId.ToByteArray());
        }

        foreach (var file in environment is null ? [] : StylesAndScriptsIn(environment.WebRootFileProvider, "", depth: 0))
        {
            hash.AppendData(HashOf(file));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 4));
    }

    private static IEnumerable<IFileInfo> StylesAndScriptsIn(IFileProvider files, string folder, int depth)
    {
        var entries = files.GetDirectoryContents(folder).Take(MostEntries + 1).OrderBy(entry => entry.Name, StringComparer.Ordinal).ToList();
        return depth > MostDepth || entries.Count > MostEntries ? [] : entries.SelectMany(entry =>
            entry.IsDirectory ? StylesAndScriptsIn(files, $"{folder}/{entry.Name}", depth + 1)
            : Path.GetExtension(entry.Name) is ".css" or ".js" or ".mjs" ? [entry]
            : []);
    }

    /// <summary>A file that cannot be read must not fail the page.</summary>
    private static byte[] HashOf(IFileInfo file)
    {
        try
        {
            using var content = file.CreateReadStream();
            return SHA256.HashData(content);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return Encoding.UTF8.GetBytes(file.Name);
        }
    }
}
