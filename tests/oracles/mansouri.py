"""A plain float64 reference of Mansouri 2019, with the choices that docs/papers.md lists.

In: a list of {"path", "lobes", "regions", "positions", "mains", "band"}; the file holds float32 microvolts at 250 Hz,
channel after channel, and "lobes" and "regions" list their channels.
Out, for each: a list of the epochs from 180 s on, each with its "second" and "seizure", and a seizure's origin.
"""
import itertools
import json
import sys

import numpy as np
from scipy.signal import lfilter

RATE = 250
J = 17


def preprocess(eeg, mains):
    eeg = lfilter([1, -1], [1, -127 / 128], eeg - eeg[:, :1])
    term = 2 * np.cos(2 * np.pi * mains / RATE)
    return lfilter([1, -term, 1], [1, -0.95 * term, 0.95 ** 2], eeg)


def coefficients(window, band, mains):
    hertz = np.arange(window.shape[1] // 2 + 1) * RATE / window.shape[1]
    keep = (hertz >= band[0]) & (hertz < band[1])
    for line in (mains, 2 * mains):
        keep &= (hertz < line - 3) | (hertz >= line + 3)
    return np.fft.rfft(window)[:, keep]


def connection_ratio(edges, channels):
    pairs = list(itertools.combinations(channels, 2))
    return np.mean([edges[pair] for pair in pairs]) if pairs else 0


def is_synchronised(spectra, regions):
    distance = np.linalg.norm(spectra[:, None] - spectra[None], axis=2)
    return any(connection_ratio(distance / distance.max() < 0.1, region) > 0.2 for region in regions)


def closeness(spectra):
    power = (np.abs(spectra) ** 2).sum(1)
    correlation = (spectra @ spectra.conj().T).real / np.sqrt(np.outer(power, power))
    share = power / power.max()
    close = np.sqrt(correlation ** 2 + ((share[:, None] + share[None]) / 2) ** 3)
    return np.where(close > 0.85, close, 0)


def locate(epoch, lobes, positions, band, mains):
    networks = [closeness(coefficients(epoch[:, s * RATE:(s + 2) * RATE], band, mains)) for s in range(9)]
    network = next((n for n in networks if any(connection_ratio(n > 0, lobe) > 0.4 for lobe in lobes)), networks[0])
    best, origin = 0, {"lobe": -1, "centroid": [0, 0]}
    for number, lobe in enumerate(lobes):
        strongest = sorted((p for p in itertools.combinations(lobe, 2) if network[p]), key=lambda p: -network[p])[:2]
        product = connection_ratio(network > 0, lobe) * np.mean([network[p] for p in strongest]) if strongest else 0
        if product > best:
            ends = sorted(set(itertools.chain(*strongest)))
            best, origin = product, {"lobe": number, "centroid": np.array(positions)[ends].mean(0).tolist()}
    return {**origin, "generalized": bool(connection_ratio(network > 0, range(len(epoch))) > 0.6)}


def analyse(path, lobes, regions, positions, mains, band):
    eeg = preprocess(np.fromfile(path, "<f4").astype(float).reshape(len(positions), -1), mains)
    epochs = [eeg[:, start:start + 10 * RATE] for start in range(0, eeg.shape[1] - 10 * RATE + 1, 5 * RATE)]
    power = np.array([(np.abs(coefficients(epoch, (4, 14), mains)) ** 2).sum() for epoch in epochs])
    backgrounds = [power[max(t, 2 * J) - 2 * J:max(t, 2 * J) - J + 1] for t in range(len(power))]
    pbi = np.array([max(0, (p - b.min()) / (b.max() - b.min())) for p, b in zip(power, backgrounds)])
    for t in range(2 * J, len(epochs)):
        old, recent, current = pbi[:t - 2 * J + 1], pbi[t - 2 * J + 1:t - J + 1], pbi[t - J + 1:t]
        threshold = 5 * (0.5 * old.mean() + 0.25 * recent.mean() + 0.25 * current.mean())
        seizure = bool(pbi[t] > threshold and is_synchronised(coefficients(epochs[t], band, mains), regions))
        origin = locate(epochs[t], lobes, positions, band, mains) if seizure else {}
        yield {"second": 5 * t + 10, "pbi": pbi[t], "threshold": threshold, "seizure": seizure, **origin}


json.dump([list(analyse(**question)) for question in json.load(sys.stdin)], sys.stdout)
