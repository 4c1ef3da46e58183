using Congener.Acquisition.V1;

namespace Congener.LiveRuns;

/// <summary>
/// An instrument's status and the readings of its latest run. Each follower reads the one copy at its own pace, so a late one
/// catches up, and a slow one costs no queue and delays nobody. Safe to use from several threads.
/// </summary>
public sealed class LiveSignal
{
    // 64 KiB.
    private const int FramePoints = 8192;

    private readonly Lock gate = new();
    private Trace current = new();
    private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>A copy. Its run counts the readings that are here.</summary>
    public LinkStatus Status
    {
        get
        {
            lock (gate)
            {
                return current.Status.Clone();
            }
        }
    }

    /// <summary>The readings of the latest run so far.</summary>
    public double[] Values()
    {
        lock (gate)
        {
            return [.. current.Values];
        }
    }

    /// <summary>Takes the frame's status, and those of its readings that are new. Another run's frame starts afresh.</summary>
    /// <exception cref="InvalidDataException">The frame leaves a gap, or makes the run too long.</exception>
    public void Apply(SignalFrame frame)
    {
        var status = frame.Status?.Clone() ?? new LinkStatus();
        lock (gate)
        {
            var trace = status.Run?.RunId == current.Status.Run?.RunId ? current : new Trace();
            var known = trace.Values.Count - frame.FirstPoint;
            if (frame.FirstPoint < 0 || known < 0)
            {
                throw new InvalidDataException("A frame does not start where the one before it ended.");
            }

            if (frame.FirstPoint + frame.Values.Count > (status.Run is null ? 0 : RunFile.MostPoints))
            {
                throw new InvalidDataException("A frame has readings of no run, or more than a run may have.");
            }

            trace.Values.AddRange(frame.Values.Skip(known));
            status.Run?.Points = trace.Values.Count;
            if (trace != current || !status.Equals(trace.Status))
            {
                (trace.Status, current) = (status, trace);
                changed.SetResult();
                changed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            }
        }
    }

    /// <summary>Changes the status, and adds readings to its run.</summary>
    public void Change(Action<LinkStatus> change, params IEnumerable<double> values)
    {
        lock (gate)
        {
            var status = Status;
            change(status);
            var first = status.Run?.RunId == current.Status.Run?.RunId ? current.Values.Count : 0;
            Apply(new SignalFrame { Status = status, FirstPoint = first, Values = { values } });
        }
    }

    /// <summary>From the first reading of the latest run.</summary>
    public Follower Follow() => new(this);

    /// <summary>One reader's place. It finishes the run that it is on before it turns to the latest.</summary>
    public sealed class Follower(LiveSignal signal)
    {
        private Trace? trace;
        private LinkStatus? told;
        private int next;

        /// <summary>The next frame if there is news, else null.</summary>
        public SignalFrame? Poll()
        {
            lock (signal.gate)
            {
                if (trace is null || (trace != signal.current && Done(trace)))
                {
                    (trace, told, next) = (signal.current, null, 0);
                }

                if (Done(trace))
                {
                    return null;
                }

                var first = Math.Min(next, trace.Values.Count);
                var frame = new SignalFrame { Status = trace.Status.Clone(), FirstPoint = first };
                frame.Values.AddRange(trace.Values.GetRange(first, Math.Min(FramePoints, trace.Values.Count - first)));
                (told, next) = (trace.Status, first + frame.Values.Count);
                return frame;
            }
        }

        /// <summary>Waits for news. After a time with none, it gives the status again.</summary>
        public async Task<SignalFrame> NextAsync(TimeSpan heartbeat, CancellationToken cancel)
        {
            while (true)
            {
                cancel.ThrowIfCancellationRequested();
                Task news;
                lock (signal.gate)
                {
                    if (Poll() is { } frame)
                    {
                        return frame;
                    }

                    news = signal.changed.Task;
                }

                await news.WaitAsync(heartbeat, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                told = news.IsCompleted ? told : null;
            }
        }

        /// <summary>Goes on from this reading of the run that it is on, for a receiver that has lost some or has more.</summary>
        public void Seek(int point) => next = point;

        private bool Done(Trace read) => next >= read.Values.Count && ReferenceEquals(told, read.Status);
    }

    private sealed class Trace
    {
        public LinkStatus Status { get; set; } = new() { State = LinkState.Offline };

        public List<double> Values { get; } = [];
    }
}
