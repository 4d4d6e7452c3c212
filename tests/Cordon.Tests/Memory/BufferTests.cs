using Cordon.Memory;

namespace Cordon.Tests.Memory;

public sealed class BufferTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_buffer_holds_what_a_list_would(int seed)
    {
        var (random, buffer, list) = (new Random(seed), new Buffer<int>(), new List<int>());
        for (int step = 0; step < 2000; step++)
        {
            int[] more = [.. Enumerable.Range(100 * step, random.Next(70))];
            switch (random.Next(100))
            {
                case < 30:
                    buffer.Add(step);
                    list.Add(step);
                    break;
                case < 50:
                    buffer.AddRange(more);
                    list.AddRange(more);
                    break;
                case < 70:
                    more.CopyTo(buffer.Room(more.Length));
                    buffer.Keep(more.Length / 2);
                    list.AddRange(more[..(more.Length / 2)]);
                    break;
                case < 99 when list.Count > 0:
                    int index = random.Next(list.Count);
                    buffer.SwapOut(index);
                    list[index] = list[^1];
                    list.RemoveAt(list.Count - 1);
                    break;
                default:
                    buffer.Clear();
                    list.Clear();
                    break;
            }

            Assert.True(buffer.Items.SequenceEqual([.. list]), $"They differ after step {step}.");
        }
    }

    [Fact]
    public void An_item_can_be_filled_in_place()
    {
        var buffer = new Buffer<(int Person, int Day)>();

        ref var item = ref buffer.Append();
        (item.Person, item.Day) = (4, 9);

        Assert.Equal([(4, 9)], buffer.Items.ToArray());
    }
}
