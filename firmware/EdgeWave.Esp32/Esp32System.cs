using System;
using System.Threading;
using EdgeWave.Device.Ports;
using nanoFramework.Runtime.Native;

namespace EdgeWave.Esp32
{
    /// <summary>The runtime's services: random numbers, restarting and garbage collection.</summary>
    internal sealed class Esp32System : ISystem
    {
        // The platform's calls make garbage. Left until megabytes of PSRAM are full, one sweep would cost dozens of frames.
        // Yet a gap every second would be a rhythm of its own, and in every window that the detector sees.
        private const int CollectionMilliseconds = 5000;

        private const int ErrorToneMilliseconds = 1000;

        // Static, since the collector would take a timer that nothing refers to.
        private static Timer s_collection;

        // On an ESP32 this is the hardware generator, which takes no seed.
        private readonly Random _random = new Random();
        private readonly IBuzzer _buzzer;

        public Esp32System(IBuzzer buzzer)
        {
            _buzzer = buzzer;
            s_collection ??= new Timer(CollectGarbage, null, CollectionMilliseconds, CollectionMilliseconds);
        }

        public int Random() => _random.Next();

        public void Reboot(Exception cause)
        {
            Console.WriteLine("EdgeWave restarts after " + cause.ToString());

            // A board that fails at every start never gets as far as the radio, and must not do so in silence.
            _buzzer.Sound(true);
            Thread.Sleep(ErrorToneMilliseconds);
            Power.RebootDevice();

            // That only asks the scheduler for a reboot.
            Thread.Sleep(Timeout.Infinite);
        }

        private static void CollectGarbage(object state) => nanoFramework.Runtime.Native.GC.Run(compactHeap: false);
    }
}
