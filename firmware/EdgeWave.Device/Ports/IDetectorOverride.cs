using EdgeWave.Core;

namespace EdgeWave.Device.Ports
{
    /// <summary>Lets a desktop run the device with settings and models that a wearer could not store.</summary>
    public interface IDetectorOverride
    {
        /// <summary>Used at start-up in place of the stored settings, unless null.</summary>
        DetectorSettings Settings { get; }

        /// <summary>Model files that each new detector is offered before the stored ones.</summary>
        byte[][] Models { get; }
    }
}
