using RelInvest.Calibration.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>The forms of the TAAF model calibrated on the same programs, and the one that estimates use.</summary>
public sealed class TaafCalibration
{
    /// <summary>The fix effectiveness that AMSAA suggested to LMI.</summary>
    public const double UsualFixEffectiveness = 0.75;

    internal TaafCalibration(IReadOnlyList<GrowthCalibration> forms, string? chosen)
    {
        Forms = forms;

        // Rounded, so that of forms which predict equally well the simplest is taken.
        Best = forms
            .OrderBy(form => Math.Round(form.CrossValidatedMad, 7))
            .ThenBy(form => form.CostForm.Free.Length)
            .First();
        Default = chosen is null ? Best : Find(chosen);
    }

    /// <summary>The forms that the data can fit.</summary>
    public IReadOnlyList<GrowthCalibration> Forms { get; }

    /// <summary>
    /// The form with the least error on programs left out. Choosing it on the same data flatters that error.
    /// </summary>
    public GrowthCalibration Best { get; }

    /// <summary>The form that estimates use: the best, unless another was named.</summary>
    public GrowthCalibration Default { get; }

    /// <summary>Calibrates every form that the data allow. A null fix effectiveness is fitted.</summary>
    public static TaafCalibration Fit(
        CostData data,
        double? fixEffectiveness = UsualFixEffectiveness,
        Resampling? resampling = null,
        TaafForm? defaultForm = null
    )
    {
        CostForm[] forms =
        [
            .. Enum.GetValues<TaafForm>()
                .Select(form => CostForm.Taaf(form, fixEffectiveness))
                .Where((form, i) => i == 0 || FormFitter.Obstacle(form, data) is null),
        ];
        Resampling Share(int i) =>
            resampling?.Progress is { } whole
                ? resampling with
                {
                    Progress = new PartProgress(whole, i, forms.Length),
                }
                : resampling ?? new Resampling();
        return new TaafCalibration(
            [.. forms.Select((form, i) => GrowthCalibration.Of(form, data, Share(i)))],
            defaultForm is { } named ? CostForm.NameOf(named) : null
        );
    }

    /// <summary>One form's calibration.</summary>
    public GrowthCalibration Form(TaafForm form) => Find(CostForm.NameOf(form));

    /// <summary>The same calibration with each form restated, as in another year's dollars.</summary>
    internal TaafCalibration Select(Func<GrowthCalibration, GrowthCalibration> restate) =>
        new([.. Forms.Select(restate)], Default.Form);

    /// <summary>Each form that could not be fitted, and why.</summary>
    internal IEnumerable<(string Name, string Reason)> Unfitted() =>
        from form in Enum.GetValues<TaafForm>().Select(form => CostForm.Taaf(form, Best.CostForm.FixedEffectiveness))
        where Forms.All(fitted => fitted.Form != form.Name)
        select (form.Name, FormFitter.Obstacle(form, Best.Data) ?? "It was not calibrated.");

    private GrowthCalibration Find(string name) =>
        Forms.FirstOrDefault(form => form.Form == name)
        ?? throw new InvalidInputException(
            $"{Best.Data.Name}: the TAAF model has no {name} form. "
                + $"{Unfitted().FirstOrDefault(form => form.Name == name).Reason} "
                + $"Choose {Format.List(Forms.Select(form => form.Form), "or")}."
        );

    private sealed class PartProgress(IProgress<double> whole, int part, int parts) : IProgress<double>
    {
        public void Report(double value) => whole.Report((part + value) / parts);
    }
}
