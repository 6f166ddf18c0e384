/* What the user's router may do, as --layers says. A technology carries its limits
 * into every window that is cut with it. */
#pragma once

#include "model/tech/tech.h"

/* From "[LOW:]HIGH". Only for a technology that has not been handed on. */
gboolean grl_tech_limit_layers (GrlTech *self, const char *layers, GError **error);

/* The highest layer that the router may use. */
static inline int
grl_router_top (const GrlTech *self)
{
  return self->router.top > 0 ? self->router.top : grl_tech_top_front_layer (self);
}
