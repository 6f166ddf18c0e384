/* Which of a technology's vias a window can use.
 *
 * Only a via with the very shapes of another is never needed. A smaller one takes less room, but
 * the larger may bring what a rule asks for: an enclosure, an area, a second cut, or just the metal
 * that fills a notch beside a pin. So a grid may start with a few vias, for speed, but it is not
 * called unroutable before its spare ones have been tried, or shown to be of no use. */
#pragma once

#include "model/tech/tech.h"

/* It conducts, with one pad on each layer, and has nothing on other layers. The solver can place no
 * other kind. */
gboolean grl_via_type_is_plain (const GrlViaType *self, int layer);

/* A list of ints: the LEF's vias up from `layer` whose shapes the grid does not offer. */
GArray *grl_grid_list_spare_vias (const GrlGrid *self, int layer);

/* A copy that also offers the plain ones of those, after its own and as far as there is room; NULL
 * if that adds none. */
GrlGrid *grl_grid_with_spare_vias (const GrlGrid *self);

/* Whether each via that `richer` adds is one of the grid's own, with the same single cut and larger
 * pads. */
gboolean grl_grid_adds_only_metal (const GrlGrid *self, const GrlGrid *richer);
