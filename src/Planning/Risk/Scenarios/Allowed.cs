using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>
/// The values that one input may take. The model and the scenario reader check against the same ones.
/// </summary>
internal sealed record Allowed(double Least, double Most, bool Whole = false)
{
    public const int MostSubsystems = 20;
    public const int MostPriorPoints = 1000;

    public static Allowed Exposure { get; } = new(1e-6, 1e12);

    public static Allowed Threshold { get; } = new(0, 1e12);

    public static Allowed Fraction { get; } = new(0, 1);

    public static Allowed TestConfidence { get; } = new(0.5, 0.9999);

    public static Allowed Prototypes { get; } = new(1, 200, Whole: true);

    public static Allowed Spares { get; } = new(0, 1000, Whole: true);

    public static Allowed Shape { get; } = new(0.2, 50);

    public static Allowed Money { get; } = new(0, 1e15);

    public static Allowed Fleet { get; } = new(1, 1e9, Whole: true);

    public static Allowed Years { get; } = new(0, 200);

    public static Allowed GrowthRate { get; } = new(0.05, 0.95);

    public static Allowed Multiple { get; } = new(1, 1000);

    public bool Admits(double value) => value >= Least && value <= Most && (!Whole || double.IsInteger(value));

    public double Check(double value, string name) =>
        Admits(value)
            ? value
            : throw new InvalidInputException(FormattableString.Invariant($"{name} is {value}, but must be {this}."));

    public override string ToString() =>
        $"a {(Whole ? "whole " : "")}number from {Format.Exact(Least)} to {Format.Exact(Most)}";
}
