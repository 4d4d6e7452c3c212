using System.Globalization;

namespace Cordon.Tests.Synthesis;

public class TownPeopleTests
{
    private const string Own = """
        people: 40000, ages: { 0: 0.45, 20: 0.5, 70: 0.05 }, households: { 1: 0.1, 4: 0.6, 8: 0.3 }, women: { 0: 0.4 },
        occupations: { 0: { student: 1 }, 20: { worker: 0.5, homemaker: 0.3, unemployed: 0.2 }, 70: { retired: 1 } }, health_workers: 0.2,
        attributes: { smoker: { values: { y: 0.25, n: 0.75 } } }, household_attributes: { faith: { values: { a: 0.5, b: 0.5 } } }
        """;

    [Theory]
    [InlineData("spain", 2)]
    [InlineData("us", 3)]
    public void Ages_and_households_match_the_references(string profile, int column)
    {
        static double[] Shares(string file, int column)
        {
            double[] counts = [.. File.ReadLines(Repository.SharedData($"reference/{file}.csv")).Skip(1)
                .Select(line => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture))];
            return [.. counts.Select(count => count / counts.Sum())];
        }

        var (town, pyramid, sizes) = (Towns.Large(profile), Shares("age-pyramid-2020", column), Shares($"household-size-{profile}", 1));
        var (ages, households) = (town.Ages(), town.Groups("household"));
        Assert.All(
            pyramid.Index(), band => Assert.Equal(band.Item, ages.Count(age => age / 5 == band.Index) / (double)ages.Length, 0.0005));
        Assert.All(sizes.Index(), size =>
            Assert.Equal(
                size.Item,
                households.Count(home => Math.Min(home.Length, sizes.Length) == size.Index + 1) / (double)households.Count,
                0.002));
    }

    [Fact]
    public void A_users_own_margins_are_met()
    {
        var town = Towns.Of(Own);
        var (ages, jobs, homes, faiths) = (town.Ages(), town.Texts("occupation"), town.Groups("household"), town.Texts("faith"));
        Assert.Equal(0.45, ages.Average(age => age < 20 ? 1 : 0), 0.001);
        Assert.Equal(0.05, ages.Average(age => age is >= 70 and < 75 ? 1 : 0), 0.001);
        Assert.Equal(0.6, homes.Average(home => home.Length == 4 ? 1 : 0), 0.002);
        Assert.All(homes, home => Assert.Contains(home, person => ages[person] >= 18));
        Assert.All(homes, home => Assert.Single(home.Select(person => faiths[person]).Distinct()));
        Statistics.AssertChance(0.4, town.Texts("sex").Select(sex => sex == "female"));
        Statistics.AssertChance(0.25, town.Texts("smoker").Select(smoker => smoker == "y"));
        Statistics.AssertFits(
            jobs.Where((_, person) => ages[person] is >= 20 and < 70),
            new Dictionary<string, double> { ["worker"] = 0.4, ["health"] = 0.1, ["homemaker"] = 0.3, ["unemployed"] = 0.2 });
    }

    [Theory]
    [InlineData("spain")]
    [InlineData("us")]
    public void Households_look_like_families(string profile)
    {
        var town = Towns.Large(profile);
        var (ages, homes) = (town.Ages(), town.Groups("household"));
        var families = homes.ConvertAll(home => home.Select(person => ages[person]).Order().ToArray());
        Assert.All(families, family => Assert.True(family[^1] >= 18));
        Assert.InRange(
            families.Where(family => family[0] < 18).Average(family => family.Any(age => age - family[0] is >= 18 and <= 45) ? 1 : 0),
            0.95,
            1);
        Assert.InRange(families.Where(family => family is [>= 40, _]).Average(pair => pair[1] - pair[0] <= 10 ? 1 : 0), 0.85, 1);
        Assert.InRange(families.Where(family => family is [_, < 18, ..]).Average(family => family[1] - family[0]), 1.5, 5);
        Assert.True(families.Where(family => family.Length == 1).Average(family => family[0]) > ages.Where(age => age >= 18).Average());
    }

    [Fact]
    public void Classes_have_pupils_of_an_age_and_one_teacher_and_workplaces_have_a_heavy_tail()
    {
        var town = Towns.Large("spain");
        var (ages, jobs, schools, workplaces) = (town.Ages(), town.Texts("occupation"), town.Texts("school"), town.Texts("workplace"));
        var classes = town.Groups("class");
        Assert.All(classes, room => Assert.Equal("worker", jobs[Assert.Single(room, person => jobs[person] != "student")]));
        Assert.All(classes, room => Assert.InRange(room.Length, 2, 23));
        Assert.InRange(
            classes.Select(room => room.Where(person => jobs[person] == "student").Select(person => ages[person]))
                .Average(room => room.Max() - room.Min()),
            0,
            1.5);
        Assert.All(jobs.Index(), person =>
            Assert.Equal(
                person.Item is "student" or "worker" or "health" ? 1 : 0,
                (schools[person.Index] == "" ? 0 : 1) + (workplaces[person.Index] == "" ? 0 : 1)));

        // Sizes from 2 with the exponent 1.9: the sum of size^-1.9 puts 65% below 6, and 2% at 100 or more.
        var sizes = town.Groups("workplace").ConvertAll(staff => staff.Length);
        Assert.Equal(0.65, sizes.Average(size => size < 6 ? 1 : 0), 0.05);
        Assert.Equal(0.02, sizes.Average(size => size >= 100 ? 1 : 0), 0.01);
    }

    [Theory]
    [InlineData("network")]
    [InlineData("visits")]
    [InlineData("both")]
    public void The_smallest_towns_have_everyone_housed(string form)
    {
        foreach (int people in (int[])[1, 2, 3, 7, 30])
            Assert.Equal(people, Towns.Of($"people: {people}, seed: {people}, form: {form}").Groups("household").Sum(home => home.Length));
    }
}
