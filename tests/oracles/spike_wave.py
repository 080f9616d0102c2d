#!/usr/bin/python3
"""The paper's steps in float64, for the device's integers to be checked against.

Reads {"segments": 100 samples at 50 Hz each, "rows": [three features, label] each, "queries": three features each}.
"""
import json
import sys

import numpy as np
import pywt
from scipy import interpolate, stats
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

RATE_HZ = 50
SCALES = pywt.central_frequency("morl") * RATE_HZ / np.array([1, 2, 3])
SHIFTS = np.arange(1.5, 100, 4)


def transform(segment):
    """Equations 3 to 5, as a sum over the segment's samples."""
    time = (np.arange(len(segment)) - SHIFTS[:, None]) / SCALES[:, None, None]
    return (np.exp(-time ** 2 / 2) * np.cos(5 * time) / np.sqrt(SCALES)[:, None, None] @ segment).ravel()


def pywavelets(segment):
    """PyWavelets keeps its wavelet on a grid of 1024 points, so the segment is resampled to fall on that grid."""
    grid_scale = 1023 / 16 - 1e-6
    rows = []
    for scale in SCALES:
        step = scale / grid_scale
        time = np.arange(-20, len(segment) + 20, step)
        resampled = np.sinc(time[:, None] - np.arange(len(segment))) @ segment
        row = pywt.cwt(resampled, [grid_scale], "morl")[0][0] * np.sqrt(step)
        rows.append(interpolate.CubicSpline(time - step / 2, row)(SHIFTS))
    return np.ravel(rows)


def decibels(reference, other):
    return 10 * np.log10(np.sum(reference ** 2) / np.sum((reference - other) ** 2))


def main():
    question = json.load(sys.stdin)
    segments, rows = np.array(question["segments"], float), np.array(question["rows"], float)
    coefficients = np.array([transform(segment) for segment in segments])
    voters = make_pipeline(StandardScaler(), KNeighborsClassifier(10)).fit(rows[:, :3], rows[:, 3])
    json.dump({
        "coefficients": coefficients.tolist(),
        "pywaveletsDecibels": min(decibels(transform(segment), pywavelets(segment)) for segment in segments[::10]),
        "scales": [stats.gennorm.fit(row, floc=0)[2] for row in coefficients],
        "variances": coefficients.var(axis=1).tolist(),
        "medians": np.median(coefficients, axis=1).tolist(),
        "votes": (voters.predict(question["queries"]) == 1).tolist(),
    }, sys.stdout)


if __name__ == "__main__":
    main()
