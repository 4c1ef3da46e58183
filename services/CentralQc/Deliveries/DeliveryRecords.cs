using System.Runtime.CompilerServices;
using Congener.Central.V1;
using Congener.Common.V1;
using Congener.Platform.Identity;
using Congener.Platform.Store;

namespace Congener.CentralQc.Deliveries;

/// <summary>The approvals that a centre has received: a stream for each lab and batch.</summary>
public sealed class DeliveryRecords(EventStore store, ReadModels readModels)
{
    /// <summary>Grouped by method, in the order of their dates.</summary>
    public static ReadModel<Digest> InForce { get; } = new("central-approvals", stored =>
        stored.Event is ApprovalReceived { InForce: true, Digest: { Receipt: var receipt } digest }
            ? [new(IdOf(receipt), digest) { Group = receipt.Method.ToUpperInvariant(), Sort = receipt.Date }]
            : []);

    /// <summary>The batches that have, or before an amendment had, a sample.</summary>
    public static ReadModel<Receipt> BySample { get; } = new("central-samples", stored =>
        stored.Event is ApprovalReceived { InForce: true, Digest: { Receipt: var receipt } digest }
            ? digest.Results.Where(result => result.SampleId.Length > 0).Select(result => SampleKey(result.SampleId)).Distinct()
                .Select(sample => new Row<Receipt>($"{sample}/{IdOf(receipt)}", receipt) { Group = sample })
            : []);

    /// <returns>False where the centre had it already.</returns>
    public async Task<bool> ReceiveAsync(string centre, Member lab, Delivery delivery, CancellationToken cancel)
    {
        var digest = Digests.Of(lab.Code, delivery.Publication);
        var (receipt, stream) = (digest.Receipt, $"received/{IdOf(digest.Receipt)}");
        while (true)
        {
            var earlier = (await store.ReadAsync(centre, stream, cancel))
                .Select(stored => ((ApprovalReceived)stored.Event).Digest.Receipt).ToList();
            if (earlier.Exists(other => !Digests.Replaces(receipt, other) && !Digests.Replaces(other, receipt)))
            {
                return false;
            }

            var received = new ApprovalReceived
            {
                Digest = digest,
                InForce = earlier.TrueForAll(other => Digests.Replaces(receipt, other)),
                KeyId = delivery.KeyId,
            };
            try
            {
                await store.AppendAsync(
                    Caller.Service(centre), new Changes().Expect(stream, earlier.Count).Add(stream, received), cancel);
                return true;
            }
            catch (StreamChangedException)
            {
                // A duplicate or an amendment came at the same moment.
            }
        }
    }

    /// <summary>Oldest first.</summary>
    /// <param name="until">Empty is open.</param>
    public async IAsyncEnumerable<Digest> WithinAsync(
        string centre, string method, string from, string until, [EnumeratorCancellation] CancellationToken cancel)
    {
        var request = new PageRequest(200) { Group = method.Length > 0 ? method.ToUpperInvariant() : null, From = from };
        do
        {
            var page = await readModels.ListAsync(InForce, centre, request, cancel);
            foreach (var digest in page.Items)
            {
                if (until.Length > 0 && string.CompareOrdinal(digest.Receipt.Date, until) > 0)
                {
                    yield break;
                }

                yield return digest;
            }

            request = request with { Token = page.NextToken };
        }
        while (request.Token.Length > 0);
    }

    /// <summary>Those that may hold one of the samples.</summary>
    public async Task<IReadOnlyCollection<Digest>> OfSamplesAsync(
        string centre, IEnumerable<string> sampleIds, CancellationToken cancel)
    {
        var ids = new HashSet<string>();
        foreach (var sampleId in sampleIds)
        {
            ids.UnionWith((await readModels.AllAsync(BySample, centre, SampleKey(sampleId), cancel)).Select(IdOf));
        }

        return (await readModels.GetAsync(InForce, centre, ids, cancel)).Values;
    }

    private static string IdOf(Receipt receipt) => $"{receipt.Lab}/{receipt.BatchId}";

    private static string SampleKey(string sampleId) => Fingerprint.Of(sampleId.ToUpperInvariant());
}
