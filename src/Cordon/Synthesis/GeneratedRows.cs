using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Synthesis;

/// <summary>A graph's contacts, each with a layer and a weight drawn from the key of its pair.</summary>
internal sealed class GeneratedRows : IContactRows
{
    private const int BatchContacts = 1 << 15;

    private readonly Wiring wiring;
    private readonly Key key;
    private readonly int people;
    private readonly int batchPeople;
    private readonly Distribution? layerLaw;
    private readonly Distribution?[] weightLaws;

    /// <summary>The recipe's layers must be in the order of their names.</summary>
    public GeneratedRows(NetworkRecipe recipe, Wiring wiring, Key key)
    {
        (this.wiring, this.key, people) = (wiring, key, recipe.People);
        batchPeople = (int)Math.Ceiling(BatchContacts / (1 + (recipe.Model.ExpectedContacts(people) / people)));
        layerLaw = recipe.Layers.Count > 1 ? Distribution.Table([.. recipe.Layers.Select(layer => layer.Share)]) : null;
        weightLaws = WeightLaws(recipe);
    }

    public int Batches => ((people - 1) / batchPeople) + 1;

    /// <summary>The law of the weights in each layer.</summary>
    public static Distribution?[] WeightLaws(NetworkRecipe recipe) =>
        [.. recipe.Layers.Select(layer => layer.Weight ?? recipe.Weight).DefaultIfEmpty(recipe.Weight)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int batch, Buffer<ContactRow> rows)
    {
        var partners = new Buffer<int>();
        int end = (int)Math.Min(people, (batch + 1L) * batchPeople);
        for (int person = batch * batchPeople; person < end; person++)
        {
            partners.Clear();
            wiring.AddPartners(person, partners);
            var own = key.At(person);
            foreach (int partner in partners.Items)
            {
                int layer = layerLaw?.Draw(own.At(2L * partner)) ?? 0;
                int weight = weightLaws[layer]?.Draw(own.At((2L * partner) + 1)) ?? 1;
                rows.Add(new ContactRow(person, partner, weight, (byte)layer));
            }
        }
    }
}
