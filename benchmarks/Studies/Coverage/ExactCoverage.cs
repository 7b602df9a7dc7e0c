using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Studies.Coverage;

/// <summary>
/// The intervals from counts alone. The true MTBF is 1, and the true reliability 90%; a baseline as long fails half as
/// often.
/// </summary>
internal static class ExactCoverage
{
    private static readonly int[] Sizes = [1, 3, 10, 50];

    public static DesignTable[] Tables =>
        [
            new(
                "exact",
                10_000,
                [
                    .. Sizes.Select(n => new Design($"timed, {n} expected", trial => Timed(n, trial), "limited_data")),
                    .. Sizes.Select(n => new Design($"stopped at failure {n}", trial => Stopped(n, trial))),
                    .. Sizes.Select(n => new Design(
                        $"{10 * n} trials",
                        trial => Trials(10 * n, trial),
                        "limited_data"
                    )),
                ]
            ),
        ];

    private static void Timed(int expected, Trial trial)
    {
        TestCell[] cells =
        [
            new("Baseline", expected, trial.Random.Poisson(expected / 2.0)),
            new("Test", expected, trial.Random.Poisson(expected)),
        ];
        var result = ClassicalAssessment.Of(new TestLog(cells), new Question());
        trial.Score("MTBF or reliability", result.Assessed.Mtbf, 1);
        trial.Score("ratio or difference", result.Comparisons[0].MtbfRatio, 0.5);
        trial.Count("one-sided 80% bound too high", result.Assessed.LowerBound > 1);
        trial.Warned(result.Warnings);
    }

    private static void Stopped(int failures, Trial trial)
    {
        var record = new TestRecord(trial.Random.Gamma(failures), failures, Termination.Failure);
        trial.Score("MTBF or reliability", record.Mtbf(Confidence.Default), 1);
        trial.Count("one-sided 80% bound too high", record.LowerBound(Confidence.Default) > 1);
    }

    private static void Trials(int trials, Trial trial)
    {
        TestCell[] cells =
        [
            new("Baseline", trials, trial.Random.Binomial(trials, 0.05)),
            new("Test", trials, trial.Random.Binomial(trials, 0.1)),
        ];
        var result = ClassicalAssessment.Of(new TestLog(cells, passFail: true), new Question());
        trial.Score("MTBF or reliability", result.Assessed.Reliability, 0.9);
        trial.Score("ratio or difference", result.Comparisons[0].ReliabilityDifference, -0.05);
        trial.Count("one-sided 80% bound too high", result.Assessed.LowerBound > 0.9);
        trial.Warned(result.Warnings);
    }
}
