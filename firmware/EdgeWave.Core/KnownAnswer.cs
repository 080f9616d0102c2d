using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Features;
using EdgeWave.Core.Head;
using EdgeWave.Core.Spectra;

namespace EdgeWave.Core
{
    /// <summary>Runs a fixed made-up signal through the filter, the FFT, the features and the classifier, to show that a platform's integers give the desktop's bits.</summary>
    /// <remarks>It uses one channel and about a quarter of a million instructions, and leaves only garbage behind.</remarks>
    public static class KnownAnswer
    {
        /// <summary>What <see cref="Compute"/> returns on a sound platform. It changes with the signal path and the built-in classifier.</summary>
        public static readonly int Expected = 920357377;

        private const int Seconds = 3;

        public static int Compute()
        {
            var frontEnd = new FrontEnd(1);
            int[] frame = new int[1];
            int noise = 1;
            for (int i = 0; i < Seconds * Sampling.FramesPerSecond; i++)
            {
                // A 5 Hz sawtooth in noise, on a large negative offset.
                noise = ((noise * 75) + 74) % 65537;
                frame[0] = (i % 50 * 400) + (noise >> 3) - 3000000;
                frontEnd.Push(frame, 0);
            }

            var spectrum = new Spectrum(frontEnd.Window.Channels, FrontEnd.WindowSamples, Sampling.SlowSamplesPerSecond, hannTaper: true) { Channels = 1 };
            var montage = new Montage(new[] { 0 }, new[] { Electrodes.None });
            var features = new ChannelFeatures(frontEnd, spectrum, montage);
            ClassifierModel model = ClassifierReader.Default();
            var context = new HeadContext(features, model, frontEnd.Quality.Contact, montage);
            var classifier = new ChannelClassifier(model, features.Inputs, context.Inputs) { Channels = 1 };
            spectrum.RunToEnd();
            features.RunToEnd();
            context.RunToEnd();
            classifier.RunToEnd();

            int checksum = Fold(Fold(Fold(classifier.Scores[0], spectrum.Real[0]), spectrum.Imaginary[0]), features.Inputs[0]);
            return checksum ^ (int)IntegerMath.SquareRoot((long)checksum * 1000003);
        }

        private static int Fold(int checksum, int[] values)
        {
            foreach (int value in values)
            {
                checksum = (int)((((long)checksum * 31) + value) & int.MaxValue);
            }

            return checksum;
        }
    }
}
