using System.Runtime.ExceptionServices;

namespace RelInvest.Numerics;

/// <summary>
/// Hands out the indices of a loop in order, to the calling thread and to any pool threads that come to help.
/// <c>Parallel.For</c> is slow to load for so short a process, and does not say which of several failures came first.
/// </summary>
internal sealed class ParallelLoop(int count, Action<int> body)
{
    // Guards the fields below, and is pulsed when no index is running.
    private readonly object gate = new();
    private int next;
    private int running;
    private int failedIndex = int.MaxValue;
    private ExceptionDispatchInfo? failure;

    public static void Run(int count, Action<int> body)
    {
        if (count == 1)
        {
            body(0);
            return;
        }

        var loop = new ParallelLoop(count, body);
        for (int helper = 1; helper < Math.Min(count, Environment.ProcessorCount); helper++)
        {
            ThreadPool.QueueUserWorkItem(_ => loop.Work());
        }

        loop.Work();
        loop.Finish();
    }

    private void Work()
    {
        while (TryTake(out int index))
        {
            try
            {
                body(index);
            }
            catch (Exception thrown)
            {
                Record(index, thrown);
            }
            finally
            {
                Release();
            }
        }
    }

    private bool TryTake(out int index)
    {
        lock (gate)
        {
            index = next;
            if (next >= count || failure is not null)
            {
                return false;
            }

            next++;
            running++;
            return true;
        }
    }

    private void Record(int index, Exception thrown)
    {
        lock (gate)
        {
            if (index < failedIndex)
            {
                failedIndex = index;
                failure = ExceptionDispatchInfo.Capture(thrown);
            }
        }
    }

    private void Release()
    {
        lock (gate)
        {
            if (--running == 0)
            {
                Monitor.Pulse(gate);
            }
        }
    }

    // It waits only for indices that have started, never for a helper to arrive, so loops may nest on a busy pool.
    private void Finish()
    {
        lock (gate)
        {
            while (running > 0)
            {
                Monitor.Wait(gate);
            }
        }

        failure?.Throw();
    }
}
