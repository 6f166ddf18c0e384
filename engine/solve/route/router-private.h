#pragma once

#include "check/lef/inspector.h"
#include "solve/route/net.h"
#include "solve/route/router.h"

typedef struct
{
  GrlBox extent;    /* of its route, or of its terminals */
  gboolean suspect; /* it has not been seen without a clash since it was placed */
  gboolean adopted; /* its route was there before any search */
  gboolean lean;    /* it is known to have no metal but what connects it */
  gboolean direct;  /* it has never had to give way */
} GrlStanding;

struct _GrlRouter
{
  GrlGraph *graph;
  GrlBoard board;
  GrlTree tree;
  GrlPathfinder finder;
  GRand *random;
  int round;
  double progress;

  GPtrArray *layout;
  GPtrArray *own;         /* like the layout: on each part, the pressure that its own net exerts */
  GrlStanding *standings; /* by net */

  GPtrArray *best;
  int best_score;

  const GrlTerminal *unreached; /* if stuck */
  int stuck_net;

  GrlInspector *inspector; /* made on first use */
  GPtrArray *blamed;       /* like the layout: the parts that it last found violation with */
};

/* Puts the parts that the tree has finished into the layout. */
void grl_router_place (GrlRouter *self, int net, GArray *parts);

/* Takes the net off the board, and returns the parts that it had, or NULL. */
GArray *grl_router_lift (GrlRouter *self, int net);

/* Counts the net's parts that clash, and adds them to `clashing` unless that is NULL. */
int grl_router_count_clashes (GrlRouter *self, int net, GArray *clashing);

/* In inspect.c. Has the checker judge the layout of a window of a design, and returns whether it is
 * clean. The parts that it blames count as clashing until their net is lifted. */
gboolean grl_router_inspect (GrlRouter *self);

/* Puts nets in random order, except that on a tall grid neighbours stay together, for the cache. */
void grl_router_shuffle (GrlRouter *self, GArray *nets);

static inline gboolean
grl_router_lacks (const GrlRouter *self, int net)
{
  return self->layout->pdata[net] == NULL && self->graph->nets[net].terminals->len > 0;
}
