using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Models;

namespace EdgeWave.Core.SpikeWave
{
    /// <summary>The outline of the spike-and-wave stage: it finds nothing yet.</summary>
    internal sealed class SpikeWaveStage : Stage
    {
        /// <summary>The latest discharge, however short.</summary>
        public readonly SeizureEvent Discharge = new SeizureEvent();

        private readonly FrontEnd _input;

        public SpikeWaveStage(DetectorSettings settings, FrontEnd input) => _input = input;

        /// <summary>Takes a file whose container is sound. A refused one changes nothing.</summary>
        public ModelProblem Load(byte[] file) => _input == null ? ModelProblem.Malformed : ModelProblem.UnknownKind;

        public override void Begin()
        {
        }

        public override int Step() => 0;
    }
}
