namespace Sparhawk.Domain.CutSets;

/// <summary>The joint HEP of the failed HFEs of a set, and the product of its successes.</summary>
public readonly record struct Joint(int Failed, double Independent, double BeforeFloor, double Hep, double Successes)
{
    public bool Floored => Hep > BeforeFloor;

    public double Factor => Hep * Successes;
}

/// <summary>Multiplies a set's HFEs, one by one, into its <see cref="Joint"/>.</summary>
internal struct JointProduct()
{
    /// <summary>A joint HEP is below the floor only if it is below this share of it, so binary noise is not.</summary>
    public const double FloorMargin = 1 - 1e-12;

    private int failed;
    private double independent = 1;
    private double joint = 1;
    private double smallest = 1;
    private double successes = 1;

    /// <param name="own">The HFE's HEP with no dependence.</param>
    /// <param name="factor">Its HEP given the others that fail in the set.</param>
    public void Fail(double own, double factor)
    {
        failed++;
        independent *= own;
        joint *= factor;
        smallest = double.MinNative(smallest, factor);
    }

    public void Succeed(double hep) => successes *= 1 - hep;

    /// <summary>The floor is for two HFEs or more, and never lifts them above their smallest factor.</summary>
    public readonly Joint WithFloor(double jointFloor)
    {
        var floor = failed < 2 ? 0 : double.MinNative(jointFloor, smallest);
        return new Joint(
            Failed: failed,
            Independent: independent,
            BeforeFloor: joint,
            Hep: joint < floor * FloorMargin ? floor : joint,
            Successes: successes
        );
    }
}
