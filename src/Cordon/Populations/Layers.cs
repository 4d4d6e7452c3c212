namespace Cordon.Populations;

/// <summary>The names of a run's layers. A network without layers has one, whose name is empty.</summary>
internal static class Layers
{
    public static IReadOnlyList<string> Of(ContactNetwork network) => network.LayerNames.Count > 0 ? network.LayerNames : [""];

    public static int Find(IReadOnlyList<string> layers, Name layer) => layers is [""]
        ? throw layer.Place.Error(
            $"There is no layer called {Wording.Quote(layer.Text)}, because this network has no layers.",
            "Give the network table a 'layer' column.")
        : layer.IndexIn(layers, "layer");
}
