using Cordon.Scenarios;
using Cordon.Scenarios.Yaml;

namespace Cordon.Experiments;

/// <summary>A value for the setting at a path, as <c>--set</c> gives one.</summary>
internal sealed record Setting(Name Path, Node Value)
{
    /// <summary>Whether it switches a whole intervention off.</summary>
    public bool IsOff => Path.Text.Split('.') is ["interventions", _] && Value is Scalar flag && Wording.YesOrNo(flag.Text) == false;

    public bool IsOfPopulation => Path.Text.Split('.')[0] == "population";

    public static ScenarioText Apply(ScenarioText text, IEnumerable<Setting> settings)
    {
        var tree = text.Copy();

        // Switching off comes last, or a setting within the intervention would bring an empty one back.
        var byEffect = settings.ToLookup(setting => setting.IsOff);
        foreach (var setting in byEffect[false].Concat(byEffect[true].DistinctBy(setting => setting.Path.Text)))
        {
            setting.Check(tree);
            Overrides.Set(tree, setting.Path.Text, setting.Value.Copy(), setting.Path.Place);
        }

        return text with { Tree = tree };
    }

    /// <summary>Where users choose the names, a misspelt one would quietly make something new that does nothing.</summary>
    private void Check(Mapping tree)
    {
        switch (Path.Text.Split('.'))
        {
            case ["replicates" or "output", ..]:
                throw Path.Place.Error($"{Wording.Quote(Path.Text)} cannot vary within a study.", "Give it once, at the top of the file.");
            case ["interventions", var name, _, ..]:
                Find(tree["interventions"], name, "intervention");
                break;
            case ["groups", var name]:
                Find(tree["groups"], name, "group");
                break;
            case ["disease", "states", var name, _, ..] when tree["disease"] is Mapping disease:
                new Name(name, Path.Place).IndexIn([.. DiseaseReader.StatesOf(disease)], "state");
                break;
        }
    }

    private void Find(Node? section, string name, string kind) =>
        new Name(name, Path.Place).IndexIn([.. section?.AsMapping().Entries.Select(entry => entry.Key.Text) ?? []], kind);
}
