using Cordon.Simulation;

namespace Cordon.Tests.Interventions;

/// <summary>
/// Six people whose illnesses are known beforehand, since nobody transmits: each is latent on the day of their seeding
/// and ill on the three after it. A is ill on days 1 to 3, B on 3 to 5, and E on 8 to 10. Day 0 is a Friday.
/// </summary>
internal static class Street
{
    public const string Contacts = "source,target,layer;A,B,home;C,D,home;D,E,home;A,C,work;A,F,work;B,F,work;E,F,work";

    public const string People =
        "id,age,job,household,region,keen,Care home;A,10,pupil,h1,north,yes,0;B,40,nurse,h1,north,no,0;C,35,nurse,h2,north,yes,0;"
        + "D,70,,h2,south,no,1;E,8,pupil,h2,south,,0;F,,clerk,,south,yes,0";

    public static Model With(string policy, string more = "") => Lab.Model(Contacts, $$"""
        days: 12
        start: 2027-01-01
        disease: { model: seir, transmissibility: 0, latent: 1, infectious: 3 }
        seeds: [{ people: A }, { people: B, day: 2 }, { people: E, day: 7 }]
        interventions: {{policy}}
        {{more}}
        """, people: People);

    /// <summary>The people whom x covers on each day, as digits. It is the second replicate's, so that leftovers would show.</summary>
    public static string Covered(string x, string others = "", string more = "")
    {
        var model = With($"{{ x: {{ {x} }}, {others} }}", more);
        return string.Concat(model.Covered(model.Run(2)[1], "x"));
    }
}
