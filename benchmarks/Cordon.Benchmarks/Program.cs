using Cordon.Benchmarks;

Dictionary<string, (string What, Action<Bench> Run)> suites = new()
{
    ["peers"] = ("A million people beside the yardstick and graph-tool; weights and layers; reading text", EngineSuites.Peers),
    ["scaling"] = ("Ten times the people, two threads, and a small outbreak", EngineSuites.Scaling),
    ["city"] = ("16 million people with 900 million contacts; needs 8 GB of memory and 7 GB of disk", EngineSuites.City),
    ["policy"] = ("What interventions cost, and what pairing gains", PolicySuite.Run),
};

if (args.Length == 0 || !args.All(suites.ContainsKey))
{
    Console.Error.WriteLine("usage: ./bench SUITE...");
    foreach (var (name, suite) in suites)
        Console.Error.WriteLine($"  {name,-10} {suite.What}");
    return 2;
}

foreach (string name in args)
{
    Console.WriteLine($"== {name}");
    using var bench = new Bench();
    suites[name].Run(bench);
}

return 0;
