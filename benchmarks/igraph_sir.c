// igraph's SIR simulation as a peer: igraph_sir EDGES P Q RUNS
// It runs in continuous time from a random source, and keeps the time of every event. Its rates are set so that a
// contact transmits with the same overall chance as under the daily chances P and Q.
#include <igraph.h>
#include <stdlib.h>
#include <time.h>

int main(int argc, char** argv) {
  FILE* file = argc == 5 ? fopen(argv[1], "r") : NULL;
  if (!file) {
    fputs("usage: igraph_sir EDGES P Q RUNS\n", stderr);
    return 2;
  }

  igraph_t graph;
  igraph_read_graph_edgelist(&graph, file, 0, IGRAPH_UNDIRECTED);
  double p = atof(argv[2]), q = atof(argv[3]), cases = 0;
  int runs = atoi(argv[4]);
  igraph_vector_ptr_t results;
  igraph_vector_ptr_init(&results, 0);
  igraph_rng_seed(igraph_rng_default(), 1);

  struct timespec start, end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  igraph_sir(&graph, p, q * (1 - p), runs, &results);
  clock_gettime(CLOCK_MONOTONIC, &end);

  for (int run = 0; run < runs; run++)
    cases += igraph_vector_int_tail(&((igraph_sir_t*)VECTOR(results)[run])->no_r);
  double seconds = (end.tv_sec - start.tv_sec) + (end.tv_nsec - start.tv_nsec) / 1e9;
  printf("{\"seconds_per_run\": %.9f, \"mean\": %.3f}\n", seconds / runs, cases / runs);
  return 0;
}
