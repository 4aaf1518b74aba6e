"""Writes the matrix on standard input into a folder, as NumPy, SciPy, pandas and NetworkX do."""
import os
import pickle
import shutil
import sys
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

warnings.simplefilter("ignore")
A = np.loadtxt(sys.stdin, dtype=int)
os.chdir(sys.argv[1])
G = nx.DiGraph(A)
v = len(A)


def write(name, text):
    with open(name, "w") as file:
        print(text, file=file)


for i, kind in enumerate(["?", "i1", "u1", "<i2", ">i4", "<u8", ">i8", "<f2", "<f4", ">f8"]):
    np.save(f"type{i}.npy", A.astype(kind))
np.save("fortran.npy", np.asfortranarray(A))
np.save("negative-zero.npy", np.where(A, 1.0, -0.0))
np.save("two.npy", np.stack([A, A]))
np.save("two-fortran.npy", np.asfortranarray(np.stack([A, A])))
with open("two-saves.npy", "wb") as file:
    np.save(file, A)
    np.lib.format.write_array(file, A, version=(2, 0))
np.savez("two.npz", A, A.astype(bool))
np.savez_compressed("compressed.npz", adjacency=A)
np.savetxt("matrix.txt.gz", A)
np.savetxt("matrix.txt.bz2", A, fmt="%d")
np.savetxt("two-stacked.txt", np.vstack([A, A]), fmt="%d")
np.savetxt("edges.txt", np.argwhere(A), fmt="%d")
np.savetxt("edges-counted.txt", np.argwhere(A), fmt="%d", header=f"{v} {A.sum()}", comments="")
np.savetxt("edges-ordered.txt", np.argwhere(A) + 1, fmt="%d", header=f"{v}", comments="")
scipy.io.mmwrite("matrix.mtx", scipy.sparse.coo_matrix(A))

os.mkdir("folder")
np.savetxt("folder/a.csv", A, delimiter=",", fmt="%d")
np.save("folder/b.npy", A)
write("folder/README.md", "Two graphs.")
shutil.make_archive("two-files", "zip", ".", "folder")
shutil.make_archive("two-files", "gztar", ".", "folder")
shutil.rmtree("folder")

for name, save in {
    "ask1-pickled": lambda file: np.save(file, A.astype(object)),
    "ask2-pickle": lambda file: pickle.dump(A, file),
    "ask3-MATLAB": lambda file: scipy.io.savemat(file, {"A": A}),
    "ask4-xlsx": lambda file: pd.DataFrame(A).to_excel(file, engine="openpyxl"),
    "ask5-toarray": lambda file: scipy.sparse.save_npz(file, scipy.sparse.csr_matrix(A)),
    "ask6-shape": lambda file: np.save(file, A[1:]),
    "ask7-neither 0 nor 1": lambda file: np.save(file, 2 * A),
}.items():
    with open(name, "wb") as file:
        save(file)

edges = nx.to_pandas_edgelist(G)[["source", "target", "weight"]]
pairs = edges[["source", "target"]]
unnamed = pd.DataFrame(list(G.edges))
for name, frame in {
    "weighted": edges, "pairs": pairs, "from1": pairs + 1, "shuffled": pairs.sample(frac=1, random_state=1),
    "uv": pairs.set_axis(["u", "v"], axis=1), "unnamed": unnamed, "unnamed1": unnamed + 1,
}.items():
    frame.to_csv(f"{name}.csv")
    frame.to_csv(f"{name}.tsv", sep="\t")
    frame.to_csv(f"{name}-id.csv", index_label="id")
    write(f"{name}.txt", frame.to_string())
    write(f"{name}-show.txt", frame.to_string(show_dimensions=True))
pairs.to_csv("plain.csv", index=False)
pairs.to_csv("packed.csv.zip")
pairs.to_csv("ask8-edgelist or adjlist", header=False)
pd.read_csv("pairs.csv").to_csv("again.csv", index=False)
unnamed.to_csv("header01.csv" if A[0, 1] else "ask9-may be a header", index=False)
(unnamed + 1).to_csv("ask10-may be a header", index=False)

table = pd.DataFrame(A)
named = pd.DataFrame(A, index=[f"v{i}" for i in range(v)], columns=[f"v{i}" for i in range(v)])
for name, frame in {"table": table, "named": named}.items():
    write(f"{name}-wrapped.txt", frame.to_string(line_width=30))
    write(f"{name}.tex", frame.to_latex())
neighbours = pd.DataFrame([list(G[x]) for x in G])
neighbours.to_csv("neighbours.csv")
(neighbours + 1).set_axis(range(1, v + 1)).to_csv("neighbours1.csv")

nx.write_adjlist(G, "graph.adjlist.gz")
nx.write_edgelist(G, "graph.edgelist")
lists = "\n".join(nx.generate_adjlist(G))
write("ordered.adjlist", f"{v}\n{lists}")
write("counted.adjlist", f"{v} {A.sum()}\n{lists}")
write("degree.adjlist", f"{v} {A[0].sum()}\n{lists}")
write("two.adjlist", f"{v}\n{lists}\n{v}\n{lists}")
write("two-titled.adjlist", f"Graph 1\n{lists}\nGraph 2\n{lists}\n|Aut| = 2")
