/* The cheapest tree for one net at given prices, with its line ends and the extensions that they
 * need.
 *
 * No legal route of the net is cheaper. The tree nearly always keeps the rules with itself; where
 * it does not, that is left to branching. */
#pragma once

#include "base/budget.h"
#include "solve/optimize/mesh.h"

/* No tree is worth this much. Sums of prices are taken in 64 bits. */
#define GRL_PRICELESS (1 << 29)

/* What each part costs one net, once the others' wish for it is counted in. */
typedef struct
{
  int net;
  int scale;     /* prices are in these fractions of a unit of cost */
  gint64 *tolls; /* by part: its cost, scaled, and whatever is charged on top */
  int *users;    /* by part, as in the mesh, after the choices that have been made */
} GrlPrices;

typedef struct _GrlSteiner GrlSteiner;

/* The mesh and the prices must outlive it. The prices may change between searches. */
GrlSteiner *grl_steiner_new (GrlMesh *mesh, const GrlPrices *prices);
void grl_steiner_free (GrlSteiner *self);

/* Searches for the net that the prices name, and returns a price that none of its routes is below.
 * If there is a tree below `limit`, that is its price, and `parts` is set to its sorted parts;
 * otherwise to NULL. A search that runs out of time or room gives a weaker bound and no tree. */
int grl_steiner_find (GrlSteiner *self, int limit, GArray **parts, const GrlBudget *budget);

/* The labels expanded so far: a clock that reads the same in every run. */
gint64 grl_steiner_get_work (const GrlSteiner *self);
