/* A* from the joined metal of a tree to one more terminal. */
#pragma once

#include "base/budget.h"
#include "solve/route/heap.h"
#include "solve/route/tree.h"

typedef struct _GrlNode GrlNode;

typedef struct
{
  GrlTree *tree;
  GrlNode *nodes;
  guint16 search; /* tells this search's nodes from stale ones */
  GrlHeap open;
  gint64 work;     /* states expanded so far: a clock that reads the same in every run */
  gint64 max_work; /* a search gives up when `work` gets here */
  gboolean
      resumes; /* after a via that the rest of a path clashes with; this can lead to a dead end */
  const GrlBudget *budget;

  /* The fewest vias from one layer to another for a path that must also travel, by bit 0, across
   * columns and, by bit 1, across rows. To layer 0 means to wherever it can travel. */
  guint8 vias[GRL_MAX_LAYERS + 1][GRL_MAX_LAYERS + 1][4];
} GrlPathfinder;

void grl_pathfinder_init (GrlPathfinder *self, GrlTree *tree);
void grl_pathfinder_clear (GrlPathfinder *self);

/* Adds a cheap path to `target` to the tree, or to the nearest exit if that is NULL, and returns
 * its cost. Returns GRL_NONE if there is none below `limit`, or if it gave up. */
int grl_pathfinder_connect (GrlPathfinder *self, const GrlTerminal *target, int limit);
