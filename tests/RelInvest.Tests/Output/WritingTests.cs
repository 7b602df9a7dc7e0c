using System.Text;
using RelInvest.Data.Writing;
using RelInvest.Numerics;

namespace RelInvest.Tests.Output;

public sealed class WritingTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_used_folder_loses_our_stale_files_and_keeps_the_users()
    {
        OutputFolder.Replace(
            folder.Path,
            Files("old", "report.md", "report.html", "report.docx", "figures/a.png", "tables/t.csv")
        );
        folder.Write("figures/photo.png", "mine");
        folder.Write("report.docx", "edited");

        IReadOnlyList<string> notices = OutputFolder.Replace(folder.Path, Files("new", "report.md", "figures/b.png"));

        Assert.Contains("report.docx is from an earlier report", Assert.Single(notices));
        Assert.Equal(
            ["figures/b.png=new", "figures/photo.png=mine", "report.docx=edited", "report.md=new"],
            Contents()
        );
        Assert.False(Directory.Exists(folder["tables"]));
    }

    [Fact]
    public void A_report_that_the_user_wrote_or_edited_is_set_aside_and_not_lost()
    {
        folder.Write("report.docx", "my own");
        OutputFolder.Replace(folder.Path, Files("old", "report.docx"));
        folder.Write("report.docx", "edited");

        Assert.Contains(
            "kept as report.kept2.docx",
            Assert.Single(OutputFolder.Replace(folder.Path, Files("new", "report.docx")))
        );
        Assert.Empty(OutputFolder.Replace(folder.Path, Files("newer", "report.docx")));
        Assert.Equal(["report.docx=newer", "report.kept.docx=my own", "report.kept2.docx=edited"], Contents());
    }

    [Fact]
    public void A_doctored_list_of_our_files_reaches_nothing_outside_the_folder()
    {
        OutputFolder.Replace(folder["out"], Files("same", "report.md"));
        folder.Write("mine.txt", "same");
        string list = folder["out/" + OutputFolder.Manifest];
        File.WriteAllText(list, File.ReadAllText(list).Replace("report.md", "../mine.txt"));

        OutputFolder.Replace(folder["out"], Files("new", "report.md"));

        Assert.True(File.Exists(folder["mine.txt"]));
    }

    [Fact]
    public void A_file_that_cannot_be_written_leaves_the_earlier_report_whole()
    {
        OutputFolder.Replace(folder.Path, Files("old", "report.md", "report.html"));
        Directory.CreateDirectory(folder["result.json"]);

        var refusal = Assert.Throws<InvalidInputException>(() =>
            OutputFolder.Replace(folder.Path, Files("new", "report.md", "figures/a.png", "result.json"))
        );

        Assert.Contains("result.json is a folder", refusal.Message);
        Assert.Equal(["report.html=old", "report.md=old"], Contents());
        Assert.False(Directory.Exists(folder["figures"]));
    }

    [Fact]
    public void A_rename_that_fails_undoes_those_before_it()
    {
        string first = folder.Write("first", "old");

        Assert.Throws<InvalidInputException>(() => RelInvest.Data.Writing.Staging.Run(folder.Path, [], staging =>
            {
                staging.Add(first, stream => stream.Write("new"u8));
                staging.Add(folder["second"], _ => Directory.CreateDirectory(folder["second"]));
            }));

        Assert.Equal(["first=old"], Contents());
    }

    // The codes are ENOSPC and EROFS.
    [Theory]
    [InlineData(28, "disk is full")]
    [InlineData(30, "read-only")]
    public void A_fault_part_way_is_explained_and_leaves_the_earlier_file(int code, string expected)
    {
        string path = folder.Write("saved.json", "old");

        var refusal = Assert.Throws<InvalidInputException>(() => AtomicFile.Write(path, stream =>
            {
                stream.Write("half"u8);
                throw new IOException("", code);
            }));

        Assert.Contains(expected, refusal.Message);
        Assert.Equal(["saved.json=old"], Contents());
    }

    [Fact]
    public void An_input_is_neither_overwritten_nor_removed()
    {
        OutputFolder.Replace(folder.Path, Files("data", "tables/t.csv"));
        string[] inputs = [folder["tables/../tables/t.csv"]];

        Assert.Contains(
            "is an input",
            Assert
                .Throws<InvalidInputException>(() =>
                    OutputFolder.Replace(folder.Path, Files("new", "tables/t.csv"), inputs)
                )
                .Message
        );
        Assert.Contains(
            "is an input",
            Assert.Single(OutputFolder.Replace(folder.Path, Files("new", "report.md"), inputs))
        );
        Assert.Equal(["report.md=new", "tables/t.csv=data"], Contents());
    }

    private static (string, byte[])[] Files(string content, params string[] names) =>
        [.. names.Select(name => (name, Encoding.UTF8.GetBytes(content)))];

    private string[] Contents() =>
        [
            .. Directory
                .EnumerateFiles(folder.Path, "*", SearchOption.AllDirectories)
                .Where(path => Path.GetFileName(path) != OutputFolder.Manifest)
                .Select(path =>
                    $"{Path.GetRelativePath(folder.Path, path).Replace('\\', '/')}={File.ReadAllText(path)}"
                )
                .Order(StringComparer.Ordinal),
        ];
}
