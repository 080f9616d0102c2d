"""A plain float64 reference of Mansouri 2019, with the choices that docs/papers.md lists.

In: a list of {"head", "changed"}. A head has "lobes", "regions" (lists of channels) and "positions", and either
- "path", "mains" and "band": a file of float32 microvolts at 250 Hz, channel after channel. The answer lists the epochs
  from 180 s on; or
- "spectra": sets of coefficients, by channel, as [real, imaginary]. The answer lists the networks of each.
"changed" replaces some of the paper's constants, to show that a comparison would notice.
"""
import itertools
import json
import sys
from types import SimpleNamespace

import numpy as np
from scipy.signal import lfilter

RATE = 250
PAPER = {"low_hz": 4, "high_hz": 14, "j": 17, "alpha": 5, "old_weight": 0.5, "near": 0.1, "synchronised": 0.2,
         "close": 0.85, "power_exponent": 3, "started": 0.4, "generalized": 0.6}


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


def distance_network(spectra, head, paper):
    distance = np.linalg.norm(spectra[:, None] - spectra[None], axis=2)
    ratio = max(connection_ratio(distance / distance.max() < paper.near, region) for region in head.regions)
    return {"connection": 100 * ratio, "synchronised": bool(ratio > paper.synchronised)}


def correlation_network(spectra, head, paper):
    power = (np.abs(spectra) ** 2).sum(1)
    correlation = (spectra @ spectra.conj().T).real / np.sqrt(np.outer(power, power))
    share = power / power.max()
    close = np.sqrt(correlation ** 2 + ((share[:, None] + share[None]) / 2) ** paper.power_exponent)
    network = np.where(close > paper.close, close, 0)
    best, origin = 0, {"lobe": -1, "centroid": [0, 0]}
    for number, lobe in enumerate(head.lobes):
        strongest = sorted((p for p in itertools.combinations(lobe, 2) if network[p]), key=lambda p: -network[p])[:2]
        product = connection_ratio(network > 0, lobe) * np.mean([network[p] for p in strongest]) if strongest else 0
        if product > best:
            ends = sorted(set(itertools.chain(*strongest)))
            best, origin = product, {"lobe": number, "centroid": np.array(head.positions)[ends].mean(0).tolist()}
    return {**origin, "closeness": network[np.tril_indices(len(spectra), -1)].tolist(),
            "started": any(connection_ratio(network > 0, lobe) > paper.started for lobe in head.lobes),
            "generalized": bool(connection_ratio(network > 0, range(len(spectra))) > paper.generalized)}


def locate(epoch, head, paper):
    networks = [correlation_network(coefficients(epoch[:, s * RATE:(s + 2) * RATE], head.band, head.mains), head, paper)
                for s in range(9)]
    return next((network for network in networks if network["started"]), networks[0])


def analyse(head, paper):
    j, band = int(paper.j), (paper.low_hz, paper.high_hz)
    eeg = preprocess(np.fromfile(head.path, "<f4").astype(float).reshape(len(head.positions), -1), head.mains)
    epochs = [eeg[:, start:start + 10 * RATE] for start in range(0, eeg.shape[1] - 10 * RATE + 1, 5 * RATE)]
    power = np.array([(np.abs(coefficients(epoch, band, head.mains)) ** 2).sum() for epoch in epochs])
    backgrounds = [power[max(t, 2 * j) - 2 * j:max(t, 2 * j) - j + 1] for t in range(len(power))]
    pbi = np.array([max(0, (p - b.min()) / (b.max() - b.min())) for p, b in zip(power, backgrounds)])
    for t in range(2 * j, len(epochs)):
        old, recent, current = pbi[:t - 2 * j + 1], pbi[t - 2 * j + 1:t - j + 1], pbi[t - j + 1:t]
        mean = paper.old_weight * old.mean() + (1 - paper.old_weight) / 2 * (recent.mean() + current.mean())
        answer = {"second": 5 * t + 10, "pbi": pbi[t], "threshold": paper.alpha * mean, "seizure": False}
        if pbi[t] > answer["threshold"]:
            answer |= distance_network(coefficients(epochs[t], head.band, head.mains), head, paper)
            answer["seizure"] = answer["synchronised"]
        yield answer | (locate(epochs[t], head, paper) if answer["seizure"] else {})


def networks_of(head, paper):
    for parts in np.array(head.spectra, float):
        spectra = parts[:, 0] + 1j * parts[:, 1]
        yield distance_network(spectra, head, paper) | correlation_network(spectra, head, paper)


def answer_to(question):
    head, paper = SimpleNamespace(**question["head"]), SimpleNamespace(**(PAPER | question["changed"]))
    return list(analyse(head, paper) if hasattr(head, "path") else networks_of(head, paper))


json.dump([answer_to(question) for question in json.load(sys.stdin)], sys.stdout)
