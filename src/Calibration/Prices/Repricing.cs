using RelInvest.Calibration.Fitting;

namespace RelInvest.Calibration.Prices;

/// <summary>
/// Data and fitted models in another year's dollars. A sum of an unknown year stays as it is, and stays unknown.
/// </summary>
internal static class Repricing
{
    /// <summary>The data with a year for each sum that has none.</summary>
    public static CostData Dated(this CostData data, int? year) =>
        year is null
            ? data
            : data.With(
                data.DatedRecords.Select(row =>
                    row with
                    {
                        CostYear = row.CostYear ?? year,
                        ApucYear = row.ApucYear ?? year,
                    }
                )
            );

    public static CostData In(this CostData data, PriceLevel? prices)
    {
        if (prices is null || data.Years.All(year => year is null || year == prices.Year))
        {
            return data;
        }

        int? Converted(int? year) => year is null ? null : prices.Year;
        CostRecord Convert(CostRecord row) =>
            row.Scaled(prices.Worth(row.CostYear), row.Apuc is null ? 1 : prices.Worth(row.ApucYear)) with
            {
                CostYear = Converted(row.CostYear),
                ApucYear = Converted(row.ApucYear),
            };
        return data.With(data.DatedRecords.Select(Convert), convertedBy: prices.Index.Description);
    }

    /// <summary>
    /// The CER sees only each row's cost over its APUC, so it needs the index only where the two differ in year.
    /// </summary>
    public static Cer In(this Cer cer, PriceLevel? prices) =>
        prices is not null && DollarYears.DifferWithinRows(cer.Data) ? Cer.Fit(cer.Data.In(prices)) : cer;

    public static GrowthCalibration Dated(this GrowthCalibration model, int? year) =>
        year is null ? model : new(model.CostForm, model.Data.Dated(year), model.Fit);

    /// <summary>
    /// A model whose rows share a year is rescaled, which is exact. One fitted to mixed years is fitted again, with its
    /// own seed.
    /// </summary>
    public static GrowthCalibration In(this GrowthCalibration model, PriceLevel? prices)
    {
        CostForm form = model.CostForm;
        FormFit fit = model.Fit;
        CostData data = model.Data.In(prices);
        if (prices is null || data == model.Data)
        {
            return model;
        }

        CostRecord[] rows = [.. model.Data.DatedRecords];
        if (rows.Any(row => row.CostYear != rows[0].CostYear || (form.UsesApuc && row.ApucYear != rows[0].ApucYear)))
        {
            return GrowthCalibration.Of(form, data, new Resampling { Resamples = fit.Draws.Length, Seed = fit.Seed });
        }

        double cost = prices.Worth(rows[0].CostYear);
        double apuc = form.UsesApuc ? prices.Worth(rows[0].ApucYear) : 1;
        double[] Rescaled(double[] vector)
        {
            double[] scaled = [.. vector];
            scaled[Slot.Setup] *= cost;
            scaled[Slot.Operating] *= cost / Math.Pow(apuc, vector[Slot.OperatingExponent]);
            scaled[Slot.Fix] *= cost / Math.Pow(apuc, vector[Slot.FixExponent]);
            return scaled;
        }

        return new GrowthCalibration(
            form,
            data,
            fit with
            {
                Parameters = Rescaled(fit.Parameters),
                HeldOut = Array.ConvertAll(fit.HeldOut, sum => sum * cost),
                Draws = Array.ConvertAll(fit.Draws, Rescaled),
            }
        );
    }
}
