/* Optimises a session's routing in the background, and hands the session each better answer, so
 * that a view sees the routing tighten. It follows edits, and rests during previews.
 *
 * Use it from the session's thread. It emits "changed" when it starts or stops working. */
#pragma once

#include "session/session.h"

#define GRL_TYPE_TIGHTENER (grl_tightener_get_type ())
G_DECLARE_FINAL_TYPE (GrlTightener, grl_tightener, GRL, TIGHTENER, GObject)

/* It starts switched off. */
GrlTightener *grl_tightener_new (GrlSession *session);

void grl_tightener_set_enabled (GrlTightener *self, gboolean enabled);
gboolean grl_tightener_is_working (GrlTightener *self);
