using Cordon.Diseases;

namespace Cordon.Simulation.Transmission;

/// <summary>
/// A proposed transmission, and the one message between the owners of blocks. A contact of weight w has a Poisson
/// process of intensity w along an axis of heights. It transmits today if a point lies below its true rate, and the
/// height as a share of that rate is the time of day. An attempt is such a point.
/// </summary>
internal struct Attempt
{
    public Case Source;

    public int Target;

    /// <summary>In hazard per unit of weight.</summary>
    public float Height;

    /// <summary>The source's, with their interventions.</summary>
    public float Infectivity;

    /// <summary>The source's contact factor for the layer.</summary>
    public float Factor;

    /// <summary>Tells the source's contacts apart.</summary>
    public int Contact;

    public byte Layer;
}
