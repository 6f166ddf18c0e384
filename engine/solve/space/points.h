/* Sets of whole points, as lists of closed boxes. A box may be a line, or a single point. */
#pragma once

#include "base/geometry.h"

/* Every point that is nearer than `radius` to `core` is forbidden. Without a radius, those inside
 * the core are. */
typedef struct
{
  GrlBox core;
  int radius;
} GrlHalo;

void grl_points_subtract (GArray *boxes, GrlBox hole);

/* Joins boxes that together are one. */
void grl_points_merge (GArray *boxes);

/* Adds, for each of `n_halos`, boxes of points that it forbids, with the halo's index to `owners`.
 * A point is among them only if all that is less than a unit from it along both axes is forbidden
 * too. Round corners are cut, but not where two halos meet corner to corner. */
void grl_halos_to_points (const GrlHalo *halos, int n_halos, GArray *boxes, GArray *owners);

/* The places at which `shape`, which lies about its origin, touches `box`. */
static inline GrlBox
grl_box_touched_from (GrlBox box, GrlBox shape)
{
  return (GrlBox){ box.x0 - shape.x1, box.y0 - shape.y1, box.x1 - shape.x0, box.y1 - shape.y0 };
}

/* All that `shape` covers from the places in `origins`. */
static inline GrlBox
grl_box_swept (GrlBox origins, GrlBox shape)
{
  return (GrlBox){ origins.x0 + shape.x0, origins.y0 + shape.y0, origins.x1 + shape.x1,
                   origins.y1 + shape.y1 };
}
