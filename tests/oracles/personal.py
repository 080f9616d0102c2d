"""What SciPy and scikit-learn make of the matrices, bands, bags and scores of personal training."""
import json
import sys

import numpy as np
from scipy import linalg, signal, stats
from sklearn import metrics
from sklearn.feature_extraction.text import TfidfTransformer
from sklearn.linear_model import LogisticRegression
from sklearn.naive_bayes import MultinomialNB


def spatial_filter(own, other, regularisation):
    own, other = np.array(own), np.array(other)
    ridge = regularisation * np.trace(other) / len(own) * np.eye(len(own))
    return linalg.eigh(own, own + other + ridge)[1][:, -1].tolist()


def impulse_response(low, high, rate, order):
    sections = signal.butter(order, [low, high], "bandpass", fs=rate, output="sos")
    return signal.sosfilt(sections, signal.unit_impulse(rate)).tolist()


asked = json.load(sys.stdin)
bags, labels, scores = (np.array(asked[name]) for name in ("bags", "labels", "scores"))
bayes = MultinomialNB(fit_prior=False).fit(bags, labels).predict_log_proba(bags)
scaled = TfidfTransformer(norm=None).fit_transform(bags).toarray()
logistic = LogisticRegression(C=asked["c"], class_weight="balanced", solver="newton-cg", tol=1e-10).fit(scaled, labels)
json.dump({
    "filters": [spatial_filter(**pair) for pair in asked["covariances"]],
    "responses": [impulse_response(**band) for band in asked["bands"]],
    "bayes": (bayes[:, 1] - bayes[:, 0]).tolist(),
    "logistic": logistic.decision_function(scaled).tolist(),
    "auc": metrics.roc_auc_score(labels, scores),
    "averagePrecision": metrics.average_precision_score(labels, scores),
    "mcc": metrics.matthews_corrcoef(labels, scores > 0),
    "chiSquared": stats.chi2_contingency(metrics.confusion_matrix(labels, scores > 0), correction=False)[0],
}, sys.stdout)
