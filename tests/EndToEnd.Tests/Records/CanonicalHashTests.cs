using Congener.Platform.Store.Chain;
using Congener.Store.V1;
using Google.Protobuf.WellKnownTypes;

namespace Congener.EndToEnd.Tests.Records;

[Trait("Category", "Records")]
public class CanonicalHashTests
{
    // Both hashes come from a separate Python implementation of the encoding in docs/records.md. They must never change.
    private const string Content = "af8c764320d8479620d7becaec123d43e46fa9f3c726c4d623558918cfbccb0c";
    private const string FirstLink = "ba3682b082b6db2487be28f904a6dcaef0b2b06b0ff3f5cc1c384b5c2b88de30";

    [Theory]
    [InlineData("""{"name":"Водка","areas":[1.5E-05,-1200,0],"ok":true,"b":{}}""")]
    [InlineData("""{ "b": {}, "ok": true, "name": "\u0412одка", "areas": [0.0000150, -1.2e+3, -0.0] }""")]
    public void The_hash_is_of_the_values_however_they_are_spelt(string json) => Assert.Equal(Content, Hash(json));

    [Fact]
    public void A_links_hash_never_changes() => Assert.Equal(FirstLink, CanonicalHash.Of(
        new ChainLink { Lab = "lab", Place = 1, Sequence = 7, Stream = "batch/1", Version = 2, Type = "a.B", Content = Content },
        ""));

    [Theory]
    [InlineData("[1]", """["1"]""")]
    [InlineData("[1,2]", "[2,1]")]
    [InlineData("[[1],2]", "[[1,2]]")]
    [InlineData("""["ab","c"]""", """["a","bc"]""")]
    [InlineData("[0.1]", "[0.10000000000000000001]")]
    [InlineData("[10]", "[1]")]
    [InlineData("[1]", "[-1]")]
    public void Different_values_have_different_hashes(string one, string other) => Assert.NotEqual(Hash(one), Hash(other));

    private static string Hash(string json) => CanonicalHash.Of(new StoredEvent
    {
        Lab = "lab",
        Stream = "batch/1",
        Version = 2,
        Type = "a.B",
        Time = new Timestamp { Seconds = 1782820800, Nanos = 1000 },
        User = "ann",
        Json = json,
    });
}
