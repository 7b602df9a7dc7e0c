using System.Text.Json.Nodes;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Stored.Calibrations;
using RelInvest.Data.Writing;
using RelInvest.Numerics;
using RelInvest.Tests.Product;

namespace RelInvest.Tests.Output;

/// <summary>Files that belong to the user, or that another program or another run is using.</summary>
public sealed class SharedFileTests : IDisposable
{
    private const string Draws = "bayes phases example:ambulance --draws 4000 --save-draws";
    private const string Report = "compare example:two-increments --dpi 50 --format docx";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Three_processes_that_save_into_one_calibration_all_keep_their_models()
    {
        string path = folder["calibration.json"];
        string[][] commands =
        [
            ["cer"],
            ["taaf"],
            ["design", "example:simulated-design"],
        ];
        Task<Tool>[] runs;

        // They queue behind this lock, so that they save at the same moment. None may finish while it is held.
        using (WriteLock.Take(path))
        {
            runs = Array.ConvertAll(commands, words =>
                Tool.Start(Tool.AsProcess(["calibrate", .. words, "--resamples", "100", "--json", "--save", path]))
            );
            await Task.WhenAny([.. runs, Task.Delay(TimeSpan.FromSeconds(4))]);
            Assert.False(File.Exists(path));
        }

        Assert.All(await Task.WhenAll(runs), run => Assert.True(run.ExitCode == 0, run.Error));
        Assert.Equal(["cer", "taaf", "design"], ModelsIn(path));
        Assert.Equal(["calibration.json"], Names());
    }

    [Fact]
    public async Task No_model_is_lost_in_many_rounds_of_simultaneous_saves()
    {
        for (int round = 0; round < 30; round++)
        {
            string path = folder[$"{round}.json"];
            using var together = new Barrier(3);
            await Task.WhenAll(
                Enum.GetValues<CostModelKind>()
                    .Select(kind =>
                        Task.Factory.StartNew(
                            () =>
                            {
                                together.SignalAndWait();
                                SavedCalibration.Save(path, kind, [], "0");
                            },
                            TaskCreationOptions.LongRunning
                        )
                    )
            );

            Assert.Equal(["cer", "taaf", "design"], ModelsIn(path));
        }

        Assert.Equal(30, Names().Length);
    }

    [Fact]
    public void A_lock_that_is_never_released_is_given_up_on()
    {
        using IDisposable held = WriteLock.Take(folder["a.json"]);

        var refusal = Assert.Throws<InvalidInputException>(() =>
            WriteLock.Take(folder["a.json"], TimeSpan.FromMilliseconds(50))
        );

        Assert.Contains("another run", refusal.Message);
    }

    [Fact]
    public void The_lock_file_of_a_killed_run_holds_nobody_up_and_is_removed()
    {
        folder.Write(".relinvest-a.json.lock", "");

        AtomicFile.Write(folder["a.json"], stream => stream.Write("{}"u8));

        Assert.Equal(["a.json"], Names());
    }

    [Theory]
    [InlineData(Draws)]
    [InlineData("bayes system example:small-bomb --save-draws")]
    [InlineData("calibrate cer --save")]
    [InlineData("evaluate example:simulated-scoring --save")]
    [InlineData("assess example:ambulance --out")]
    [InlineData("demo --out")]
    [InlineData("datasets export")]
    public void No_flag_overwrites_a_file_of_the_users(string command)
    {
        foreach (
            string content in new[]
            {
                "phase,miles\nDT,10\n",
                "",
                "{\"a\": 1}",
                ".chain,.iteration,.draw,mine\n1,1,1,5\n",
            }
        )
        {
            string path = folder.Write("mine", content);

            Assert.Contains(path, Tool.Refusal($"{command} \"{path}\""));
            Assert.Equal(content, File.ReadAllText(path));
            Assert.Equal(["mine"], Names());
        }
    }

    [Fact]
    public void Draws_replace_those_of_the_first_release_and_their_own()
    {
        // The first two lines as version 0.1.0 lays them out, with a quote in a name.
        string path = folder.Write(
            "draws.csv",
            ".chain,.iteration,.draw,\"mtbf[A]\",\"mtbf[6\"\" gun]\"\n1,1,1,2.5,3\n"
        );

        Tool.Text($"{Draws} \"{path}\"");
        Tool.Text($"{Draws} \"{path}\" --seed 2");

        Assert.Equal(4001, File.ReadAllLines(path).Length);
    }

    [UnixTheory]
    [InlineData("calibrate cer --save")]
    [InlineData(Draws)]
    public void A_save_through_a_link_leaves_the_link(string command)
    {
        Tool.Text($"{command} \"{folder["real"]}\"");
        string before = File.ReadAllText(folder["real"]);
        File.CreateSymbolicLink(folder["link"], "real");

        Tool.Text($"{command} \"{folder["link"]}\" --seed 2");

        Assert.Equal("real", new FileInfo(folder["link"]).LinkTarget);
        Assert.NotEqual(before, File.ReadAllText(folder["real"]));
    }

    // Excel holds a workbook for reading and writing, and lets others read it.
    [Fact]
    public void A_workbook_that_is_open_in_Excel_is_read()
    {
        string path = folder["scoring.xlsx"];
        File.Copy(Repository.PathOf("datasets/simulated-scoring.xlsx"), path);
        string closed = Tool.Text($"inspect \"{path}\" --json");

        using var excel = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read);

        Assert.Equal(closed, Tool.Text($"inspect \"{path}\" --json"));
    }

    // Word holds a document as Excel does. Elsewhere than on Windows, only a file that is not shared at all is locked.
    [Fact]
    public void A_report_that_is_open_in_Word_is_named_and_its_folder_stays_whole()
    {
        Tool.Text($"{Report} --out \"{folder.Path}\"");
        string[] before = Contents();
        FileShare share = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;

        using (new FileStream(folder["report.docx"], FileMode.Open, FileAccess.ReadWrite, share))
        {
            string message = Tool.Refusal($"{Report} --requirement 100 --out \"{folder.Path}\"");
            Assert.Contains($"{folder["report.docx"]} is open in another program", message);
        }

        Assert.Equal(before, Contents());
    }

    private static IEnumerable<string> ModelsIn(string path) =>
        JsonNode.Parse(File.ReadAllText(path))["models"].AsObject().Select(model => model.Key);

    private string[] Names() => [.. Directory.GetFileSystemEntries(folder.Path).Select(Path.GetFileName)];

    private string[] Contents() =>
        [
            .. Directory
                .GetFiles(folder.Path, "*", SearchOption.AllDirectories)
                .Order()
                .Select(path => path + Convert.ToBase64String(File.ReadAllBytes(path))),
        ];
}
