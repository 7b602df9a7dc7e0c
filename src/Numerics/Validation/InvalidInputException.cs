namespace RelInvest.Numerics;

/// <summary>
/// The input cannot be analysed as given. The message is written for the user and says what would work.
/// </summary>
public sealed class InvalidInputException : ArgumentException
{
    /// <summary>Refuses an input.</summary>
    public InvalidInputException(string message, Exception? innerException = null)
        : base(message, innerException) { }
}
