using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Models;

namespace EdgeWave.Core.Codebooks
{
    /// <summary>The outline of the codebook stage: it scores nothing yet.</summary>
    internal sealed class CodebookStage : Stage
    {
        private readonly FrontEnd _input;

        public CodebookStage(DetectorSettings settings, FrontEnd input) => _input = input;

        /// <summary>The personal model asks for the alarm.</summary>
        public bool SeesSeizure { get; private set; }

        /// <summary>Where the personal model's evidence began.</summary>
        public int OnsetSecond { get; private set; }

        /// <summary>The experimental preictal score, 0 to 100; -1 when there is none.</summary>
        public int PreictalPercent { get; private set; } = -1;

        /// <summary>Takes a personal or preictal file whose container is sound. A refused one changes nothing.</summary>
        public ModelProblem Load(byte[] file) => _input == null ? ModelProblem.Malformed : ModelProblem.UnknownKind;

        public override void Begin()
        {
        }

        public override int Step() => 0;
    }
}
