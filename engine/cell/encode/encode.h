/* What the encoders of a GrlCellFormula share. */
#pragma once

#include "base/ints.h"
#include "cell/encode/formula.h"
#include "cell/native.h"

/* In this order. Each needs the literals that those before it made. */
void grl_encode_placement (GrlCellFormula *self);
void grl_encode_metal (GrlCellFormula *self);
void grl_encode_nets (GrlCellFormula *self);
void grl_encode_rules (GrlCellFormula *self);
void grl_encode_bans (GrlCellFormula *self);

/* The part of grl_encode_rules that keeps the shapes of a native stack apart. */
void grl_encode_spacing (GrlCellFormula *self);

/* A finger's gate, source or drain, or with a placement a whole diffusion or gate. */
typedef struct
{
  int *at;    /* by node: the literal that it is there */
  int x0, x1; /* the bounds of where it can be */
} GrlCellTerminal;

/* An array of GrlCellTerminal: all that the signal has to join. With a placement, from left to
 * right. */
GArray *grl_encode_terminals (GrlCellFormula *self, int signal);

/* The net of each edge that the routing holds, and GRL_NONE for the others. */
int *grl_cell_formula_find_edges (const GrlCellFormula *self, const GrlRouting *routing);

static inline int *
grl_literals_new (int n)
{
  int *literals = g_new (int, n);

  for (int i = 0; i < n; i++)
    literals[i] = GRL_FALSE;
  return literals;
}

static inline void
grl_encode_clause (GrlCellFormula *self, const GArray *clause)
{
  grl_sat_add (self->sat, grl_ints_data (clause), grl_ints_len (clause));
}

static inline int *
grl_owner_literal (const GrlCellFormula *self, int signal, int node)
{
  return &self->owners[signal * self->graph.n_nodes + node];
}

static inline int *
grl_pose_literal (const GrlCellFormula *self, GrlMosType row, GrlPose pose, int gate)
{
  return &self->poses[((row * GRL_MAX_FINGERS + pose.finger) * 2 + pose.flipped) * self->frame.width
                      + gate];
}

/* False where the cell has no such wire or via. */
static inline int
grl_part_literal (const GrlCellFormula *self, GrlPartKind kind, GrlSite site)
{
  int edge = grl_cell_graph_find_edge (&self->graph, (GrlPart){ kind, site });

  return edge == GRL_NONE ? GRL_FALSE : self->edges[edge];
}

/* The wire that leaves a site of metal on this side. */
static inline int
grl_wire_literal (const GrlCellFormula *self, GrlSite site, GrlSide side)
{
  if (side == GRL_LOW && !grl_grid_step_along (self->frame.problem->grid, &site, GRL_LOW))
    return GRL_FALSE;
  return grl_part_literal (self, GRL_PART_WIRE, site);
}
