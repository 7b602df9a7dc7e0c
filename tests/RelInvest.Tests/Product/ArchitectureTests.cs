using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace RelInvest.Tests.Product;

/// <summary>Holds the dependencies to what docs/architecture.md says, by reading the compiled assemblies.</summary>
public class ArchitectureTests
{
    [Theory]
    [InlineData("Numerics", "")]
    [InlineData("Inference", "Numerics")]
    [InlineData("Calibration", "Numerics")]
    [InlineData("Planning", "Numerics Inference Calibration")]
    [InlineData("Data", "Numerics Inference Calibration Planning")]
    [InlineData("Reports", "Numerics Inference Calibration Planning")]
    [InlineData("Workflows", "Numerics Inference Calibration Planning Data Reports")]
    [InlineData("Workbench", "Numerics Inference Data Reports Workflows")]
    public void A_layer_uses_only_the_layers_below_it(string layer, string allowed)
    {
        var used = Load(layer)
            .GetReferencedAssemblies()
            .Select(a => a.Name)
            .Where(name => name.StartsWith("RelInvest", StringComparison.OrdinalIgnoreCase));

        Assert.Empty(used.Except(allowed.Split(' ').Select(name => "RelInvest." + name)));
    }

    [Theory]
    [InlineData("Numerics")]
    [InlineData("Inference")]
    [InlineData("Calibration")]
    [InlineData("Planning")]
    public void A_model_library_touches_no_file_console_or_plot(string layer)
    {
        string[] types = TypesUsedBy(layer);

        Assert.Contains("System.Object", types);
        Assert.DoesNotContain(types, type =>
            Begins(type, "System.IO.", "System.Console", "System.Net.")
            || !Begins(type, "System.", "MathNet.", "RelInvest.", ".")
        );
    }

    [Theory]
    [InlineData("Reports")]
    [InlineData("Workbench")]
    public void Reports_and_the_workbench_make_bytes_and_touch_no_file(string layer) =>
        Assert.Empty(TypesUsedBy(layer).Intersect(["System.IO.File", "System.IO.FileStream", "System.IO.Directory"]));

    [Fact]
    public void Workflows_know_no_console_or_command_line_and_leave_files_to_their_host() =>
        Assert.DoesNotContain(TypesUsedBy("Workflows"), type =>
            Begins(type, "System.Console", "System.CommandLine.", "System.IO.File", "System.IO.Directory")
        );

    [Theory]
    [InlineData("Data")]
    [InlineData("Reports")]
    [InlineData("Workbench")]
    public void The_tools_own_layers_promise_nothing(string layer) => Assert.Empty(Load(layer).GetExportedTypes());

    [Fact]
    public void Workflows_promise_only_a_request_and_its_report() =>
        Assert.Equal(
            ["AnalysisReport", "AnalysisRequest"],
            Load("Workflows").GetExportedTypes().Select(type => type.Name).Order()
        );

    private static Assembly Load(string layer) => Assembly.Load("RelInvest." + layer);

    private static bool Begins(string type, params string[] prefixes) =>
        prefixes.Any(prefix => type.StartsWith(prefix, StringComparison.Ordinal));

    // A nested type has no namespace, so its name here begins with the dot.
    private static string[] TypesUsedBy(string layer)
    {
        using var file = new PEReader(File.OpenRead(Load(layer).Location));
        MetadataReader metadata = file.GetMetadataReader();
        return
        [
            .. metadata
                .TypeReferences.Select(metadata.GetTypeReference)
                .Select(t => $"{metadata.GetString(t.Namespace)}.{metadata.GetString(t.Name)}"),
        ];
    }
}
