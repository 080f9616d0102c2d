"""Exact 95 % intervals from SciPy, for pairs of a count and its trials (or hours)."""
import json
import sys

from scipy import stats


def intervals(count, trials):
    share = stats.binomtest(count, trials).proportion_ci(method="exact")
    low = stats.chi2.ppf(0.025, 2 * count) / 2 if count else 0
    return {
        "share": [share.low, share.high],
        "rate": [low / trials, stats.chi2.ppf(0.975, 2 * count + 2) / 2 / trials],
        "medianRank": int(stats.binom.ppf(0.025, trials, 0.5)),
    }


json.dump([intervals(*pair) for pair in json.load(sys.stdin)], sys.stdout)
