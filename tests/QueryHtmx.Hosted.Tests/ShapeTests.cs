using System.Text.RegularExpressions;

namespace QueryHtmx.Tests;

public partial class ShapeTests
{
    /// <summary>The orders of docs/architecture.md. A star is the package's top folder.</summary>
    [Theory]
    [InlineData("QueryHtmx", "* Markup Requests Binding Addresses History Regions TagHelpers Pipeline")]
    [InlineData("QueryHtmx.EntityFrameworkCore", "Text Definition Plan Stores *")]
    [InlineData("QueryHtmx.OpenSearch", "Mapping Engine Writing Searching *")]
    public void Each_folder_of_a_package_uses_only_those_before_it(string package, string order)
    {
        var (root, folders) = (Repository.PathOf("src/" + package), order.Split(' '));
        var files = Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => (Name: Path.GetRelativePath(root, file), Code: NotCode().Replace(File.ReadAllText(file), "")))
            .Select(
                file => (file.Name, file.Code, Folder: file.Name.Split(Path.DirectorySeparatorChar) is [var folder, _, ..] ? folder : "*"))
            .Where(file => file.Folder is not ("bin" or "obj"))
            .Select(file => (file.Name, file.Code, Rank: Array.IndexOf(folders, file.Folder)))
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

    [GeneratedRegex(@"^(?:public|internal) [\w ]*?(?:class|record struct|record|enum|interface) (\w+)", RegexOptions.Multiline)]
    private static partial Regex TypeName();
}
