namespace RelInvest.Race;

/// <summary>Seeded, simulated tables of any size. Each method writes one and returns its path.</summary>
internal sealed class SimulatedInputs(string folder)
{
    /// <summary>Weibull lives (shape 1.5, scale 1,000) with uniform right-censoring. Six decimals make nearly every time distinct.</summary>
    public string Lives(int rows) => Write($"lives-{rows}", "time,status", rows, (_, random) =>
    {
        double life = 1000 * Math.Pow(Exponential(random), 1 / 1.5), watched = 2500 * random.NextDouble();
        return $"{Math.Min(life, watched) + 1e-6:0.000000},{(life < watched ? 1 : 0)}";
    });

    /// <summary>The same lives at 4 sites, of 3 variants, under a load that differs in nearly every row.</summary>
    public string FactorLives(int rows) => Write($"factors-{rows}", "site,variant,load,time,status", rows, (_, random) =>
    {
        (int site, int variant, double load) = (random.Next(4), random.Next(3), 2 + (6 * random.NextDouble()));
        double life = 1500 * Math.Exp((0.2 * variant) - (0.15 * site) - (0.1 * load)) * Math.Pow(Exponential(random), 1 / 1.5);
        double watched = 2500 * random.NextDouble();
        return $"S{site},V{variant},{load:0.0000},{Math.Min(life, watched) + 1e-6:0.000000},{(life < watched ? 1 : 0)}";
    });

    /// <summary>A fleet of items of different ages, of which only a few have failed.</summary>
    public string FieldLives(int rows, int failures) =>
        Write($"field-{rows}", "time,status", rows, (i, random) => $"{1 + (2500 * random.NextDouble()):0.000000},{(i < failures ? 1 : 0)}");

    /// <summary>A power-law process with shape 0.7 over three phases.</summary>
    public string Events(int failures)
    {
        double expected = 0;
        return Write($"events-{failures}", "phase,time,mode", failures, (i, random) =>
            $"P{(3 * i / failures) + 1},{10 * Math.Pow(expected += Exponential(random), 1 / 0.7):0.000},M{random.Next(20)}");
    }

    /// <summary>The same process, with each failure scored at one of three levels.</summary>
    public string ScoredEvents(int failures)
    {
        double expected = 0;
        string[] scores = ["OMF", "EFF", "NEFF"];
        return Write($"scored-{failures}", "tir,phase,miles,score", failures, (i, random) =>
            $"T{i},P{(3 * i / failures) + 1},{10 * Math.Pow(expected += Exponential(random), 1 / 0.7):0.000},{scores[random.Next(3)]}");
    }

    /// <summary>An evaluation file with a measure for each test of a row.</summary>
    public string Evaluation(string data, string[] tests)
    {
        string path = Path.Combine(folder, $"{Path.GetFileNameWithoutExtension(data)}-{tests.Length}.yaml");
        File.WriteAllLines(path, [$"file: '{data}'", "measures:", .. tests.Select((test, i) => $"  - {{name: M{i}, requirement: 500, where: '{test}'}}")]);
        return path;
    }

    public string Cells(int variants, int phases) => Write($"cells-{variants}-{phases}", "variant,phase,hours,failures", variants * phases, (i, random) =>
        $"V{i % variants},P{i / variants},1000,{Failures(random, 5 + (i % variants % 7))}");

    public string Components(int count) => Write($"components-{count}", "component,hours,failures", count, (i, random) => $"C{i},20000,{Failures(random, 2)}");

    public string Programs(int count) => Write($"programs-{count}", "program,initial_mtbf,final_mtbf,cost,apuc", count, (i, random) =>
    {
        double gain = 0.1 + (2 * random.NextDouble()), apuc = 1e6 * Math.Exp(2 * random.NextDouble());
        return $"P{i},100,{100 * (1 + gain):0.0},{(2e5 + (1e6 * gain * gain)) * Math.Exp(random.NextDouble() - 0.5):0},{apuc:0}";
    });

    private static double Exponential(Random random) => -Math.Log(1 - random.NextDouble());

    private static int Failures(Random random, double mean) => Enumerable.Range(0, 1000).Count(_ => random.NextDouble() < mean / 1000);

    private string Write(string name, string header, int rows, Func<int, Random, string> row)
    {
        var random = new Random(1);
        string path = Path.Combine(folder, $"simulated-{name}.csv");
        File.WriteAllLines(path, Enumerable.Range(0, rows).Select(i => row(i, random)).Prepend(header));
        return path;
    }
}
