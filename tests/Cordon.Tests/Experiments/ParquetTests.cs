namespace Cordon.Tests.Experiments;

public sealed class ParquetTests : IDisposable
{
    private readonly Lab lab = new();

    [Theory]
    [InlineData("run", "")]
    [InlineData("experiment", Lab.TwoByTwo + "  disease.transmissibility: { from: 0.04, to: 0.08 }\nsamples: 5")]
    [InlineData("export", "")]
    [InlineData("outbreaks", "", "--p", "0.1", "--q", "0.5", "--runs", "50")]
    public void Every_table_has_the_values_of_its_CSV(string command, string design, params string[] flags)
    {
        string file = lab.Write("s.yaml", Lab.Village + "replicates: 2\noutput: [infections, transitions, reproduction, { by: age, from: [0, 18] }]\n" + design);
        Lab.Run([command, file, "--out", lab["text"], .. flags]);
        Lab.Run([command, file, "--out", lab["typed"], "--format", "parquet", .. flags]);

        Assert.Equal(lab.NamesIn("text").Select(name => name.Replace(".csv", ".parquet", StringComparison.Ordinal)), lab.NamesIn("typed"));
        foreach (string name in lab.NamesIn("typed").Where(name => name.EndsWith(".parquet", StringComparison.Ordinal)))
        {
            string types = string.Join(", ", lab.Query($"SELECT chr(39) || column_type || chr(39) FROM (DESCRIBE FROM 'typed/{name}')"));
            string text = $"read_csv('text/{Path.ChangeExtension(name, ".csv")}', header = true, types = [{types}])";
            Assert.Equal(lab.Query($"DESCRIBE FROM {text}"), lab.Query($"DESCRIBE FROM 'typed/{name}'"));
            Assert.Equal(lab.Query($"FROM {text}"), lab.Query($"FROM 'typed/{name}'"));
        }
    }

    [Fact]
    public void Ids_keep_their_text_and_what_is_missing_is_null()
    {
        lab.Write("contacts.csv", "source,target\n007,7\n7,\"Zoë, \"\"the\"\" first\"\n");
        string file = lab.Write("s.yaml", """
            days: 5
            population: { network: contacts.csv }
            disease: { model: sir, transmissibility: 1, infectious: 1 }
            seeds: [{ people: ["007"] }]
            output: [infections]
            """);
        Lab.Run("run", file, "--out", lab["out"]);
        Lab.Run("run", file, "--out", lab["out"], "--format", "parquet", "--overwrite");
        Assert.Equal(["daily.parquet", "infections.parquet", "report.html", "run.json"], lab.NamesIn("out"));
        Assert.Equal(
            ["007|True|BIGINT", "7|False|BIGINT", "Zoë, \"the\" first|False|BIGINT"],
            lab.Query("SELECT person, infector IS NULL AND layer IS NULL AND infector_episode IS NULL, typeof(infector_episode) FROM 'out/infections.parquet'"));
    }

    public void Dispose() => lab.Dispose();
}
