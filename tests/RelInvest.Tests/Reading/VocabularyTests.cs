using System.Text.RegularExpressions;
using RelInvest.Data;
using RelInvest.Tests.Product;

namespace RelInvest.Tests.Reading;

public partial class VocabularyTests
{
    [Fact]
    public void Every_list_that_the_source_names_is_in_the_file()
    {
        string[] named =
        [
            .. Directory
                .EnumerateFiles(Repository.PathOf("src/Data"), "*.cs", SearchOption.AllDirectories)
                .SelectMany(path => ListName().Matches(File.ReadAllText(path)))
                .Select(match => match.Groups[1].Value),
        ];
        Assert.NotEmpty(named);
        Assert.Empty(named.Except(Vocabulary.Names));
    }

    [GeneratedRegex("\"((?:heading|stem|unlike|score|event|life|result|row|margin|phase|state|unit|log)\\.[a-z_]+)\"")]
    private static partial Regex ListName();
}
