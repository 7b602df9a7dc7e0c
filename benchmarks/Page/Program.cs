// Times the workbench in a real browser against whole processes of the same tool, and follows its memory.
using System.Diagnostics;
using Microsoft.Playwright;

const int Changes = 200;
const int Processes = 21;

// From the keystroke until the frame with the new finding has been drawn, and until its first figure has come.
const string Change = """
    async requirement => {
        const until = isSo => new Promise(function look(done) { isSo() ? done() : setTimeout(look, 1, done); });
        const field = document.getElementById("measures/0/requirement");
        const start = performance.now();
        field.value = requirement;
        field.dispatchEvent(new Event("input"));
        await until(() => document.querySelector(".paper .finding").textContent.includes(`against ${requirement})`));
        await new Promise(drawn => requestAnimationFrame(() => setTimeout(drawn)));
        const shown = performance.now() - start;
        await until(() => document.querySelector(".paper img").className === "");
        return [shown, performance.now() - start];
    }
    """;

if (args is not [var tool, var chromium, .. var earlierTools])
{
    Console.Error.WriteLine("Usage: TOOL CHROMIUM [EARLIER_TOOL]");
    return 2;
}

string[] assess = ["assess", "example:simulated-scoring", "--where", "Score=OMF", "--requirement", "1500", "--json"];
Console.WriteLine($"One assess --json process on the example workbook: {Median(TimesOf([tool], assess)[0]):0} ms");

using Process workbench = Start(tool, ["open", "example:simulated-scoring", "--no-browser"]);
try
{
    using IPlaywright playwright = await Playwright.CreateAsync();
    await using IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
    IPage page = await browser.NewPageAsync(
        new()
        {
            ViewportSize = new() { Width = 1366, Height = 768 },
        }
    );
    await page.GotoAsync((await workbench.StandardOutput.ReadLineAsync())!);
    await page.GetByText("Next: measures and report").ClickAsync();
    await page.Locator(".paper img:not(.drawing)").First.WaitForAsync();
    List<double[]> times = [];
    for (int change = 1; change <= Changes; change++)
    {
        times.Add(await page.EvaluateAsync<double[]>(Change, $"{700 + change}"));
        if (change % 25 == 0)
        {
            workbench.Refresh();
            Console.WriteLine($"After {change} changes the workbench holds {workbench.WorkingSet64 >> 20} MB");
        }
    }

    double[] shown = [.. times.Select(time => time[0])];
    Console.WriteLine(
        $"A changed requirement shows in {Median(shown):0} ms (the first ten: {Median(shown[..10]):0} ms)"
    );
    Console.WriteLine($"Its first figure follows at {Median(times.Select(time => time[1])):0} ms");
}
finally
{
    workbench.Kill();
}

string[][] starts =
[
    ["--version"],
    ["requirement", "--probability", "0.9", "--mission", "24"],
];
foreach (string[] words in starts)
{
    IEnumerable<string> medians = TimesOf([tool, .. earlierTools], words).Select(each => $"{Median(each):0} ms");
    Console.WriteLine($"{words[0]} takes {string.Join(", and earlier took ", medians)}");
}

return 0;

static Process Start(string program, string[] words) =>
    Process.Start(
        new ProcessStartInfo(program, words) { RedirectStandardOutput = true, RedirectStandardError = true }
    )!;

// The programs take turns, so that a slow spell of the machine falls on all of them.
static List<double>[] TimesOf(string[] programs, string[] words)
{
    List<double>[] times = Array.ConvertAll(programs, _ => new List<double>());
    for (int turn = 0; turn < Processes * programs.Length; turn++)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Start(programs[turn % programs.Length], words);
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        times[turn % programs.Length]
            .Add(
                process.ExitCode == 0
                    ? clock.Elapsed.TotalMilliseconds
                    : throw new InvalidOperationException(process.StandardError.ReadToEnd())
            );
    }

    return times;
}

static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);
