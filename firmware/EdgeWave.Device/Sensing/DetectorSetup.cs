using EdgeWave.Core;
using EdgeWave.Core.Models;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Sensing
{
    /// <summary>Keeps the running detector and the stored settings and models the same.</summary>
    /// <remarks>Only a new montage or wiring needs a new detector, which stops the loop and warms up again.</remarks>
    internal sealed class DetectorSetup
    {
        /// <summary>An upload is being checked and loaded. No other upload or setting is taken meanwhile.</summary>
        public bool IsCommitting;

        /// <summary>How the last commit ended.</summary>
        public ResultCode CommitResult;

        /// <summary>Why the last upload was refused.</summary>
        public ModelProblem Problem;

        private readonly Sensor _sensor;
        private readonly SettingsStore _settings;
        private readonly ModelStore _models;
        private readonly EventLog _log;
        private int _storedModels;
        private byte[] _upload;

        public DetectorSetup(Sensor sensor, SettingsStore settings, ModelStore models, EventLog log)
        {
            _sensor = sensor;
            _settings = settings;
            _models = models;
            _log = log;
        }

        /// <summary>A model is stored, yet not running.</summary>
        public bool IsModelMissing => (_storedModels & ~_sensor.LoadedModels) != 0;

        public void Start(DetectorSettings settings, bool withStoredModels)
        {
            _sensor.Restart(settings);
            for (var kind = ModelKind.SpikeWave; (int)kind <= SettingsStore.ModelKinds; kind++)
            {
                _storedModels |= _models.Holds(kind) ? Sensor.BitOf(kind) : 0;
                if (_models.Holds(kind) && withStoredModels)
                {
                    LoadStored(kind);
                }
            }
        }

        public ResultCode Change(DetectorSettings settings)
        {
            if (WearerSettings.AreSame(settings, _sensor.Settings))
            {
                return ResultCode.Ok;
            }

            if (!_settings.Save(settings))
            {
                return ResultCode.StorageFailed;
            }

            _log.Add(EventKind.SettingsChanged, 0, 0, 0);
            if (!_sensor.TryAdjust(settings))
            {
                Start(settings, true);
            }

            return ResultCode.Ok;
        }

        /// <summary>Ends with <see cref="CommitResult"/>, at once or when <see cref="IsCommitting"/> is over.</summary>
        public void BeginCommit()
        {
            CommitResult = _models.IsUploading ? ResultCode.StorageFailed : ResultCode.NotFound;
            _upload = _models.IsUploading ? _models.EndUpload() : null;
            IsCommitting = _upload != null;
            if (IsCommitting)
            {
                _sensor.BeginLoadingModel(_upload);
            }
        }

        /// <summary>Tells whether the commit has now ended.</summary>
        public bool StepCommit()
        {
            if (!_sensor.HasLoadedModel(_upload, out Problem))
            {
                return false;
            }

            CommitResult = Problem == ModelProblem.None ? Keep(ModelFile.KindOf(_upload)) : ResultCode.ModelRefused;
            IsCommitting = false;
            _upload = null;
            return true;
        }

        private ResultCode Keep(ModelKind kind)
        {
            if (!_models.Adopt(kind))
            {
                Start(_sensor.Settings, true);
                return ResultCode.StorageFailed;
            }

            _storedModels |= Sensor.BitOf(kind);
            _log.Add(EventKind.Model, (int)kind, 0, 0);
            return ResultCode.Ok;
        }

        private void LoadStored(ModelKind kind)
        {
            ModelProblem problem = _sensor.LoadModel(_models.Read(kind));
            if (problem != ModelProblem.None)
            {
                _log.Add(EventKind.Model, (int)kind, 0, (int)problem);
            }
        }
    }
}
