using System.Text;
using Cordon.Populations;

namespace Cordon.Tests.Populations;

public sealed class LabelTests
{
    [Theory]
    [InlineData("0|2|10|999999999999999999|1000000000000000000|99999999999999999999||-1|007|1.5|Zoe|ana|é|\uFFFD|😀")]
    [InlineData("person-|person-000000001|person-000000002|person-1|person-10|person-2")]
    [InlineData("12|110|1-|1a")]
    public void Plain_numbers_come_by_value_and_then_text_by_its_bytes(string ordered)
    {
        string[] expected = ordered.Split('|');
        string[] shuffled = [.. expected];
        new Random(1).Shuffle(shuffled);
        var labels = Labels.Of(shuffled);

        Assert.Equal(expected, shuffled.Order(LabelOrder.Comparer));
        Assert.Equal(expected, LabelOrder.Arrange(labels, LabelOrder.Sort(labels)).All());
    }

    [Fact]
    public void A_set_numbers_labels_as_it_first_sees_them()
    {
        var set = new LabelSet();
        string[] labels = [.. Enumerable.Range(0, 3000).Select(index => $"p{index % 1000}")];

        Assert.Equal(
            Enumerable.Range(0, 3000).Select(index => index % 1000),
            labels.Select(label => set.Add(Encoding.UTF8.GetBytes(label))).ToList());
        Assert.Equal(labels[..1000], set.ToLabels().All());
    }

    [Fact]
    public void A_numeric_column_is_in_numeric_order_and_keeps_its_text()
    {
        string[] texts = ["10", "NA", "2.0", "-3", "", "2", "1e0", "10"];

        var column = Collect(texts).Build();

        Assert.Equal(["", "NA", "-3", "1e0", "2", "2.0", "10"], column.Values.All());
        Assert.Equal([double.NaN, double.NaN, -3, 1, 2, 2, 10], column.Numbers.AsSpan().ToArray());
        Assert.Equal(texts, Enumerable.Range(0, texts.Length).Select(column.TextOf));
    }

    [Theory]
    [InlineData("old")]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("1,000")]
    public void One_word_makes_a_column_text(string word)
    {
        var column = Collect([word, "10", "9"]).Build();

        Assert.False(column.IsNumeric);
        Assert.Equal(["9", "10", word], column.Values.All());
    }

    [Fact]
    public void People_take_the_values_of_their_rows()
    {
        var column = Collect(["5", "unused", "3"]).Build([2, -1, 0]);

        Assert.Equal(["3", "", "5"], Enumerable.Range(0, 3).Select(column.TextOf));
        Assert.Equal([double.NaN, 3, 5], column.Numbers.AsSpan().ToArray());
    }

    private static ColumnBuilder Collect(string[] texts)
    {
        var builder = new ColumnBuilder();
        foreach (string text in texts)
            builder.Add(text);
        return builder;
    }
}
