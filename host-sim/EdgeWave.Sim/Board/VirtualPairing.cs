namespace EdgeWave.Sim.Board;

/// <summary>What an Android phone does about the passkey, against a runtime that knows it only by its changing address.</summary>
internal sealed class VirtualPairing(VirtualRadio radio, int phone = 1)
{
    private const double AddressSeconds = 15 * 60;
    private const double PairingSeconds = 30;

    private bool _hasBond;
    private long _address;
    private AirLink? _tried;

    /// <summary>As Android 16 does: it never asks for the passkey again until the user has it forget the device.</summary>
    public bool KeepsDeadBond { get; init; }

    /// <summary>Null while nobody is awake to type the passkey.</summary>
    public double? TypesAfterSeconds { get; set; } = 5;

    public int Prompts { get; private set; }

    /// <summary>A new connection is encrypted unasked, if both ends still have the bond.</summary>
    public void Resume(AirLink link)
    {
        _address = ((long)phone << 32) + (long)(radio.Seconds / AddressSeconds);
        if (_hasBond && radio.Stack!.Bonds.Contains(_address))
        {
            radio.Stack.Encrypt(link);
        }
        else
        {
            _hasBond &= KeepsDeadBond;
        }
    }

    /// <summary>The first write that the stack turns away makes the phone ask.</summary>
    public void Secure(AirLink link)
    {
        if (link.IsEncrypted || _hasBond || _tried == link)
        {
            return;
        }

        (_tried, Prompts) = (link, Prompts + 1);
        if (TypesAfterSeconds is <= PairingSeconds and double seconds)
        {
            radio.After(seconds, () => Complete(link));
        }
    }

    private void Complete(AirLink link)
    {
        if (radio.Stack is { } stack && stack.Links.Contains(link))
        {
            _hasBond = true;
            stack.Bonds.Add(_address);
            stack.Encrypt(link);
        }
    }
}
