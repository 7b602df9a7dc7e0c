namespace RelInvest.Race;

/// <summary>Times an evaluation of three measures against one of a single measure, on the same data.</summary>
internal static class SeveralMeasures
{
    public static void Run(string tool, SimulatedInputs inputs)
    {
        string workbook = Path.GetFullPath("datasets/simulated-scoring.xlsx");
        string[] ofWorkbook = ["Score=OMF,EFF", "Score=OMF", "Score=EFF"];
        string[] ofLog = ["score=OMF,EFF", "score=OMF", "score=OMF,EFF,NEFF"];
        string[] word = ["--out", Path.Combine(inputs.Folder, "report"), "--format", "docx"];
        (string Work, string Data, string[] Tests, string[] Output)[] jobs =
        [
            ("the simulated workbook, JSON", workbook, ofWorkbook, ["--json"]),
            ("the same, brief Word report", workbook, ofWorkbook, [.. word, "--brief"]),
            ("the same, full Word report", workbook, ofWorkbook, word),
            ("a log of 10,000 incidents, JSON", inputs.ScoredEvents(10_000), ofLog, ["--json"]),
            ("a log of 100,000 incidents, JSON", inputs.ScoredEvents(100_000), ofLog, ["--json"]),
        ];
        Console.WriteLine("| Work | One measure | Three | Time ratio | Processor time ratio |\n|---|---|---|---|---|");
        foreach (var (work, data, tests, output) in jobs)
        {
            Timing[] timings = Timing.InTurn(
                [tool, "evaluate", inputs.Evaluation(data, tests[..1]), .. output],
                [tool, "evaluate", inputs.Evaluation(data, tests), .. output]
            );
            double wall = timings[1].Seconds / timings[0].Seconds;
            double processor = timings[1].ProcessorSeconds / timings[0].ProcessorSeconds;
            Console.WriteLine($"| {work} | {timings[0]} | {timings[1]} | {wall:0.0} | {processor:0.0} |");
        }
    }
}
