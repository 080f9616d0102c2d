using System;
using System.Device.Gpio;
using EdgeWave.Device;
using EdgeWave.Device.Ports;
using EdgeWave.Esp32.Acquisition;
using EdgeWave.Esp32.Bluetooth;

namespace EdgeWave.Esp32
{
    /// <summary>Plugs the ESP32's adapters into the wearable, and runs it.</summary>
    public static class Program
    {
        private const string InternalFlash = @"I:\";

        public static void Main()
        {
            var buzzer = new PiezoBuzzer();
            var system = new Esp32System(buzzer);
            try
            {
                var wearable = new Wearable(OpenHardware(system, buzzer));
                system.Watch(wearable);
                wearable.Run();
            }
            catch (Exception error)
            {
                // The wearable handles its own errors, so this one came before it ran. Leaving Main would halt in silence.
                system.Reboot(error);
            }
        }

        private static Hardware OpenHardware(ISystem system, IBuzzer buzzer)
        {
            var gpio = new GpioController();
            var clock = new Esp32Clock();
            var storage = new FlashStorage(InternalFlash);
            var battery = new BatteryDivider();
            int passkey = Passkey.LoadOrCreate(storage, system);
            Console.WriteLine("EdgeWave passkey " + passkey.ToString() + ", battery " + battery.Millivolts().ToString() + " mV");

            return new Hardware
            {
                Clock = clock,
                System = system,
                Storage = storage,
                Battery = battery,
                Buzzer = buzzer,
                Button = new PushButton(gpio),
                Crypto = new Esp32Crypto(),
                Radio = new BluetoothRadio(passkey),
                Chip = ChipConnection.Open(gpio, clock),
                CountsEveryPulse = true,
                WatchdogPin = new WatchdogPin(gpio),
            };
        }
    }
}
