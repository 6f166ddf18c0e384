/* A lower bound by column generation. A linear programme mixes the trees that are known; its dual
 * values become tolls on parts; and each net's cheapest tree at those tolls joins the programme.
 *
 * The bound is Lagrangian, and summed in integers from the trees' exact prices. It holds for any
 * tolls at all, so no rounding in the programme can make it false. */
#pragma once

#include "solve/optimize/mix.h"
#include "solve/optimize/steiner.h"

#define GRL_MAX_ZONE 15

/* One step down the search tree: the net either keeps off a few parts, or uses at least one of
 * them. The first stands for them all. */
typedef struct
{
  int net;
  gboolean claims;
  int n_parts;
  int parts[GRL_MAX_ZONE];
} GrlChoice;

typedef struct
{
  GrlMesh *mesh;
  GrlPrices prices;
  GrlSteiner *steiner;
  GrlLp *lp;

  /* Only some nets may be free; the others stay where they are. */
  GArray *nets;
  int *rows;        /* by net: its index among them */
  int *open_users;  /* by part: what the others leave */
  int settled_cost; /* of the others */

  /* By free net. Taking no tree is allowed, at a cost that rules out a better routing. */
  int *least_costs;
  GrlLpState *row_states, *idle_states;

  GArray *denials; /* of GrlUse: those that the choices rule out */
  GrlMix *mix;
  double value; /* of the mix */
  gint64 work;

  int *first_tally; /* by part: 1 more than the index of the first clique member that it is */
  GArray *tallies;
} GrlRelaxation;

/* `most` is the cost of some legal routing. */
GrlRelaxation *grl_relaxation_new (GrlMesh *mesh, int most);
void grl_relaxation_free (GrlRelaxation *self);

/* Frees `nets`, a list, and keeps the others as they are in `layout`, which has metal and line
 * ends. Returns the bound that holds if each free net has its way. */
int grl_relaxation_focus (GrlRelaxation *self, const GArray *nets, const GPtrArray *layout,
                          const GrlBudget *budget);

/* Starts from a copy of `mix`, under these choices. */
void grl_relaxation_enter (GrlRelaxation *self, const GrlMix *mix, const GArray *choices);

/* Works on the mix, and raises `bound`, a cost that no routing under the choices is below. Returns
 * TRUE once that reaches `cutoff` or can rise no further; FALSE if `rounds` or the budget ran out.
 */
gboolean grl_relaxation_tighten (GrlRelaxation *self, int *bound, int cutoff, int rounds,
                                 const GrlBudget *budget);

/* Each free net's tree with the largest share, in place of its route in `layout`. Returns FALSE if
 * some net has none. */
gboolean grl_relaxation_round (const GrlRelaxation *self, GPtrArray *layout);

/* A clock that reads the same in every run, in about microseconds. */
gint64 grl_relaxation_get_work (const GrlRelaxation *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlRelaxation, grl_relaxation_free)
