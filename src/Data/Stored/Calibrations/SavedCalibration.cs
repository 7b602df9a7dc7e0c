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
/// A file of calibrated models. Every later release must open what an earlier one wrote, so any change to its content
/// raises <see cref="Version"/> and adds a fixture to the tests. Each model carries a checksum, and all are checked
/// when the file is opened.
/// </summary>
internal sealed class SavedCalibration
{
    public const int Version = 2;

    private const string FormatName = "relinvest-calibration";
    private const string Checksum = "checksum";
    private const int MostBytes = 64 << 20;

    private readonly InputFile file;
    private readonly JsonObject models;

    private SavedCalibration(InputFile file, JsonObject models)
    {
        this.file = file;
        this.models = models;
    }

    public string Name => file.Name;

    /// <summary>Whether a file that may be a table is a saved calibration.</summary>
    public static bool Is(InputFile file) => file.Bytes is [(byte)'{', ..] or [0xEF, 0xBB, 0xBF, (byte)'{', ..];

    /// <exception cref="InvalidInputException">
    /// It is not a calibration, is damaged, or is from a newer release.
    /// </exception>
    public static SavedCalibration Read(InputFile file)
    {
        int start = file.Bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        ReadOnlyMemory<byte> text = file.Bytes.AsMemory(start);
        if (text.Length > MostBytes || text.Span.TrimStart(" \t\r\n"u8) is not [(byte)'{', ..])
        {
            throw NotOurs(file);
        }

        return Checked(file, () =>
        {
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
            JsonNode root = JsonNode.Parse(text.Span, documentOptions: strict)!;
            CheckFormat(file, root);
            return new SavedCalibration(file, Verified(root.Member("models").AsObject()));
        });
    }

    /// <summary>The calibration that saving to a path would add to, if there is one.</summary>
    /// <exception cref="InvalidInputException">Anything else is there.</exception>
    public static SavedCalibration? ToUpdate(string path)
    {
        Guard.That(
            path is not ("-" or "") && !Datasets.IsNamed(path),
            $"--save is '{path}', but must name a file, such as calibration.json."
        );
        if (!Path.Exists(path))
        {
            return null;
        }

        Guard.That(
            new FileInfo(path) is not { Exists: true, Length: 0 },
            $"{path}: this file is empty, so it may be a damaged calibration. It was left untouched. "
                + "Delete it, or save to another name."
        );
        return Read(InputFile.Open(path, Stream.Null));
    }

    /// <summary>Writes one model into the file, which keeps its others, even those saved at the same moment.</summary>
    /// <returns>The programs of the model that this one replaced, if there was one.</returns>
    /// <exception cref="InvalidInputException">The file is not a calibration, or cannot be written.</exception>
    public static CostData? Save(string path, CostModelKind kind, JsonObject model, string toolVersion)
    {
        CostData? replaced = null;
        AtomicFile.Write(path, stream =>
        {
            // The file is read here, while no other run can write it.
            SavedCalibration? earlier = ToUpdate(path);
            replaced = earlier?.Data(kind);
            Write(stream, earlier, kind, model, toolVersion);
        });
        return replaced;
    }

    /// <summary>Writes a calibration of one model, with the other models of an earlier one.</summary>
    public static void Write(
        Stream stream,
        SavedCalibration? earlier,
        CostModelKind kind,
        JsonObject model,
        string toolVersion
    )
    {
        model["tool_version"] = toolVersion;
        model[Checksum] = SavedJson.Hash(model);
        var models = new JsonObject();
        foreach (CostModelKind each in Enum.GetValues<CostModelKind>())
        {
            if ((each == kind ? model : earlier?.models[KeyOf(each)]?.DeepClone()) is { } kept)
            {
                models[KeyOf(each)] = kept;
            }
        }

        var root = new JsonObject
        {
            ["format"] = FormatName,
            ["version"] = Version,
            ["models"] = models,
        };
        var layout = new JsonWriterOptions
        {
            Indented = true,
            IndentSize = 1,
            NewLine = "\n",
        };
        using (var json = new Utf8JsonWriter(stream, layout))
        {
            root.WriteTo(json);
        }

        stream.WriteByte((byte)'\n');
    }

    public static string KeyOf(CostModelKind kind) =>
        kind switch
        {
            CostModelKind.Cer => "cer",
            CostModelKind.Taaf => "taaf",
            _ => "design",
        };

    public CostData? Data(CostModelKind kind) => Model(kind, model => SavedModels.ReadData(model, Name));

    public Cer? Cer() => Data(CostModelKind.Cer) is { } data ? RelInvest.Calibration.Cer.Fit(data) : null;

    public TaafCalibration? Taaf() => Model(CostModelKind.Taaf, model => SavedModels.ReadTaaf(model, Name));

    public GrowthCalibration? Design() => Model(CostModelKind.Design, model => SavedModels.ReadDesign(model, Name));

    /// <summary>The refusal of a file that lacks the model wanted.</summary>
    public InvalidInputException Lacks(CostModelKind kind) =>
        file.Refusal(
            $"this calibration holds no {KeyOf(kind)} model, only {Format.List(models.Select(model => model.Key))}. "
                + $"Add one with 'relinvest calibrate {KeyOf(kind)} --save'."
        );

    private static void CheckFormat(InputFile file, JsonNode root)
    {
        if (root["format"]?.ToString() != FormatName)
        {
            throw NotOurs(file);
        }

        int version = (int)root.Member("version");
        if (version > Version)
        {
            throw file.Refusal(
                $"this calibration is in format version {version}, from a newer RelInvest; this one reads up to "
                    + $"version {Version}. It was left untouched. Update RelInvest, or use another file."
            );
        }

        if (version < 1)
        {
            throw new FormatException($"there is no format version {version}");
        }
    }

    private static InvalidInputException NotOurs(InputFile file) =>
        file.Refusal(
            "this is not a saved calibration, or it is damaged. It was left untouched. "
                + "Make one with 'relinvest calibrate cer --save FILE', under a new name."
        );

    private static JsonObject Verified(JsonObject models)
    {
        foreach (var (name, model) in models)
        {
            bool known = Enum.GetValues<CostModelKind>().Any(kind => KeyOf(kind) == name);
            if (!known || model is null || (string?)model[Checksum] != SavedJson.Hash(model, except: Checksum))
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
                JsonException { LineNumber: { } line } => $"its JSON breaks off or goes wrong at line {line + 1}",
                JsonException => "its JSON breaks off or goes wrong",
                FormatException { Source: "RelInvest.Data" } => fault.Message,
                _ => "a value in it is of the wrong kind",
            };
            throw file.Refusal(
                $"this saved calibration is damaged: {detail}. It was left untouched. "
                    + "Restore it from a copy, or calibrate again and save to a new name."
            );
        }
    }

    private T? Model<T>(CostModelKind kind, Func<JsonNode, T> read)
        where T : class => models[KeyOf(kind)] is { } model ? Checked(file, () => read(model)) : null;
}
