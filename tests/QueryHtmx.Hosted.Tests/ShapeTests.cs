using System.Text.RegularExpressions;

namespace QueryHtmx.Tests;

public partial class ShapeTests
{
    /// <summary>The order of docs/architecture.md. The package's top folder comes before all of them.</summary>
    private static readonly string[] Folders = ["", "Markup", "Requests", "Binding", "Addresses", "History", "Regions", "TagHelpers", "Pipeline"];

    [Fact]
    public void Each_folder_of_the_web_package_uses_only_those_before_it()
    {
        var root = Repository.PathOf("src/QueryHtmx");
        var files = Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => (Name: Path.GetRelativePath(root, file), Code: NotCode().Replace(File.ReadAllText(file), "")))
            .Select(file => (file.Name, file.Code, Folder: file.Name.Split(Path.DirectorySeparatorChar) is [var folder, _, ..] ? folder : ""))
            .Where(file => file.Folder is not ("bin" or "obj"))
            .Select(file => (file.Name, file.Code, Rank: Array.IndexOf(Folders, file.Folder)))
            .ToList();
        Assert.DoesNotContain(files, file => file.Rank < 0);

        var misuses = from owner in files
                      from type in TypeName().Matches(owner.Code).Select(match => match.Groups[1].Value)
                      from user in files
                      where user.Rank < owner.Rank && Regex.IsMatch(user.Code, $@"(?<![.\w]){type}\b(?! *(=>|\())|new {type}\b")
                      select $"{user.Name} uses {type}";
        Assert.Empty(misuses);
    }

    [GeneratedRegex("""//.*|"(?:[^"\\\n]|\\.)*"|^using .*""", RegexOptions.Multiline)]
    private static partial Regex NotCode();

    [GeneratedRegex(@"^(?:public|internal) [\w ]*?(?:class|record|enum|interface) (\w+)", RegexOptions.Multiline)]
    private static partial Regex TypeName();
}
