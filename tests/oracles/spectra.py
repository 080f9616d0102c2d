"""NumPy's real FFT.

In: a list of {"samples", "hann"}. Out, for each: "real" and "imaginary".
"""
import json
import sys

import numpy as np
from scipy.signal import get_window


def transform(samples, hann):
    spectrum = np.fft.rfft(np.array(samples, float) * get_window("hann" if hann else "boxcar", len(samples)))
    return {"real": spectrum.real.tolist(), "imaginary": spectrum.imag.tolist()}


json.dump([transform(**question) for question in json.load(sys.stdin)], sys.stdout)
