/* Optimises a session's routing in the background, and hands the session each better answer, so
 * that a view sees the routing tighten. It follows edits, and rests during previews.
 *
 * Use it from the session's thread. It emits "changed" when it starts or stops working. */
#pragma once

#include "session/session.h"

#define GRL_TYPE_OPTIMISER (grl_optimiser_get_type ())
G_DECLARE_FINAL_TYPE (GrlOptimiser, grl_optimiser, GRL, OPTIMISER, GObject)

/* It starts switched off. */
GrlOptimiser *grl_optimiser_new (GrlSession *session);

void grl_optimiser_set_enabled (GrlOptimiser *self, gboolean enabled);
gboolean grl_optimiser_is_working (GrlOptimiser *self);
