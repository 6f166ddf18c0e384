/* Goes through a design in tiles, which keeps polygons small, memory flat and every thread busy. */
#pragma once

#include "base/budget.h"
#include "model/design/design.h"

/* How far from a violation of the design the metal that decides it may lie. */
int grl_design_halo (const GrlDesign *self, const GrlTechRules *rules, int plane);

/* `shapes` has at least all that the check of `plane` reads within its halo of the tile. */
typedef void (*GrlTileFunc) (int plane, GrlBox tile, GArray *shapes, GArray *markers,
                             gconstpointer data);

typedef struct
{
  GrlBox box;
  GrlPlaneMask planes;
  gboolean is_whole; /* the box holds all of the design, so the work is worth sharing out */
  const GrlTechRules *rules;
  GrlTileFunc func;
  gconstpointer data;
} GrlTiling;

/* The tiles of each plane cover the box, and do not depend on the number of threads. */
void grl_design_foreach_tile (const GrlDesign *self, const GrlTiling *tiling, GArray *markers,
                              const GrlBudget *budget);

/* Has `n` pieces of work done on the budget's threads, and appends their markers in their order. */
typedef void (*GrlMarkingFunc) (guint piece, GArray *markers, gconstpointer data,
                                const GrlBudget *budget);
void grl_markers_collect (GArray *markers, guint n, GrlMarkingFunc func, gconstpointer data,
                          const char *phase, const GrlBudget *budget);
