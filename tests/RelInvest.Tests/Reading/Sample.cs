using System.Text;
using System.Text.Json.Nodes;
using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Shapes.Logs;
using RelInvest.Data.Sources;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Tests.Reading;

/// <summary>
/// Tables typed into a test. Every expected value in these tests is read off the typed table by hand.
/// </summary>
internal static class Sample
{
    public static InputFile File(string text) => new("log.csv", Encoding.UTF8.GetBytes(text));

    public static InputFile Fixture(string name) =>
        new(name, System.IO.File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", "Reading", name)));

    public static Table Table(string text, params Role[] roles) => Table(text, new TableOptions(), roles);

    public static Table Table(string text, TableOptions options, params Role[] roles) =>
        new Attempt(new Source(File(text)), options).Open(roles);

    public static TestLog Log(string text, TableOptions options = null) => Log(File(text), options);

    public static TestLog Log(InputFile file, TableOptions options = null) =>
        TableReader.Read(file, LogReader.Shape, options);

    /// <summary>"DT 100/2, OT 50/0": each cell's exposure and failures.</summary>
    public static string Summary(this TestLog log) =>
        string.Join(
            ", ",
            log.Cells.Select(c => $"{$"{c.Phase} {c.Variant}".Trim()} {Math.Round(c.Exposure, 6)}/{c.Failures}")
        );

    public static string[] Codes(this InputFile file) => [.. file.Remarks.Warnings.Select(warning => warning.Code)];

    /// <summary>The same for the phases of a command's result.</summary>
    public static string Phases(this JsonNode result) =>
        string.Join(
            ", ",
            result["phases"]
                .AsArray()
                .Select(phase => $"{phase["name"]} {Math.Round((double)phase["exposure"], 6)}/{phase["failures"]}")
        );

    public static string[] Doubts(this InputFile file) =>
        [.. file.Remarks.Warnings.Where(warning => warning.DoubtsReading).Select(warning => warning.Message)];

    /// <summary>The codes of a result's doubts.</summary>
    public static string[] Doubts(this JsonNode result) =>
        [
            .. result["warnings"]
                .AsArray()
                .Where(warning => (bool?)warning["doubt"] == true)
                .Select(warning => (string)warning["code"]),
        ];

    public static string Refusal(string text, TableOptions options = null) => Refusal(() => Log(text, options));

    public static string Refusal(Action read) => Assert.Throws<InvalidInputException>(read).Message;
}
