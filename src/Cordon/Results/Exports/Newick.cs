using System.Globalization;
using Cordon.Simulation;
using Cordon.Simulation.Recording;

namespace Cordon.Results.Exports;

/// <summary>
/// One tree for each replicate. Every node is a case, under a root on day 0 that joins the seeds, and a branch is the days
/// from one infection to the next. It walks by links and not by recursion, so a chain can be as long as the population.
/// </summary>
internal sealed class Newick(Model model, Stream stream) : IExport
{
    private const int None = Lineage.None;

    private readonly StreamWriter text = new(stream, bufferSize: 1 << 16);
    private readonly Lineage lineage = new(model.Population.People);
    private readonly bool hasEpisodes = model.Disease.HasEpisodes;

    public void Add(History history)
    {
        int[] parents = lineage.Parents(history);
        int root = parents.Length;
        var (firstChild, sibling) = (new int[root + 1], new int[root]);
        Array.Fill(firstChild, None);
        for (int index = root - 1; index >= 0; index--)
        {
            parents[index] = parents[index] == None ? root : parents[index];
            (sibling[index], firstChild[parents[index]]) = (firstChild[parents[index]], index);
        }

        for (int node = Descend(root); node != root;)
        {
            Label(history.Infections.Items[node]);
            text.Write(sibling[node] == None ? ')' : ',');
            node = sibling[node] == None ? parents[node] : Descend(sibling[node]);
        }

        text.Write(string.Create(CultureInfo.InvariantCulture, $"'replicate {history.Replicate}';\n"));

        int Descend(int node)
        {
            for (; firstChild[node] != None; node = firstChild[node])
                text.Write('(');
            return node;
        }
    }

    public void Finish() => text.Dispose();

    private void Label(Infection infection)
    {
        // Outside quotes an underscore is a blank, and much else is syntax. Not even quotes can hold a line end.
        string id = model.Population.Ids[infection.Case.Person];
        string label = hasEpisodes ? string.Create(CultureInfo.InvariantCulture, $"{id}/{infection.Case.Episode}") : id;
        bool isPlain = label.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '/');
        text.Write(isPlain ? label : $"'{Wording.Printable(label).Replace("'", "''", StringComparison.Ordinal)}'");
        text.Write(string.Create(CultureInfo.InvariantCulture, $":{infection.Case.InfectedOn - infection.Infector.InfectedOn}"));
    }
}
