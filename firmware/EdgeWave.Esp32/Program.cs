using System;
using System.Device.Gpio;
using System.Threading;
using EdgeWave.Device;
using EdgeWave.Device.Ports;
using EdgeWave.Esp32.Acquisition;
using EdgeWave.Esp32.Bluetooth;
using EdgeWave.Esp32.Boards;

namespace EdgeWave.Esp32
{
    /// <summary>Plugs the ESP32's adapters into the wearable, and runs it.</summary>
    public static class Program
    {
        private const string InternalFlash = @"I:\";
        private const int RefusalMilliseconds = 5000;

        public static void Main()
        {
            var storage = new FlashStorage(InternalFlash);
            BoardProfile board = WaitForProfile(storage);
            var buzzer = new PiezoBuzzer(board.Buzzer);
            var system = new Esp32System(buzzer);
            try
            {
                var wearable = new Wearable(OpenHardware(board, storage, system, buzzer));
                system.Watch(wearable);
                wearable.Run();
            }
            catch (Exception error)
            {
                // The wearable handles its own errors, so this one came before it ran. Leaving Main would halt in silence.
                system.Reboot(error);
            }
        }

        // The buzzer's pin is not known yet, so only the console can say why nothing happens. It is told again for whoever opens it late.
        private static BoardProfile WaitForProfile(IStorage storage)
        {
            while (true)
            {
                try
                {
                    BoardProfile board = BoardChoice.Load(storage);
                    if (board != null)
                    {
                        return board;
                    }
                }
                catch (Exception error)
                {
                    Console.WriteLine("The flash fails: " + error.Message);
                }

                Console.WriteLine(BoardChoice.Refusal());
                Thread.Sleep(RefusalMilliseconds);
            }
        }

        private static Hardware OpenHardware(BoardProfile board, IStorage storage, ISystem system, IBuzzer buzzer)
        {
            var gpio = new GpioController();
            var clock = new Esp32Clock();
            int passkey = Passkey.LoadOrCreate(storage, system);
            Console.WriteLine("EdgeWave passkey " + passkey.ToString() + ", board " + board.Name);

            return new Hardware
            {
                Clock = clock,
                System = system,
                Storage = storage,
                Battery = new BatteryDivider(board.BatterySense),
                Buzzer = buzzer,
                Button = new PushButton(gpio, board.Button),
                Crypto = new Esp32Crypto(),
                Radio = new BluetoothRadio(passkey),
                Chip = ChipConnection.Open(board, gpio, clock),
                Wiring = board.Wiring,
                CountsEveryPulse = true,
                WatchdogPin = new WatchdogPin(gpio, board.Watchdog),
            };
        }
    }
}
