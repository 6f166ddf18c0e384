/* The graph as the optimiser walks it: flat tables of neighbours and costs, who may use each part,
 * and which parts exclude each other. One thread at a time. */
#pragma once

#include "solve/graph/layout.h"

/* In place of the one net that may use a part. */
#define GRL_ANYONE (-1)
#define GRL_NOBODY (-2)

typedef struct
{
  /* Its layer has no jogs, so metal here lies in runs, whose line ends are known. On other layers
   * the optimiser leaves line ends out, which can only lower its bounds. */
  gboolean in_runs;
  int next[2];      /* along the track, by grl_side_index; or GRL_NONE */
  gboolean open[2]; /* a run that stops here has no line end */
  int layer, row, col;
  int first_edge; /* the next vertex's first edge ends the list */
} GrlKnot;

/* A part that cannot be used together with another. */
typedef struct
{
  int part;
  gboolean strict; /* not even by the same net */
} GrlRival;

typedef struct
{
  GrlGraph *graph;
  int n_parts;
  GrlKnot *knots; /* by vertex */
  GArray *edges;  /* of GrlEdge: those that some net may use */
  int *costs;     /* by part; fixed metal is free */
  int *users;     /* by part: a net, GRL_ANYONE or GRL_NOBODY */
  int granule;    /* every cost is a multiple of it */
  GArray **rivals;
} GrlMesh;

GrlMesh *grl_mesh_new (const GrlGraph *graph);
void grl_mesh_free (GrlMesh *self);

/* Adds to one net's edges the metal and the line ends that go with them, and sorts the list. */
void grl_mesh_complete (const GrlMesh *self, GArray *parts);
int grl_mesh_sum_costs (const GrlMesh *self, const GArray *parts);

/* In rivals.c. An array of GrlRival, sorted by part: all that a rule or a shared vertex excludes,
 * and what plainly follows from that. A part is its own rival, but not strictly. Only the parts
 * that matter are listed. */
const GArray *grl_mesh_get_rivals (GrlMesh *self, int part);

/* NULL if the two go together. */
const GrlRival *grl_mesh_find_rival (GrlMesh *self, int part, int other);

/* Whether the part excludes anything that the metal of its vertices does not. */
gboolean grl_mesh_part_matters (const GrlMesh *self, int part);

/* Gives a part to a net: narrows `users`, a table like the mesh's own, for each of its rivals. */
void grl_mesh_claim (GrlMesh *self, int *users, int net, int part);

/* The same for a net that has one of the parts, whichever: for the rivals that they all share. */
void grl_mesh_claim_any (GrlMesh *self, int *users, int net, const int *parts, int n_parts);

static inline int
grl_side_index (GrlSide side)
{
  return side == GRL_HIGH;
}

static inline int
grl_mesh_next (const GrlMesh *self, int vertex, GrlSide side)
{
  return self->knots[vertex].next[grl_side_index (side)];
}

static inline gboolean
grl_mesh_is_open (const GrlMesh *self, int vertex, GrlSide side)
{
  return self->knots[vertex].open[grl_side_index (side)];
}

static inline const GrlEdge *
grl_mesh_edges (const GrlMesh *self, int vertex)
{
  return &g_array_index (self->edges, GrlEdge, self->knots[vertex].first_edge);
}

static inline int
grl_mesh_metal (const GrlMesh *self, int vertex)
{
  return grl_graph_part (self->graph, vertex, GRL_PART_METAL);
}

/* Between two neighbours on a track. */
static inline int
grl_mesh_wire (const GrlMesh *self, int a, int b)
{
  return grl_graph_part (self->graph, MIN (a, b), GRL_PART_WIRE);
}

static inline gboolean
grl_user_admits (int user, int net)
{
  return user == GRL_ANYONE || user == net;
}

/* Leaves a part to `net` at most, which may be GRL_NOBODY. */
static inline void
grl_user_narrow (int *user, int net)
{
  *user = grl_user_admits (*user, net) ? net : GRL_NOBODY;
}

static inline const GrlRival *
grl_rivals_at (const GArray *rivals, guint i)
{
  return &g_array_index (rivals, GrlRival, i);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlMesh, grl_mesh_free)
