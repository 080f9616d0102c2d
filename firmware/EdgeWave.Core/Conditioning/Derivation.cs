using System;
using EdgeWave.Core.Head;

namespace EdgeWave.Core.Conditioning
{
    /// <summary>Works the montage's channels out from inputs that are measured against one reference, which then drops out.</summary>
    /// <remarks>In: 24-bit counts. Out: 25-bit counts, of which the decimator takes any beyond 24 for saturated.</remarks>
    internal sealed class Derivation
    {
        // The reference's slot, after the inputs, stays 0.
        private const int ReferenceSlot = ReferentialInputs.MaxCount;

        // Null when no channel ends at the reference, which saves a copy of each frame.
        private readonly int[] _withReference;
        private readonly int[] _channelsOfInput = new int[ReferenceSlot + 1];
        private readonly int[] _channels;
        private readonly int[] _positive;
        private readonly int[] _negative;
        private readonly int _inputCount;
        private readonly FrontEnd _frontEnd;
        private int _probed;
        private int _leadOffInputs;
        private int _leadOffChannels;

        public Derivation(Montage montage, FrontEnd frontEnd)
        {
            var inputs = new ReferentialInputs(montage);
            _inputCount = inputs.Count;
            _frontEnd = frontEnd;
            _channels = new int[montage.Count];
            _positive = new int[montage.Count];
            _negative = new int[montage.Count];
            for (int channel = 0; channel < montage.Count; channel++)
            {
                _positive[channel] = inputs.Positive(channel);
                _negative[channel] = inputs.Negative(channel) == ReferentialInputs.Reference ? ReferenceSlot : inputs.Negative(channel);
                _withReference ??= _negative[channel] == ReferenceSlot ? new int[ReferenceSlot + 1] : null;
                _channelsOfInput[_positive[channel]] |= 1 << channel;
                _channelsOfInput[_negative[channel]] |= 1 << channel;
            }
        }

        /// <summary>As <see cref="FrontEnd.Push"/>, with a sample and a bit per input.</summary>
        public FrameWork Push(int[] inputs, int leadOffInputs)
        {
            if (_withReference != null)
            {
                Array.Copy(inputs, 0, _withReference, 0, _inputCount);
                inputs = _withReference;
            }

            int[] channels = _channels, positive = _positive, negative = _negative;
            int c = channels.Length;
            do
            {
                channels[--c] = inputs[positive[c]] - inputs[negative[c]];
            }
            while (c != 0);

            // An input at its rail need not show in a difference. One is looked at in each frame.
            int probed = _probed = (_probed + 1) % _inputCount;
            if (inputs[probed] / Decimator.RailCounts != 0)
            {
                _frontEnd.MarkSaturated(_channelsOfInput[probed]);
            }

            return _frontEnd.Push(channels, leadOffInputs == _leadOffInputs ? _leadOffChannels : MapLeadOff(leadOffInputs));
        }

        private int MapLeadOff(int leadOffInputs)
        {
            int channels = 0;
            for (int input = _inputCount - 1; input >= 0; input--)
            {
                channels |= ((leadOffInputs >> input) & 1) * _channelsOfInput[input];
            }

            _leadOffInputs = leadOffInputs;
            return _leadOffChannels = channels;
        }
    }
}
