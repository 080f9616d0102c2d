#!/usr/bin/python3
"""Print the constant tables of MorletTransform.cs and GeneralizedGaussian.cs."""
import numpy as np
from scipy import optimize, special

RATE_HZ = 50
MORLET_CENTRE = 0.8125
HOP = 4
TAP_UNIT = 1024


def low_pass():
    spread = np.zeros(13)
    spread[::2] = special.comb(6, range(7))
    return np.convolve(special.comb(5, range(6)), spread)


def morlet_taps(frequency_hz, reach):
    """The 12.5 Hz filter that, behind the low-pass, comes closest to the 50 Hz wavelet. Centre first."""
    scale = MORLET_CENTRE * RATE_HZ / frequency_hz
    kernel = low_pass() / low_pass().sum()
    half = 60
    spread = np.zeros((2 * half + 1, 2 * half * HOP + 1))
    spread[:, ::HOP] = np.eye(2 * half + 1)
    basis = np.array([np.convolve(row, kernel) for row in spread]).T
    time = (np.arange(len(basis)) - (len(basis) - 1) / 2) / scale
    taps = np.linalg.lstsq(basis, np.exp(-time ** 2 / 2) * np.cos(5 * time) / np.sqrt(scale), rcond=None)[0]
    return np.round(taps[half:half + reach + 1] * TAP_UNIT)


def scale_over_rms(moment_ratio):
    def excess(shape):
        return special.gamma(2 / shape) / np.sqrt(special.gamma(1 / shape) * special.gamma(3 / shape)) - moment_ratio

    shape = optimize.brentq(excess, 0.1, 1000) if excess(1000) > 0 else 1000
    return np.sqrt(special.gamma(1 / shape) / special.gamma(3 / shape))


if __name__ == "__main__":
    print("low-pass", low_pass().astype(int).tolist())
    for hertz, taps_reach in ((1, 26), (2, 18), (3, 12)):
        print(hertz, "Hz", morlet_taps(hertz, taps_reach).astype(int).tolist())
    print("scale", [round(4096 * scale_over_rms(step / 64)) for step in range(28, 57)])
