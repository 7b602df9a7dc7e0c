using System.Text;
using System.Text.Json.Nodes;
using RelInvest.Data.Stored;

namespace RelInvest.Tests.Reading;

/// <summary>Every shape of table, saved again in other ways, gives the result of the clean file.</summary>
public class ResavedTests
{
    [Theory]
    [InlineData("uas-system", "compare -")]
    [InlineData("free-flight", "assess -")]
    [InlineData("simulated-event-log", "compare -")]
    [InlineData("simulated-grouped-counts", "growth track -")]
    [InlineData("course-modes", "growth project - --end 500")]
    [InlineData("xm204-tubes", "fit -")]
    [InlineData("simulated-cycles", "availability -")]
    [InlineData("lmi-programs", "calibrate cer - --resamples 100")]
    [InlineData("rotorcraft-subsystems", "plan tradespace - --life 20000 --fleet 5")]
    public void Saving_again_changes_nothing(string dataset, string command)
    {
        string clean = Encoding.UTF8.GetString(Datasets.Open(dataset).Bytes);
        string[] lines = clean.TrimEnd().Split('\n');
        string[] decimalCommas =
        [
            .. lines.Select(line =>
                string.Join(
                    ';',
                    line.Split(',').Select(cell => double.TryParse(cell, out _) ? cell.Replace('.', ',') : cell)
                )
            ),
        ];
        string expected = Result(command, Encoding.UTF8.GetBytes(clean));
        Assert.Equal(
            expected,
            Result(
                command,
                [
                    .. Encoding.Unicode.Preamble,
                    .. Encoding.Unicode.GetBytes(clean.Replace(',', '\t').Replace("\n", "\r\n")),
                ]
            )
        );
        Assert.Equal(expected, Result(command, Encoding.Latin1.GetBytes(string.Join('\r', decimalCommas))));
        Assert.Equal(
            expected,
            Result(
                command,
                Encoding.UTF8.GetBytes(
                    string.Join('\n', lines.Select((line, row) => $"{(row == 0 ? "No." : row)},{line}"))
                )
            )
        );
        Assert.Equal(
            expected,
            Result(
                command,
                Encoding.UTF8.GetBytes(
                    string.Join(
                        '\n',
                        [
                            "Report 7, final",
                            "",
                            lines[0].ToUpperInvariant().Replace('_', ' '),
                            lines[1],
                            "",
                            lines[0].ToUpperInvariant().Replace('_', ' '),
                            .. lines[2..],
                            "Note: as scored",
                        ]
                    )
                )
            )
        );
    }

    private static string Result(string command, byte[] input)
    {
        Tool run = Tool.Run([.. command.Split(' '), "--json"], input);
        Assert.True(run.ExitCode == 0, run.Error);
        JsonObject result = JsonNode.Parse(run.Output).AsObject();
        result.Remove("record");
        return result.ToJsonString();
    }
}
