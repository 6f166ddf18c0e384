/* What each part costs a net that wants it, given all the other nets and the history of their
 * quarrels. */
#pragma once

#include "solve/graph/clash-cache.h"
#include "solve/graph/graph.h"

/* Costs are in sixteenths of an edge. */
#define GRL_EDGE_COST 16
#define GRL_CLASH_COST (12 * GRL_EDGE_COST)
#define GRL_BLOCKED (1 << 24)

#define GRL_BANNED 0x8000
#define GRL_RESERVED 0x4000

typedef struct
{
  guint16 pressure; /* how many placed parts forbid this one, with GRL_BANNED and GRL_RESERVED */
  guint16 history;  /* grows whenever the part is used in spite of that */
} GrlToll;

typedef struct
{
  const GrlGraph *graph;
  GrlToll *tolls;     /* by part */
  GPtrArray *private; /* a layout: the parts that are reserved for each net */
  int *x, *y;         /* the cost of a wire from column 0 or row 0 */
  GArray *contested;  /* the parts that have a history */
  gboolean strict;    /* a clash blocks, and history counts for nothing */

  GrlClashCache with_all, with_others; /* in a window of a design */
} GrlBoard;

void grl_board_init (GrlBoard *self, const GrlGraph *graph);
void grl_board_clear (GrlBoard *self);

/* In bias.c, for a board that is still empty. */
void grl_board_add_bias (GrlBoard *self);

/* Lifts the net's reservations while it is being routed or judged, and puts them back. */
void grl_board_open (GrlBoard *self, int net);
void grl_board_close (GrlBoard *self, int net);

/* Adds `change` to the pressure on all that `part` forbids to every net, its own included. */
void grl_board_press (GrlBoard *self, int part, int change);

/* The same for what it forbids only to other nets, such as its vertex. */
void grl_board_press_others (GrlBoard *self, int part, int change);

/* Adds to the history of a part that is used in spite of a clash, and lets all history fade. */
void grl_board_remember (GrlBoard *self, int part);
void grl_board_forget_some (GrlBoard *self);

/* The cost of a wire, jog or via itself; 0 for other parts. */
int grl_board_base_cost (const GrlBoard *self, int part);

/* What a part costs beyond that, at most GRL_BLOCKED. */
static inline int
grl_board_toll (const GrlBoard *self, int part)
{
  GrlToll toll = self->tolls[part];

  if (toll.pressure == 0)
    return self->strict ? 0 : toll.history;
  if (toll.pressure >= GRL_RESERVED || self->strict)
    return GRL_BLOCKED;
  /* History must multiply the cost of a clash. Were it only added, it would in time drown that
   * cost, and nets would stop caring whether a part is free. */
  return toll.history + MIN (toll.pressure, 4) * (GRL_CLASH_COST + 8 * toll.history);
}

/* The cost of a clash with the net's own metal, which has no history. */
static inline int
grl_board_own_clash_cost (const GrlBoard *self)
{
  return self->strict ? GRL_BLOCKED : GRL_CLASH_COST;
}

static inline int
grl_board_distance (const GrlBoard *self, GrlSite a, GrlSite b)
{
  return ABS (self->x[a.col] - self->x[b.col]) + ABS (self->y[a.row] - self->y[b.row]);
}

/* Columns and rows as costs from the origin. */
static inline GrlBox
grl_board_box (const GrlBoard *self, GrlBox extent)
{
  return (GrlBox){ self->x[extent.x0], self->y[extent.y0], self->x[extent.x1], self->y[extent.y1] };
}
