using System;
using System.Threading;
using EdgeWave.Device;
using EdgeWave.Device.Ports;
using nanoFramework.Runtime.Native;

namespace EdgeWave.Esp32
{
    /// <summary>The runtime's services: random numbers, restarting, and the timer that watches the loop and collects garbage.</summary>
    internal sealed class Esp32System : ISystem
    {
        private const int TickMilliseconds = 1000;
        private const int ErrorToneMilliseconds = 1000;

        // Static, since the collector would take a timer that nothing refers to.
        private static Timer s_timer;

        // On an ESP32 this is the hardware generator, which takes no seed.
        private readonly Random _random = new Random();
        private readonly IBuzzer _buzzer;
        private Wearable _wearable;
        private int _ticks;

        public Esp32System(IBuzzer buzzer)
        {
            _buzzer = buzzer;
        }

        /// <summary>The runtime pre-empts a thread every 20 ms, so a timer goes on beside a loop that is stuck.</summary>
        public void Watch(Wearable wearable)
        {
            _wearable = wearable;
            s_timer ??= new Timer(Tick, null, TickMilliseconds, TickMilliseconds);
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

        private void Tick(object state)
        {
            _wearable.Watch();

            // Left until megabytes of PSRAM are full, one sweep would cost dozens of frames.
            if (++_ticks == Hardware.SecondsBetweenCollections)
            {
                _ticks = 0;
                nanoFramework.Runtime.Native.GC.Run(compactHeap: false);
            }
        }
    }
}
