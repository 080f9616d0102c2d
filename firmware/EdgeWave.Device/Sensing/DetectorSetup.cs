using EdgeWave.Core;
using EdgeWave.Core.Models;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Sensing
{
    /// <summary>Keeps the running detector and the stored settings and models the same.</summary>
    /// <remarks>Building a detector or loading a model allocates and stops the loop: it happens at start-up and at the caregiver's wish.</remarks>
    internal sealed class DetectorSetup
    {
        /// <summary>Why the last upload was refused.</summary>
        public ModelProblem Problem;

        private readonly Sensor _sensor;
        private readonly SettingsStore _settings;
        private readonly ModelStore _models;
        private readonly EventLog _log;
        private int _storedModels;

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
            Start(settings, true);
            return ResultCode.Ok;
        }

        public ResultCode CommitUpload()
        {
            if (!_models.IsUploading)
            {
                return ResultCode.NotFound;
            }

            byte[] file = _models.EndUpload();
            if (file == null)
            {
                return ResultCode.StorageFailed;
            }

            Problem = _sensor.LoadModel(file);
            if (Problem != ModelProblem.None)
            {
                return ResultCode.ModelRefused;
            }

            ModelKind kind = ModelFile.KindOf(file);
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
