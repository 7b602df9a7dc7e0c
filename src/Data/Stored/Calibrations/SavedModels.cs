using System.Text.Json;
using System.Text.Json.Nodes;
using RelInvest.Calibration;
using RelInvest.Calibration.Fitting;
using RelInvest.Calibration.Prices;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Numerics;

namespace RelInvest.Data.Stored.Calibrations;

/// <summary>
/// Each model as it is stored. Version 2 adds only optional members: the rows' years, what converted them, and doubts.
/// The TAAF and design models are read back as saved, never refitted, so that a file gives the same parameters in every
/// release. The CER has a closed form, and is refitted from its data.
/// </summary>
internal static class SavedModels
{
    private const string Unreachable = "unreachable";

    public static JsonObject Write(Cer cer, CerSummary summary, Confidence confidence, int seed) =>
        new()
        {
            ["parameters"] = new JsonObject
            {
                ["slope"] = cer.Slope,
                ["intercept"] = cer.Intercept,
                ["residual_sd"] = cer.ResidualSd,
                ["smearing_factor"] = summary.SmearingFactor,
            },
            ["bootstrap"] = new JsonObject
            {
                ["resamples"] = summary.Bootstrap.Resamples,
                ["seed"] = seed,
                ["confidence"] = confidence.Level,
                ["intervals"] = new JsonObject
                {
                    ["slope"] = SavedJson.Limits(summary.Bootstrap.Slope),
                    ["intercept"] = SavedJson.Limits(summary.Bootstrap.Intercept),
                },
                ["standard_deviations"] = new JsonObject
                {
                    ["slope"] = summary.Bootstrap.SlopeSd,
                    ["intercept"] = summary.Bootstrap.InterceptSd,
                },
            },
            ["data"] = Write(cer.Data, DollarYears.Doubts(cer)),
        };

    /// <summary>The TAAF model's forms with their summaries, or the design model's one.</summary>
    public static JsonObject Write(
        GrowthCalibration chosen,
        IEnumerable<(GrowthCalibration Model, GrowthSummary Summary)> forms,
        Confidence confidence
    ) =>
        new()
        {
            ["default_form"] = chosen.Form,
            ["fixed_fix_effectiveness"] = chosen.CostForm.FixedEffectiveness,
            ["data"] = Write(chosen.Data, DollarYears.Doubts(chosen.CostForm, chosen.Data)),
            ["forms"] = SavedJson.Array(forms.Select(form => Write(form.Model, form.Summary, confidence))),
        };

    public static CostData ReadData(JsonNode model, string fileName)
    {
        JsonNode data = model.Member("data");
        var money = new MoneyBasis((string?)data["money_unit"] == "dollars", (int?)data["dollar_year"]);
        IEnumerable<JsonNode> doubts = data["doubts"] is null ? [] : data.Items("doubts");
        return new CostData(fileName, data.Items("records").Select(ReadRecord), money)
        {
            ConvertedBy = (string?)data["converted_by"],

            // The doubt of mixed years is worked out again from the rows, so that converting them lifts it.
            Doubts = [.. doubts.Select(ReadDoubt).Where(doubt => doubt.Code != DollarYears.Mixed)],
        };
    }

    public static TaafCalibration ReadTaaf(JsonNode model, string fileName)
    {
        CostData data = ReadData(model, fileName);
        CostForm[] known = Array.ConvertAll(Enum.GetValues<TaafForm>(), form =>
            CostForm.Taaf(form, (double?)model["fixed_fix_effectiveness"])
        );
        return new TaafCalibration(
            [
                .. model
                    .Items("forms")
                    .Select(form => Read(form, known.Single(each => each.Name == (string?)form["name"]), data)),
            ],
            (string?)model.Member("default_form")
        );
    }

    public static GrowthCalibration ReadDesign(JsonNode model, string fileName)
    {
        CostData data = ReadData(model, fileName);
        return Read(
            model.Items("forms").Single(),
            CostForm.Design(data, (double?)model["fixed_fix_effectiveness"]),
            data
        );
    }

    private static CostRecord ReadRecord(JsonNode row) =>
        CostTables.Marked(
            new CostRecord(
                (string)row.Member("program")!,
                (double)row.Member("initial_mtbf"),
                (double)row.Member("final_mtbf"),
                (double)row.Member("cost"),
                (double?)row["apuc"]
            )
            {
                Grade = (int?)row["grade"],
                Score = (double?)row["score"],
                CostYear = (int?)row["cost_year"],
                ApucYear = (int?)row["apuc_year"],
            }
        );

