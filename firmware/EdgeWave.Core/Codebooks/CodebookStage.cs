using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Head;
using EdgeWave.Core.Loading;
using EdgeWave.Core.Models;

namespace EdgeWave.Core.Codebooks
{
    /// <summary>Runs a wearer's own models: the personal one may ask for the alarm or know a habit, and the preictal one is only shown.</summary>
    /// <remarks>
    /// The personal model scores every second. The preictal model gets what is left of <see cref="ScoringSteps.MaxBothModels"/>,
    /// so beside a personal model it takes a few seconds over each window and skips those between.
    /// </remarks>
    internal sealed class CodebookStage : Stage
    {
        /// <summary>By how much the default detector's score is over its threshold, in <see cref="LogOdds"/>. It stays 0 in a profile that has none.</summary>
        public int DefaultExcess;

        /// <summary>The head's features, in a second that would bring the default detector evidence; else null.</summary>
        public int[] Suspect;

        /// <summary>That second is one of the wearer's habits.</summary>
        public bool IsHabit;

        private readonly Montage _montage;
        private readonly FrontEnd _input;
        private ModelScorer _personal;
        private ModelScorer _preictal;
        private SeizureEvidence _evidence;
        private Habits _habits;
        private int _habitsLeft;
        private Sensitivity _sensitivity;
        private bool _isPersonalAtWork;
        private int _stepsLeft;

        public CodebookStage(DetectorSettings settings, FrontEnd input)
        {
            _montage = settings.Montage;
            _sensitivity = settings.Sensitivity;
            _input = input;
        }

        /// <summary>The personal model asks for the alarm.</summary>
        public bool SeesSeizure => _personal != null && _evidence.IsRaised && _personal.HasScore;

        public bool HasPersonalModel => _personal != null;

        public bool HasModel => _personal != null || _preictal != null || _habits != null;

        /// <summary>Where the personal model's evidence began.</summary>
        public int OnsetSecond => _personal == null ? 0 : _evidence.OnsetSecond;

        /// <summary>The experimental preictal score, 0 to 100; -1 when there is none.</summary>
        public int PreictalPercent => _preictal != null && _preictal.HasScore ? LogOdds.ToPercent(_preictal.Score) : -1;

        /// <summary>For a personal or preictal file.</summary>
        public ModelReader ReaderOf(byte[] file)
        {
            var reader = new CodebookReader(file, _montage);
            reader.Adopt = () => Adopt(ModelFile.KindOf(file), reader.Model);
            return reader;
        }

        public void SetSensitivity(Sensitivity sensitivity)
        {
            _sensitivity = sensitivity;
            _evidence?.SetSensitivity(sensitivity);
        }

        public override void Begin()
        {
            _stepsLeft = ScoringSteps.MaxBothModels;
            _habitsLeft = _habits == null || Suspect == null ? 0 : _habits.Examples.Length;
            if (_personal != null)
            {
                _personal.DefaultExcess = DefaultExcess;
                _personal.Begin();
            }

            _isPersonalAtWork = _personal != null && _personal.IsAtWork;
            if (_preictal != null && !_preictal.CanResume)
            {
                _preictal.Begin();
            }
        }

        public override bool Step()
        {
            _stepsLeft--;
            if (_habitsLeft > 0)
            {
                IsHabit = _habits.Fits(--_habitsLeft, Suspect);
                _habitsLeft = IsHabit ? 0 : _habitsLeft;
                return true;
            }

            if (_isPersonalAtWork)
            {
                _isPersonalAtWork = _personal.Step();
                return _isPersonalAtWork || (_preictal != null && _stepsLeft > 0);
            }

            return _preictal != null && _preictal.Step() && _stepsLeft > 0;
        }

        private void Adopt(ModelKind kind, CodebookModel model)
        {
            if (kind == ModelKind.Personal)
            {
                _evidence = new SeizureEvidence(model.Threshold, model.HeedsDefault ? model.Gate : SeizureEvidence.NoGate, _sensitivity);
                _personal = model.Sources == null ? null : new ModelScorer(model, _input, _evidence);
                _habits = model.Habits;
            }
            else
            {
                _preictal = new ModelScorer(model, _input, null);
            }
        }
    }
}
