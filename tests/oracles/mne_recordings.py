"""Reads recordings with MNE.

In: a list of {"path", "samples"}. Out, for each: its signals' labels, rates and lengths, and its annotations.
The samples go to the file named by "samples": float64, signal after signal, in volts or the signal's own unit.
"""
import json
import sys

import mne

READERS = {"edf": mne.io.read_raw_edf, "bdf": mne.io.read_raw_bdf}


def read(path):
    """The recording, and parts of it that each have one rate: MNE resamples mixed rates if it reads them together."""
    if path.endswith(".vhdr"):
        raw = mne.io.read_raw_brainvision(path)
        return raw, [raw]
    reader = READERS[path[-3:]]
    raw = reader(path, stim_channel=None)
    header = raw._raw_extras[0]
    if len(set(header["n_samps"][header["sel"]])) == 1:
        return raw, [raw]
    return raw, [reader(path, stim_channel=None, include=[name]) for name in raw.ch_names]


def describe(path, samples):
    raw, parts = read(path)
    with open(samples, "wb") as out:
        for part in parts:
            out.write(part.get_data().astype("<f8").tobytes())
    return {
        "signals": [{"label": name, "rate": part.info["sfreq"], "length": int(part.n_times)}
                    for part in parts for name in part.ch_names],
        "annotations": [{"onset": mark["onset"], "duration": mark["duration"], "text": mark["description"]}
                        for mark in raw.annotations],
    }


if __name__ == "__main__":
    mne.set_log_level("CRITICAL")
    json.dump([describe(**question) for question in json.load(sys.stdin)], sys.stdout)
