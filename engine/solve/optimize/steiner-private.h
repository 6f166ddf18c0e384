/* Dreyfus and Wagner's dynamic programme as an A* search. A label is a cheapest way to join a
 * subset of the goals to a vertex in one state; two labels with disjoint subsets merge. */
#pragma once

#include "solve/optimize/goals.h"
#include "solve/optimize/memory.h"
#include "solve/optimize/steiner.h"
#include "solve/route/heap.h"

/* In every state, the metal of the label's own vertex is still to be paid. */
typedef enum
{
  GRL_LANDED,    /* from a via, a hub or a stub, on a layer where a run must now be laid */
  GRL_GOING_LOW, /* along a run whose far end is paid */
  GRL_GOING_HIGH,
  GRL_CLOSED, /* both ends are paid, or the layer has no runs */
  GRL_IN_HUB, /* at the hub's first vertex */
  GRL_N_STATES
} GrlTreeState;

typedef struct
{
  int price;
  int vertex;
  guint8 state, goals;
  guint8 expanded, beaten;
  int next; /* 1 more than the index of another label of the same slot, or 0 */

  /* The last step: from one label, or two that merge, by a stretch of track and then an edge. Each
   * may be GRL_NONE. */
  int from, with;
  int low, high;
  int edge;

  GrlMemory memory;
} GrlLabel;

struct _GrlSteiner
{
  GrlMesh *mesh;
  const GrlPrices *prices;
  GrlHubs hubs;
  gboolean *exits; /* by vertex */
  GPtrArray *goals_by_net;
  GrlNoGood **no_goods_by_net;
  gint64 work;

  /* The search in hand. A label's goals have a bit for each but the root. */
  GrlNoGoods no_goods;
  const GrlGoal *goals;
  int n_leaves, all_goals;
  GArray *labels;
  int *slots; /* by vertex, state and goals: like a label's `next` */
  GrlHeap open;
  GrlLabel best; /* the step that reaches the root, at a price below the limit */
};

static inline GrlLabel *
grl_steiner_label (const GrlSteiner *self, int i)
{
  return &g_array_index (self->labels, GrlLabel, i);
}

static inline int *
grl_steiner_slot (const GrlSteiner *self, int vertex, int state, int goals)
{
  return &self->slots[((gsize) vertex * GRL_N_STATES + state) << self->n_leaves | goals];
}

/* A step from a label, with nothing in it yet. */
static inline GrlLabel
grl_steiner_step (GrlLabel label, int from)
{
  label.from = from;
  label.with = label.low = label.high = label.edge = GRL_NONE;
  return label;
}

/* In steiner-steps.c. Takes `step` to this vertex and state, unless another way there is as cheap
 * and remembers no more. */
void grl_steiner_offer (GrlSteiner *self, const GrlLabel *step, int vertex, GrlTreeState state,
                        gint64 price);

/* Offers every step from a label. */
void grl_steiner_expand (GrlSteiner *self, int index);
