using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using RelInvest.Calibration;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Sources;
using RelInvest.Data.Writing;
using RelInvest.Numerics;

namespace RelInvest.Data.Stored.Calibrations;

/// <summary>
/// A file of calibrated models. Every later release must open what an earlier one wrote, so any change to its content raises
/// <see cref="Version"/> and adds a fixture to the tests. Each model carries a checksum, and all are checked when the file is opened.
/// </summary>
internal sealed class SavedCalibration
{
    public const int Version = 2;

    private const string FormatName = "relinvest-calibration";
    private const string Checksum = "checksum";
    private const int MostBytes = 64 << 20;

    private readonly InputFile file;
    private readonly JsonObject models;

    private SavedCalibration(InputFile file, JsonObject models) => (this.file, this.models) = (file, models);

    public string Name => file.Name;

    /// <summary>Whether a file that may be a table is a saved calibration.</summary>
    public static bool Is(InputFile file) => file.Bytes is [(byte)'{', ..] or [0xEF, 0xBB, 0xBF, (byte)'{', ..];

    public static SavedCalibration Read(InputFile file)
    {
        ReadOnlySpan<byte> text = file.Bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? file.Bytes.AsSpan(3) : file.Bytes;
        if (text.Length > MostBytes || text.TrimStart(" \t\r\n"u8) is not [(byte)'{', ..])
        {
            throw NotOurs(file);
        }

        int start = file.Bytes.Length - text.Length;
        return Checked(file, () =>
        {
            JsonNode root = JsonNode.Parse(file.Bytes.AsSpan(start), documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false })!;
            int version = root["format"]?.ToString() == FormatName ? (int)root.Member("version") : throw NotOurs(file);
            return version switch
            {
                > Version => throw file.Refusal(
                    $"this calibration is in format version {version}, from a newer RelInvest; this one reads up to version {Version}. "
                    + "It was left untouched. Update RelInvest, or use another file."),
                < 1 => throw new FormatException($"there is no format version {version}"),
                _ => new SavedCalibration(file, Verified(root.Member("models").AsObject())),
            };
        });
    }

    /// <summary>The calibration that saving to a path would add to, if there is one. Anything else there is refused.</summary>
    public static SavedCalibration? ToUpdate(string path)
    {
        Guard.That(path is not ("-" or "") && !path.StartsWith(Datasets.Prefix, StringComparison.Ordinal),
            $"--save is '{path}', but must name a file, such as calibration.json.");
        Guard.That(!Path.Exists(path) || Directory.Exists(path) || new FileInfo(path).Length > 0,
            $"{path}: this file is empty, so it may be a damaged calibration. It was left untouched. Delete it, or save to another name.");
        return Path.Exists(path) ? Read(InputFile.Open(path, Stream.Null)) : null;
    }

    /// <summary>Writes one model into the file, which keeps its others.</summary>
    public static void Save(string path, CostModelKind kind, JsonObject model, string toolVersion)
    {
        model["tool_version"] = toolVersion;
        model[Checksum] = SavedJson.Hash(model);
        JsonObject? others = ToUpdate(path)?.models;
        var root = new JsonObject
        {
            ["format"] = FormatName,
            ["version"] = Version,
            ["models"] = SavedJson.Object(Enum.GetValues<CostModelKind>()
                .Select(each => (Name: KeyOf(each), Model: each == kind ? model : others?[KeyOf(each)]?.DeepClone())).Where(entry => entry.Model is not null)),
        };
        AtomicFile.Write(path, stream =>
        {
            using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, IndentSize = 1, NewLine = "\n" }))
            {
                root.WriteTo(json);
            }

            stream.WriteByte((byte)'\n');
        });
    }

    public static string KeyOf(CostModelKind kind) => kind switch { CostModelKind.Cer => "cer", CostModelKind.Taaf => "taaf", _ => "design" };

    public CostData? Data(CostModelKind kind) => Model(kind, model => SavedModels.ReadData(model, Name));

    public Cer? Cer() => Data(CostModelKind.Cer) is { } data ? RelInvest.Calibration.Cer.Fit(data) : null;

    public TaafCalibration? Taaf() => Model(CostModelKind.Taaf, model => SavedModels.ReadTaaf(model, Name));

    public GrowthCalibration? Design() => Model(CostModelKind.Design, model => SavedModels.ReadDesign(model, Name));

    /// <summary>The refusal of a file that lacks the model wanted.</summary>
    public InvalidInputException Lacks(CostModelKind kind) => file.Refusal(
        $"this calibration holds no {KeyOf(kind)} model, only {Format.List(models.Select(model => model.Key))}. "
            + $"Add one with 'relinvest calibrate {KeyOf(kind)} --save'.");

    private static InvalidInputException NotOurs(InputFile file) =>
        file.Refusal("this is not a saved calibration, or it is damaged. It was left untouched. Make one with 'relinvest calibrate cer --save FILE', "
            + "under a new name.");

    private static JsonObject Verified(JsonObject models)
    {
        foreach (var (name, model) in models)
        {
            if (model is null || !Enum.GetValues<CostModelKind>().Any(kind => KeyOf(kind) == name)
                || (string?)model[Checksum] != SavedJson.Hash(model, except: Checksum))
            {
                throw new FormatException("a model in it no longer matches its checksum");
            }
        }

        return models.Count > 0 ? models : throw new FormatException("it holds no model");
    }

    // JsonNode reports a value of the wrong kind as an invalid operation.
    private static T Checked<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is JsonException or FormatException or InvalidOperationException)
        {
            string detail = fault switch
            {
                JsonException json => $"its JSON breaks off or goes wrong{(json.LineNumber is { } line ? $" at line {line + 1}" : "")}",
                FormatException { Source: "RelInvest.Data" } => fault.Message,
                _ => "a value in it is of the wrong kind",
            };
            throw file.Refusal($"this saved calibration is damaged: {detail}. It was left untouched. Restore it from a copy, "
                + "or calibrate again and save to a new name.");
        }
    }

    private T? Model<T>(CostModelKind kind, Func<JsonNode, T> read)
        where T : class => models[KeyOf(kind)] is { } model ? Checked(file, () => read(model)) : null;
}
