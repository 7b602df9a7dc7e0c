namespace RelInvest.Inference;

/// <summary>What ended a test.</summary>
public enum Termination
{
    /// <summary>It ran to a time that did not depend on its failures.</summary>
    Time,

    /// <summary>It stopped at its last failure.</summary>
    Failure,
}
