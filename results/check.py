"""Checks the graphs in files of results with NumPy alone: python3 check.py unreported-sets.jsonl"""
import fileinput
import json

import numpy as np

for line in fileinput.input(encoding="utf-8"):
    result = json.loads(line)
    v, k, t, lam, mu = (result["request"]["params"][name] for name in ("v", "k", "t", "lambda", "mu"))
    # digraph6 is "&", the order in 1 character or 4, and then the rows, six bits to a character.
    text = result["graph"]["digraph6"][2 if v < 63 else 5:]
    A = np.array([(ord(c) - 63) >> (5 - i) & 1 for c in text for i in range(6)][:v * v]).reshape(v, v)
    E, J = np.eye(v, dtype=int), np.ones((v, v), dtype=int)
    regular = not A.trace() and (A @ J == k).all() and (J @ A == k).all()
    if not (regular and (A @ A == t * E + lam * A + mu * (J - E - A)).all()):
        raise SystemExit(f"not a DSRG{v, k, t, lam, mu}")
    print(f"DSRG{v, k, t, lam, mu}")
