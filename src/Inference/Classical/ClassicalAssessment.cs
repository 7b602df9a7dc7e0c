using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.Classical;

/// <summary>Exact results for each phase, their comparison, and what may be pooled.</summary>
public sealed class ClassicalAssessment
{
    /// <summary>A fleet of more units than this gets no result for each.</summary>
    internal const int MostUnits = 1_000;

    private ClassicalAssessment(TestLog log, Question question)
    {
        Guard.That(
            question.Units is null || question.Mission is not null,
            "--units needs --mission: the exposure of each unit in one mission."
        );
        question.CheckFor(log.PassFail);
        Question = question;
        PassFail = log.PassFail;
        PhaseResult ResultOf(IGrouping<string, TestCell> cells)
        {
            // Only the last phase can have ended at a failure.
            Termination termination = cells.Key == log.Phases[^1] ? log.Termination : Termination.Time;
            return new PhaseResult(
                cells.Key,
                cells.Sum(c => c.Exposure),
                cells.Sum(c => c.Failures),
                log.PassFail,
                termination,
                question
            );
        }

        Phases = [.. log.Cells.GroupBy(c => c.Phase).Select(ResultOf)];
        Assessed = Find(question.Phase, "--phase") ?? Phases.Last(p => p.Exposure > 0);
        PhaseResult baseline = Find(question.Baseline, "--baseline") ?? Phases.First(p => p.Exposure > 0);
        Baseline = baseline.Name;
        Comparisons =
        [
            .. Phases
                .Where(p => p.Exposure > 0 && p.Name != Baseline)
                .Select(p => PhaseComparison.Of(p, baseline, question)),
        ];

        PhaseResult Together(string name, IReadOnlyList<PhaseResult> parts) =>
            new(
                name,
                parts.Sum(p => p.Exposure),
                parts.Sum(p => p.Failures),
                log.PassFail,
                parts[^1].Termination,
                question
            );
        Pooled = Together("All phases", Phases);
        Pooling = Pooling.Of(Phases, Assessed, baseline, question, parts =>
            Together(Format.List(parts.Select(p => p.Name)), parts)
        );
        if (question.Pool.Count > 0)
        {
            PhaseResult[] chosen = [.. Phases.Intersect(question.Pool.Select(name => Find(name, "--pool")!))];
            Guard.That(
                chosen.Length > 1,
                $"--pool needs two or more phases, such as --pool "
                    + $"\"{string.Join(',', Phases.TakeLast(2).Select(p => p.Name))}\"."
            );
            Pooling = Pooling.Choosing(chosen, Together(Format.List(chosen.Select(p => p.Name)), chosen), question);
        }

        // One part's last failure did not end the others' test.
        PhaseResult Part(string name, TestCell cell) =>
            new(name, cell.Exposure, cell.Failures, log.PassFail, Termination.Time, question);
        PhaseResult[] Whole(PhaseResult[] parts) =>
            parts is [var only]
                ? [new(only.Name, only.Exposure, only.Failures, log.PassFail, Assessed.Termination, question)]
                : parts;
        IEnumerable<TestCell> variants = log.Cells.Where(cell =>
            cell.Variant is not null && cell.Phase == Assessed.Name
        );
        Variants = Whole([.. variants.Select(cell => Part(cell.Variant!, cell))]);
        List<PhaseResult> units = [];
        for (int i = 0; i < log.UnitCells.Count && units.Count <= MostUnits; i++)
        {
            (string unit, TestCell cell) = log.UnitCells[i];
            if (cell.Phase == Assessed.Name)
            {
                units.Add(Part(unit, cell));
            }
        }

        Units = units.Count <= MostUnits ? Whole([.. units]) : [];
        ObjectiveVerdict = question.Objective is null
            ? null
            : new PhaseResult(
                Assessed.Name,
                Assessed.Exposure,
                Assessed.Failures,
                log.PassFail,
                Assessed.Termination,
                question with
                {
                    Requirement = question.Objective,
                }
            ).Verdict;
        Mission = MissionContext.Of(Assessed, question);
        Warnings = [.. ClassicalWarnings.Of(this, log)];
    }

    /// <summary>What was asked.</summary>
    public Question Question { get; }

    /// <summary>Whether the test was of pass/fail trials.</summary>
    public bool PassFail { get; }

    /// <summary>Each phase in time order, its variants added together.</summary>
    public IReadOnlyList<PhaseResult> Phases { get; }

    /// <summary>The phase under assessment.</summary>
    public PhaseResult Assessed { get; }

    /// <summary>Its verdict against <see cref="Question.Objective"/>; null with no objective.</summary>
    public Verdict? ObjectiveVerdict { get; }

    /// <summary>Each variant's own result in that phase; empty if the log names none.</summary>
    public IReadOnlyList<PhaseResult> Variants { get; }

    /// <summary>
    /// Each unit's own result in that phase; empty if the log was not read from a table that names them, or has over
    /// 1,000.
    /// </summary>
    public IReadOnlyList<PhaseResult> Units { get; }

    /// <summary>The name of the phase that the others are compared with.</summary>
    public string Baseline { get; }

    /// <summary>Each other phase with exposure against the baseline.</summary>
    public IReadOnlyList<PhaseComparison> Comparisons { get; }

    /// <summary>All phases added together, whether or not <see cref="Pooling"/> allows it.</summary>
    public PhaseResult Pooled { get; }

    /// <summary>What may and may not be pooled.</summary>
    public Pooling Pooling { get; }

    /// <summary>The phase under assessment in terms of the mission; null with no mission.</summary>
    public MissionContext? Mission { get; }

    /// <summary>What to know before relying on the result.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>Assesses a log.</summary>
    /// <exception cref="InvalidInputException">
    /// The question names a phase that the log lacks, puts the objective below the requirement, or asks 1 or more of
    /// pass/fail trials.
    /// </exception>
    public static ClassicalAssessment Of(TestLog log, Question question) => new(log, question);

    private PhaseResult? Find(string? name, string flag)
    {
        if (name is null)
        {
            return null;
        }

        PhaseResult? phase = Phases.FirstOrDefault(p => p.Name == name)
            ?? Phases.FirstOrDefault(p => p.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        Guard.That(
            phase is not null,
            $"{flag} is '{name}', but no phase has that name. The phases are "
                + $"{Format.List(Phases.Take(20).Select(p => p.Name))}."
        );
        Guard.That(phase.Exposure > 0, $"{flag} is '{name}', but that phase has no exposure. Name one that has.");
        return phase;
    }
}
