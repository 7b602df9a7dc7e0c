using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>The system whose improvement is to be priced.</summary>
public sealed record SystemProfile
{
    /// <summary>
    /// The error in a judged fix effectiveness that is assumed unless another is given, as in growth projection.
    /// </summary>
    internal const double UsualFixEffectivenessSd = 0.1;

    /// <summary>A system at its present MTBF, with its average procurement unit cost in dollars.</summary>
    public SystemProfile(double initialMtbf, double? apuc = null)
    {
        InitialMtbf = initialMtbf;
        Apuc = Magnitude.Checked(apuc);
    }

    /// <summary>The present MTBF.</summary>
    public double InitialMtbf
    {
        get;
        init => field = Magnitude.Checked(value, nameof(InitialMtbf));
    }

    /// <summary>The average procurement unit cost, where it is known.</summary>
    public double? Apuc { get; }

    /// <summary>
    /// The share of the present failure rate that is in B modes, which will be fixed. The default is all of it.
    /// </summary>
    public double ManagementStrategy
    {
        get;
        init => field = Guard.Fraction(value, nameof(ManagementStrategy));
    } = 1;

    /// <summary>The fix effectiveness in TAAF, if it is not to be the calibration's.</summary>
    public double? FixEffectiveness
    {
        get;
        init => field = value is { } share ? Guard.Fraction(share, nameof(FixEffectiveness)) : null;
    }

    /// <summary>
    /// How far that value may be off: the standard deviation of an error that all the fixes share, and of another that
    /// is each fix's own. It is from 0, which takes the value as known, to 0.5; by default 0.1.
    /// </summary>
    public double FixEffectivenessSd
    {
        get;
        init =>
            field = value is >= 0 and <= 0.5
                ? value
                : throw new InvalidInputException("--fef-sd must be from 0 to 0.5, such as 0.1.");
    } = UsualFixEffectivenessSd;

    /// <summary>The discovery rate β in TAAF, for each unit of test time. It gives the schedule.</summary>
    public double? DiscoveryRate
    {
        get;
        init => field = Magnitude.Checked(value, nameof(DiscoveryRate));
    }

    /// <summary>The number of B modes K in TAAF, if they are few. It needs the discovery rate.</summary>
    public int? BModes
    {
        get;
        init => field = value is { } count ? Guard.AtLeast(count, 1, nameof(BModes)) : null;
    }

    /// <summary>The grade, for a design-period model calibrated by grades.</summary>
    public int? Grade { get; init; }

    /// <summary>The scorecard's score, for a design-period model calibrated by scores.</summary>
    public double? Score
    {
        get;
        init => field = Magnitude.Checked(value, nameof(Score));
    }

    /// <summary>α + 1 = λ_B/(Kβ), from Lee and Long's Eq. 5.</summary>
    internal double ModeShape =>
        BModes is { } modes
            ? ManagementStrategy / (InitialMtbf * modes * DiscoveryRate)
                ?? throw new InvalidInputException("The number of B modes needs the discovery rate too.")
            : 0;

    /// <summary>The error in the mean fix effectiveness. Each fix's own averages away over very many modes.</summary>
    internal double MeanFixSd => FixEffectivenessSd * Math.Sqrt(1 + (1.0 / BModes ?? 0));

    /// <summary>A system as a calibration sees it, with the fix effectiveness known.</summary>
    internal static SystemProfile Of(CostRecord record) =>
        new(record.InitialMtbf, record.Apuc)
        {
            Grade = record.Grade,
            Score = record.Score,
            FixEffectivenessSd = 0,
        };

    /// <summary>The system with the middle value of each quantity, from the first of the tables that has it.</summary>
    internal static SystemProfile TypicalOf(params CostData[] tables)
    {
        double? Middle(Func<CostRecord, double?> of)
        {
            foreach (CostData data in tables)
            {
                double[] values = [.. data.Records.Select(of).OfType<double>().Order()];
                if (values.Length > 0)
                {
                    return values[values.Length / 2];
                }
            }

            return null;
        }

        return new SystemProfile(Middle(record => record.InitialMtbf)!.Value, Middle(record => record.Apuc))
        {
            Grade = (int?)Middle(record => record.Grade),
            Score = Middle(record => record.Score),
            FixEffectivenessSd = 0,
        };
    }

    /// <summary>
    /// The system once design work has raised its MTBF. Its A modes are untouched, so they are now a larger share.
    /// </summary>
    internal SystemProfile ImprovedTo(double mtbf) =>
        this with
        {
            InitialMtbf = mtbf,
            ManagementStrategy = Math.Max(0, 1 - ((1 - ManagementStrategy) * mtbf / InitialMtbf)),
        };
}
