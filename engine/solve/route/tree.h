/* The metal of one net while it is being built. Its vias and line ends press on the board as they
 * are added, so that the net keeps the rules with itself. */
#pragma once

#include "solve/route/board.h"

typedef enum
{
  GRL_MARK_METAL = 1 << 0,
  GRL_MARK_WIRE_LOW = 1 << 1, /* the run goes on that way, if only into the margin */
  GRL_MARK_WIRE_HIGH = 1 << 2,
  GRL_MARK_JOGS = 1 << 3,
  GRL_MARK_JOINED = 1 << 4, /* it conducts to the net's first terminal */
  GRL_MARK_LISTED = 1 << 5
} GrlMarkFlags;

typedef struct
{
  guint16 flags;
  guint32 offered;  /* while adopting: a bit for each kind of edge that starts here */
  guint32 terminal; /* 1 more than the index of a terminal that is here */
} GrlMark;

typedef struct
{
  const GrlGraph *graph;
  GrlBoard *board;
  const GrlGraphNet *net;
  int net_index;
  GrlMark *marks; /* by vertex */
  GArray *marked; /* the vertices with a mark */
  GArray *parts;
} GrlTree;

void grl_tree_init (GrlTree *self, GrlBoard *board);
void grl_tree_clear (GrlTree *self);

/* Starts from the net's fixed metal. */
void grl_tree_begin (GrlTree *self, int net);

/* Each ends the work on the net. The parts that finish gives keep pressing as grl_board_press
 * makes them. */
GArray *grl_tree_finish (GrlTree *self);
void grl_tree_abandon (GrlTree *self);

GrlMark *grl_tree_mark (GrlTree *self, int vertex);
void grl_tree_add_edge (GrlTree *self, int part);

/* Marks the vertex as joined, with every terminal that is there. */
void grl_tree_join (GrlTree *self, int vertex);

static inline gboolean
grl_tree_is_joined (const GrlTree *self, const GrlTerminal *terminal)
{
  return self->marks[grl_ints_at (terminal->vertices, 0)].flags & GRL_MARK_JOINED;
}

static inline GrlMarkFlags
grl_mark_wire (GrlSide side)
{
  return side == GRL_LOW ? GRL_MARK_WIRE_LOW : GRL_MARK_WIRE_HIGH;
}

/* In adopt.c. Adds the edges among `parts` that hang on the net's terminals; if `bare`, only those
 * that the connection needs. Returns whether they connect all that must be. A net that leaves takes
 * the nearest of their exits but `n_exits_passed`. */
gboolean grl_tree_adopt (GrlTree *self, const GArray *parts, gboolean bare, int n_exits_passed);

/* In ends.c. Gives each run its line ends, where they are or, if `may_extend`, where they cost
 * least. Returns whether that added metal. */
gboolean grl_tree_end_runs (GrlTree *self, gboolean may_extend);

/* The cost of ending a run at `site`, with the cheapest extension. */
int grl_tree_end_cost (const GrlTree *self, GrlSite site, GrlSide side);

/* The same for both ends of a run that may be too short. */
int grl_tree_run_cost (const GrlTree *self, GrlSite low, GrlSite high);
