using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Models;

namespace EdgeWave.Core.Codebooks
{
    /// <summary>Runs a wearer's own models: the personal one may ask for the alarm, the preictal one is only shown.</summary>
    /// <remarks>
    /// The personal model scores every second. The preictal model gets what is left of <see cref="ShareInstructions"/>,
    /// so beside a personal model it takes a few seconds over each window and skips those between.
    /// </remarks>
    internal sealed class CodebookStage : Stage
    {
        /// <summary>The most that this stage executes in a second, whatever is loaded.</summary>
        public const int ShareInstructions = 54000;

        private readonly DetectorSettings _settings;
        private readonly FrontEnd _input;
        private ModelScorer _personal;
        private ModelScorer _preictal;
        private SeizureEvidence _evidence;
        private int _instructionsLeft;

        public CodebookStage(DetectorSettings settings, FrontEnd input)
        {
            _settings = settings;
            _input = input;
        }

        /// <summary>The personal model asks for the alarm.</summary>
        public bool SeesSeizure => _personal != null && _evidence.IsRaised && _personal.HasScore;

        public bool HasPersonalModel => _personal != null;

        /// <summary>Where the personal model's evidence began.</summary>
        public int OnsetSecond => _personal == null ? 0 : _evidence.OnsetSecond;

        /// <summary>The experimental preictal score, 0 to 100; -1 when there is none.</summary>
        public int PreictalPercent => _preictal != null && _preictal.HasScore ? LogOdds.ToPercent(_preictal.Score) : -1;

        /// <summary>Takes a personal or preictal file whose container is sound. A refused one changes nothing.</summary>
        public ModelProblem Load(byte[] file)
        {
            ModelKind kind = ModelFile.KindOf(file);
            if (kind != ModelKind.Personal && kind != ModelKind.Preictal)
            {
                return ModelProblem.UnknownKind;
            }

            var model = new CodebookModel();
            ModelProblem problem = model.Read(file, _settings.Montage);
            if (problem != ModelProblem.None)
            {
                return problem;
            }

            if (kind == ModelKind.Personal)
            {
                _evidence = new SeizureEvidence(model.Threshold, _settings.Sensitivity);
                _personal = new ModelScorer(model, _input, _evidence);
            }
            else
            {
                _preictal = new ModelScorer(model, _input, null);
            }

            return ModelProblem.None;
        }

        public override void Begin()
        {
            _instructionsLeft = ShareInstructions - MaxStepInstructions;
            _personal?.Begin();
            if (_preictal != null && !_preictal.CanResume)
            {
                _preictal.Begin();
            }
        }

        public override int Step()
        {
            int spent = _personal == null ? 0 : _personal.Step();
            if (spent == 0 && _preictal != null && _instructionsLeft > MaxStepInstructions)
            {
                spent = _preictal.Step();
            }

            _instructionsLeft -= spent;
            return spent;
        }
    }
}
