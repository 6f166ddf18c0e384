/* The conductors of a cell, and the ways between them. A site of metal is a node, and so is a whole
 * diffusion, and a whole gate or, where gates may be cut, each half of one. */
#pragma once

#include "cell/frame.h"

#define GRL_MAX_DEGREE 12 /* a gate has a contact on every track */

typedef struct
{
  GrlSite site; /* of a diffusion or gate, any of its sites */
  int n_edges;
  int edges[GRL_MAX_DEGREE];
} GrlCellNode;

typedef struct
{
  int low, high;

  /* A wire or a via. On the device layer, a wire is the link across a gate cut, and a jog is local
   * interconnect to the next gate or diffusion. */
  GrlPart part;
} GrlCellEdge;

/* Borrows its frame. Nodes and edges are in the order of their columns. */
typedef struct
{
  const GrlFrame *frame;
  int n_nodes, n_edges;
  GrlCellNode *nodes;
  GrlCellEdge *edges;
  int *node_at, *wire_at, *via_at; /* by site */
} GrlCellGraph;

void grl_cell_graph_init (GrlCellGraph *self, const GrlFrame *frame, const GrlCellSpec *spec);
void grl_cell_graph_clear (GrlCellGraph *self);

/* Each gives an index or GRL_NONE. `part` is a wire, a jog or a via. */
int grl_cell_graph_find_node (const GrlCellGraph *self, GrlSite site);
int grl_cell_graph_find_edge (const GrlCellGraph *self, GrlPart part);

/* The diffusion or the gate that a row has in this column of the devices. */
int grl_cell_graph_find_terminal (const GrlCellGraph *self, GrlMosType row, int column);

static inline int
grl_cell_graph_x (const GrlCellGraph *self, int node)
{
  return self->frame->problem->grid->x[self->nodes[node].site.col];
}

static inline GrlRun
grl_cell_edge_run (const GrlCellGraph *graph, const GrlCellEdge *edge)
{
  GrlSite end = graph->nodes[edge->high].site;

  if (edge->part.kind == GRL_PART_JOG)
    end.row = edge->part.site.row;
  return grl_run_between (edge->part.site, end);
}

static inline gboolean
grl_cell_edge_is_link (const GrlCellEdge *self)
{
  return self->part.kind == GRL_PART_WIRE && self->part.site.layer == GRL_LAYER_DEVICE;
}
