namespace Cordon;

internal static class Percentage
{
    /// <summary>By way of decimals, so that 0.7% is the very number that 0.007 is, and 7 in 1,000 does not exceed it.</summary>
    public static double Of(double percent) => Math.Abs(percent) is > 1e-10 and < 1e10 ? (double)((decimal)percent / 100) : percent / 100;
}
