/* Negotiation in an arena: a net that clashes is rerouted near the clash, over other nets if it
 * must, and those then have their turn. Each clash makes its place dearer. */
#pragma once

#include "base/budget.h"
#include "design/repair/arena/arena.h"
#include "model/design/marker.h"

typedef struct _GrlNegotiation GrlNegotiation;

GrlNegotiation *grl_negotiation_new (GrlArena *arena, guint32 seed, const GrlBudget *budget);
void grl_negotiation_free (GrlNegotiation *self);

/* Makes a marker count as a clash whenever the wiring at it is as it is now. Returns its number, or
 * GRL_NONE if no wiring that may move is there. `is_new` may be NULL. */
int grl_negotiation_blame (GrlNegotiation *self, const GrlMarker *marker, gboolean *is_new);
gboolean grl_negotiation_still_blames (const GrlNegotiation *self, int number);

/* From now on only new clashes count, and none at these markers. */
void grl_negotiation_forgive (GrlNegotiation *self, const GArray *markers);

/* Redraws a net so that, if `all`, it joins all that it can reach, and otherwise what it joined.
 * FALSE if there is no way. */
gboolean grl_negotiation_join (GrlNegotiation *self, int net, gboolean all);

/* Goes on until nothing clashes, or for `patience` reroutings since there were fewest clashes, and
 * goes back to that state. Returns how many it has. */
int grl_negotiation_run (GrlNegotiation *self, int patience);

/* Whether any run has ended for lack of patience. */
gboolean grl_negotiation_is_contested (const GrlNegotiation *self);

/* Takes the detours out of the nets that have changed, where that makes no clash. */
void grl_negotiation_tidy (GrlNegotiation *self);

/* The drawings of all nets. */
GPtrArray *grl_negotiation_save (const GrlNegotiation *self);
void grl_negotiation_restore (GrlNegotiation *self, const GPtrArray *saved);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlNegotiation, grl_negotiation_free)
