using EdgeWave.RealBoards;
using EdgeWave.Sim.Board;

namespace EdgeWave.Cli.Live;

/// <summary>Feeds the device from a real board, which also sets its pace.</summary>
internal sealed class RealRig(LiveBoard live, string name) : IRig
{
    public VirtualBoard Board => live.Board;

    public bool IsSimulated => false;

    public string Title => name;

    public double Speed => 1;

    public bool IsOver => false;

    public IReadOnlyList<BenchAction> Actions => [];

    public void Advance() => live.Advance();

    public void Dispose() => live.Dispose();
}
