/* What the user's router may do, as --layers says. A technology carries its limits
 * into every window that is cut with it. */
#pragma once

#include "model/problem.h"
#include "model/tech/tech.h"

/* From "[LOW:]HIGH". Only for a technology that has not been handed on. */
gboolean grl_tech_limit_layers (GrlTech *self, const char *layers, GError **error);

/* A technology that is the same but for its limits, which it has none of yet. */
GrlTech *grl_tech_copy_unlimited (const GrlTech *self);

/* The edit of a design that lets the router use the next layer above its own, or below, and that in
 * words. NULL if there is none. */
char *grl_edit_for_a_layer_more (const GrlTech *tech, gboolean is_above, char **text);

/* Whether the layer of a window lies below the router's, and has patches on the stacks of vias that
 * lead up from the pins. */
static inline gboolean
grl_grid_has_only_patches (const GrlGrid *self, int layer)
{
  return self->tech != NULL && layer < self->tech->router.bottom && layer <= self->n_layers
         && !self->layers[layer].pins_only;
}

/* How far those may lie from their net's pins and ports: a pitch, or what the least area needs. It
 * is the same whether that rule is switched on or off. */
int grl_problem_patch_reach (const GrlProblem *self, int layer);

/* The highest layer that the router may use. */
static inline int
grl_router_top (const GrlTech *self)
{
  return self->router.top > 0 ? self->router.top : grl_tech_top_front_layer (self);
}
