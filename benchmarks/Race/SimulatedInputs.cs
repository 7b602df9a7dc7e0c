namespace RelInvest.Race;

/// <summary>Seeded, simulated tables of any size. Each method writes one and returns its path.</summary>
internal sealed class SimulatedInputs(string folder)
{
    private const int Seed = 1;
    private const double LongestWatch = 2500;
    private const double ComponentHours = 20_000,
        FailuresOfComponent = 2;

    public string Folder => folder;

    /// <summary>Weibull lives (shape 1.5, scale 1,000), censored uniformly. Nearly every time is distinct.</summary>
    public string Lives(int rows) =>
        Write($"lives-{rows}", "time,status", rows, (_, random) => Censored(Weibull(random, 1000), random));

    /// <summary>The same lives, each known only to lie between two inspections of its own.</summary>
    public string Intervals(int rows) => Write($"intervals-{rows}", "lower,upper", rows, (_, random) =>
        {
            double life = 1 + Weibull(random, 1000);
            double before = life * (0.99 - (0.4 * random.NextDouble()));
            double after = life * (1.01 + (0.4 * random.NextDouble()));
            return $"{before:0.000000},{after:0.000000}";
        });

    /// <summary>Censored lives at 4 sites, of 3 variants, under a load that differs in nearly every row.</summary>
    public string FactorLives(int rows) =>
        Write($"factors-{rows}", "site,variant,load,time,status", rows, (_, random) =>
        {
            int site = random.Next(4);
            int variant = random.Next(3);
            double load = 2 + (6 * random.NextDouble());
            double scale = 1500 * Math.Exp((0.2 * variant) - (0.15 * site) - (0.1 * load));
            return $"S{site},V{variant},{load:0.0000},{Censored(Weibull(random, scale), random)}";
        });

    /// <summary>A fleet of items of different ages, of which only a few have failed.</summary>
    public string FieldLives(int rows, int failures) =>
        Write($"field-{rows}", "time,status", rows, (i, random) =>
            $"{1 + (LongestWatch * random.NextDouble()):0.000000},{(i < failures ? 1 : 0)}"
        );

    /// <summary>A power-law process with shape 0.7 over three phases.</summary>
    public string Events(int failures)
    {
        Func<Random, double> next = PowerLaw();
        return Write($"events-{failures}", "phase,time,mode", failures, (i, random) =>
            $"{PhaseOf(i, failures)},{next(random):0.000},M{random.Next(20)}"
        );
    }

    /// <summary>The same process, with each failure scored at one of three levels.</summary>
    public string ScoredEvents(int failures)
    {
        Func<Random, double> next = PowerLaw();
        string[] scores = ["OMF", "EFF", "NEFF"];
        return Write($"scored-{failures}", "tir,phase,miles,score", failures, (i, random) =>
            $"T{i},{PhaseOf(i, failures)},{next(random):0.000},{scores[random.Next(3)]}"
        );
    }

    /// <summary>An .xlsx file of the runs of 50 vehicles over three phases, with a failure every 2,000 miles.</summary>
    public string SortieWorkbook(int rows)
    {
        var random = new Random(Seed);
        object[] Run(int i)
        {
            double miles = Math.Round(20 + (160 * random.NextDouble()), 1);
            return [PhaseOf(i, rows), $"V{random.Next(50)}", miles, Failures(random, miles / 2000)];
        }

        string path = Path.Combine(folder, $"simulated-runs-{rows}.xlsx");
        SimulatedWorkbook.Write(
            path,
            Enumerable.Range(0, rows).Select(Run).Prepend(["phase", "vehicle", "miles", "failures"])
        );
        return path;
    }

    /// <summary>An evaluation file with a measure for each test of a row.</summary>
    public string Evaluation(string data, string[] tests)
    {
        string path = Path.Combine(folder, $"{Path.GetFileNameWithoutExtension(data)}-{tests.Length}.yaml");
        var measures = tests.Select((test, i) => $"  - {{name: M{i}, requirement: 500, where: '{test}'}}");
        File.WriteAllLines(path, [$"file: '{data}'", "measures:", .. measures]);
        return path;
    }

    /// <summary>Every variant in every phase, with failure rates that differ by variant.</summary>
    public string Cells(int variants, int phases) =>
        Write($"cells-{variants}-{phases}", "variant,phase,hours,failures", variants * phases, (i, random) =>
            $"V{i % variants},P{i / variants},1000,{Failures(random, 5 + (i % variants % 7))}"
        );

    /// <summary>Components in series, all with one failure rate.</summary>
    public string Components(int count) =>
        Write($"components-{count}", "component,hours,failures", count, (i, random) =>
            $"C{i},{ComponentHours},{Failures(random, FailuresOfComponent)}"
        );

    /// <summary>
    /// The same components, and a test of the whole system with the failures that they lead one to expect.
    /// </summary>
    public string TestedSystem(int components)
    {
        const double Hours = 200;
        double expected = Hours * components * FailuresOfComponent / ComponentHours;
        string path = Path.Combine(folder, $"simulated-system-{components}.csv");
        File.WriteAllLines(path, [.. File.ReadLines(Components(components)), $"system,{Hours},{expected:0}"]);
        return path;
    }

    /// <summary>Programs whose cost rises with the square of their gain in MTBF.</summary>
    public string Programs(int count) =>
        Write($"programs-{count}", "program,initial_mtbf,final_mtbf,cost,apuc", count, (i, random) =>
        {
            double gain = 0.1 + (2 * random.NextDouble());
            double apuc = 1e6 * Math.Exp(2 * random.NextDouble());
            double cost = (2e5 + (1e6 * gain * gain)) * Math.Exp(random.NextDouble() - 0.5);
            return $"P{i},100,{100 * (1 + gain):0.0},{cost:0},{apuc:0}";
        });

    private static string PhaseOf(int row, int rows) => $"P{(3 * row / rows) + 1}";

    private static double Exponential(Random random) => -Math.Log(1 - random.NextDouble());

    private static double Weibull(Random random, double scale) => scale * Math.Pow(Exponential(random), 1 / 1.5);

    private static string Censored(double life, Random random)
    {
        double watched = LongestWatch * random.NextDouble();
        return $"{Math.Min(life, watched) + 1e-6:0.000000},{(life < watched ? 1 : 0)}";
    }

    // Gives the time of each failure in turn.
    private static Func<Random, double> PowerLaw()
    {
        double expected = 0;
        return random =>
        {
            expected += Exponential(random);
            return 10 * Math.Pow(expected, 1 / 0.7);
        };
    }

    // Binomial with many trials, which is nearly Poisson.
    private static int Failures(Random random, double mean) =>
        Enumerable.Range(0, 1000).Count(_ => random.NextDouble() < mean / 1000);

    private string Write(string name, string header, int rows, Func<int, Random, string> row)
    {
        var random = new Random(Seed);
        string path = Path.Combine(folder, $"simulated-{name}.csv");
        File.WriteAllLines(path, Enumerable.Range(0, rows).Select(i => row(i, random)).Prepend(header));
        return path;
    }
}
