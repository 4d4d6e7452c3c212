"""Times graph-tool's SEIR on an edge list, on one thread. Its stays are geometric, with the given means.

usage: graph_tool_seir.py EDGES R LATENT INFECTIOUS SEEDS DAYS
"""
import json
import sys
import time

import graph_tool as gt
import numpy as np
from graph_tool.dynamics import SIRState

EXPOSED = 3

path = sys.argv[1]
r, latent, infectious, seeds, days = map(float, sys.argv[2:])
gt.openmp_set_num_threads(1)
gt.seed_rng(1)

graph = gt.Graph(directed=False)
graph.add_edge_list(np.loadtxt(path, dtype=np.int64))
states = graph.new_vertex_property("int32_t")
states.a[np.random.default_rng(1).choice(graph.num_vertices(), int(seeds), replace=False)] = EXPOSED

started = time.perf_counter()
epidemic = SIRState(graph, exposed=True, beta=r, epsilon=1 / latent, gamma=1 / infectious, r=0, s=states)
epidemic.iterate_sync(niter=int(days))
seconds = time.perf_counter() - started
print(json.dumps({"seconds_per_run": seconds, "mean": int(np.count_nonzero(epidemic.get_state().a))}))
