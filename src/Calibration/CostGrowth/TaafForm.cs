namespace RelInvest.Calibration;

/// <summary>How the cost of test, analyze and fix (TAAF) depends on the effort τ.</summary>
public enum TaafForm
{
    /// <summary>aτ + b·ln(1 + τ): LMI's Eq. 3-2.</summary>
    Basic,

    /// <summary>aτ + (b/initial MTBF)·ln(1 + τ): LMI's Eq. D-9.</summary>
    InitialMtbf,

    /// <summary>The basic form with a and b each a power of APUC, after Lee and Long.</summary>
    Apuc,

    /// <summary>The basic form plus a cost that is paid once.</summary>
    Setup,
}
