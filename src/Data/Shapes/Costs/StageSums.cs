using RelInvest.Calibration;
using RelInvest.Data.Sources;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Costs;

/// <summary>
/// Puts a program's history into the form of a calibration's rows: cumulative stages from one initial MTBF.
/// </summary>
internal static class StageSums
{
    /// <summary>
    /// Stages that each start where the last ended are added up, so they must already be in one year's dollars.
    /// </summary>
    public static CostData Cumulative(CostData history, InputFile file, bool headedCumulative)
    {
        if (history.Programs.Count > 1)
        {
            throw file.Refusal(
                $"a history is of one program, but this table has {Format.FirstFew(history.Programs, 3)}. "
                    + "Keep one program's rows, and give them one name."
            );
        }

        CostRecord[] stages = [.. history.DatedRecords.OrderBy(stage => stage.FinalMtbf)];
        if (stages.Any(stage => stage.InitialMtbf != stages[0].InitialMtbf))
        {
            stages = Chained(stages, file, headedCumulative);
        }

        foreach (var (earlier, later) in stages.Zip(stages.Skip(1)))
        {
            if (later.Cost <= earlier.Cost || later.FinalMtbf == earlier.FinalMtbf)
            {
                throw file.Refusal(
                    $"the stage to an MTBF of {Format.Exact(later.FinalMtbf)} must go further and cost more "
                        + "than the one to "
                        + $"{Format.Exact(earlier.FinalMtbf)}, "
                        + "since stages from one initial MTBF are cumulative. "
                        + "Give the total paid up to each, "
                        + "or start each stage at the MTBF where the last ended."
                );
            }
        }

        return history.With(stages);
    }

    private static CostRecord[] Chained(CostRecord[] stages, InputFile file, bool headedCumulative)
    {
        if (stages.Zip(stages.Skip(1)).Any(pair => pair.Second.InitialMtbf != pair.First.FinalMtbf))
        {
            throw file.Refusal(
                "the stages start from different MTBFs. "
                    + "Start them all from the period's initial MTBF, with the total paid up to each, "
                    + "or start each where the last ended, with its own cost."
            );
        }

        double paid = 0;
        List<CostRecord> sums = [];
        foreach (CostRecord stage in stages)
        {
            paid = headedCumulative ? stage.Cost : paid + stage.Cost;
            sums.Add(
                new CostRecord(stage.Program, stages[0].InitialMtbf, stage.FinalMtbf, paid)
                {
                    CostYear = stage.CostYear,
                }
            );
        }

        // Costs that rise from stage to stage could be running totals already.
        if (!headedCumulative)
        {
            file.Remarks.Warnings.Add(
                new Warning(
                    "stages_added",
                    $"{file.Name}: each stage starts where the last ended, so their costs were added, "
                        + $"to {Money.Dollars(paid)}. If they are running totals, head the column 'cumulative cost'."
                )
                {
                    DoubtsReading = stages.Zip(stages.Skip(1)).All(pair => pair.Second.Cost > pair.First.Cost),
                }
            );
        }

        return [.. sums];
    }
}
