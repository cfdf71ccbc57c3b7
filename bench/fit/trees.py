"""trees.py TABLE ROOTS prints scanpy's diffusion pseudotime for each row of a CSV table. ROOTS lists the numbers of the
earliest rows, and the most central of those is the root. Counts are normalised as scanpy's tutorials do."""
import sys

import numpy as np
import pandas as pd
import scanpy as sc

data = sc.AnnData(pd.read_csv(sys.argv[1], index_col=0).to_numpy(dtype="float32"))
roots = [int(row) for row in sys.argv[2].split(",")]
if data.X.min() >= 0 and data.X.max() > 50:
    sc.pp.normalize_total(data)
    sc.pp.log1p(data)
if data.n_vars > 2000:
    sc.pp.highly_variable_genes(data, n_top_genes=2000, subset=True)
sc.pp.pca(data, min(30, data.n_vars - 1))
sc.pp.neighbors(data, 15)
sc.tl.diffmap(data)
scores = data.obsm["X_pca"][roots]
data.uns["iroot"] = roots[np.linalg.norm(scores - np.median(scores, 0), axis=1).argmin()]
sc.tl.dpt(data)
print(*np.nan_to_num(data.obs["dpt_pseudotime"], posinf=2))
