/* Which markers two lists share. A marker that touches one of the same rule, layer and nets is that
 * one still, though its size or measure may have changed. */
#pragma once

#include "model/design/marker.h"

/* Whether they have the same rule, layer, box and nets. */
gboolean grl_markers_are_same (const GrlMarker *a, const GrlMarker *b);

/* The markers that are none of `others`: with the old ones first, those that went, and with the new
 * ones first, those that came. Several may be one of `others`, which has fallen apart. */
GArray *grl_markers_subtract (const GArray *markers, const GArray *others);

/* Appends copies of the markers that are only in `before` to `went`, and of those that are only in
 * `after` to `came`. Here they pair off, so that the counts add up, and an open is its net's
 * wherever the gap is now. */
void grl_markers_compare (const GArray *before, const GArray *after, GArray *went, GArray *came);