    private static Warning ReadDoubt(JsonNode doubt) =>
        new((string)doubt.Member("code")!, (string)doubt.Member("message")!) { DoubtsReading = true };

    private static JsonObject Write(CostRecord record)
    {
        (string Name, JsonNode? Value)[] members =
        [
            ("program", record.Program),
            ("initial_mtbf", record.InitialMtbf),
            ("final_mtbf", record.FinalMtbf),
            ("cost", record.Cost),
            ("apuc", record.Apuc),
            ("grade", record.Grade),
            ("score", record.Score),
            ("cost_year", record.CostYear),
            ("apuc_year", record.ApucYear),
        ];
        return SavedJson.Object(members.Where(member => member.Value is not null));
    }

    private static JsonObject Write(CostData data, IEnumerable<Warning> doubts)
    {
        JsonArray records = SavedJson.Array(data.Records.Select(Write));
        return new JsonObject
        {
            ["source"] = data.Name,
            ["money_unit"] = data.Money.InDollars ? "dollars" : null,
            ["dollar_year"] = data.Money.DollarYear,
            ["converted_by"] = data.ConvertedBy,
            ["doubts"] = SavedJson.Array(
                doubts.Select(doubt => new JsonObject { ["code"] = doubt.Code, ["message"] = doubt.Message })
            ),
            ["simulated_programs"] = data.SimulatedPrograms,
            ["sha256"] = SavedJson.Hash(records),
            ["records"] = records,
        };
    }

    private static JsonObject Write(GrowthCalibration model, GrowthSummary summary, Confidence confidence)
    {
        CostForm form = model.CostForm;
        double[][] draws = model.KeptDraws.ToArray();
        JsonObject BySlot(Func<int, JsonNode?> value) =>
            SavedJson.Object(form.Free.Select(slot => (form.NameOf(slot), value(slot))));
        return new JsonObject
        {
            ["name"] = form.Name,
            ["parameters"] = BySlot(slot => model.Fit.Parameters[slot]),
            ["mad"] = model.Mad,
            ["cross_validated_mad"] = model.CrossValidatedMad,
            ["confounded"] = SavedJson.Array(model.Fit.Confounded.Select(slot => (JsonNode?)form.NameOf(slot))),
            ["held_out_costs"] = SavedJson.Array(
                model.Fit.HeldOut.Select(cost => cost is double.PositiveInfinity ? (JsonNode?)Unreachable : cost)
            ),
            ["bootstrap"] = new JsonObject
            {
                ["resamples"] = model.Fit.Draws.Length,
                ["seed"] = model.Fit.Seed,
                ["confidence"] = confidence.Level,
                ["intervals"] = BySlot(slot => SavedJson.Limits(summary.ParameterIntervals[form.NameOf(slot)])),
                ["draws"] = BySlot(slot => SavedJson.Array(draws.Select(draw => (JsonNode?)draw[slot]))),
            },
        };
    }

    private static GrowthCalibration Read(JsonNode saved, CostForm form, CostData data)
    {
        JsonNode bootstrap = saved.Member("bootstrap");
        string[] names = Array.ConvertAll(form.Free, form.NameOf);

        // The bootstrap draws of each free parameter, and each program's cost as forecast without it.
        double[][] columns = Array.ConvertAll(names, name =>
            bootstrap.Member("draws").Items(name).Select(value => (double)value).ToArray()
        );
        double?[] heldOut =
        [
            .. saved
                .Member("held_out_costs")
                .AsArray()
                .Select(cost => cost?.GetValueKind() == JsonValueKind.String ? double.PositiveInfinity : (double?)cost),
        ];
        if (
            heldOut.Length != data.Records.Count
            || columns.Any(column => column.Length < 2 || column.Length != columns[0].Length)
        )
        {
            throw new FormatException($"the lists of the {form.Name} form differ in length");
        }

        double[] parameters = Array.ConvertAll(names, name => (double)saved.Member("parameters").Member(name));
        double[] Draw(int index) => form.Vector(Array.ConvertAll(columns, column => column[index]));
        bool IsConfounded(int slot) => saved.Items("confounded").Any(name => (string?)name == form.NameOf(slot));
        var fit = new FormFit(
            form.Vector(parameters),
            heldOut,
            [.. Enumerable.Range(0, columns[0].Length).Select(Draw)],
            (int)bootstrap.Member("seed"),
            [.. form.Free.Where(IsConfounded)]
        );
        return new GrowthCalibration(form, data, fit);
    }
}
