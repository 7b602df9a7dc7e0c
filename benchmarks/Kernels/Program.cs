using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using RelInvest.Kernels;

// In this process, because a generated project would not be allowed to see the libraries' internals.
BenchmarkRunner.Run(
    [typeof(Kernels), typeof(Joining)],
    DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)),
    args
);
