/* Between the sites of a grid and the coordinates of its world. */
#pragma once

#include "scene/scene.h"

/* A rectangle of no size. */
static inline GrlRect
grl_site_point (const GrlGrid *grid, GrlSite site)
{
  return grl_rect_from_box (grl_grid_run_box (grid, grl_run_between (site, site)));
}

/* The columns (x) and rows (y) that lie in `rect`, margin included. */
GrlBox grl_sites_within (const GrlGrid *grid, GrlRect rect);

/* The site of `layer` that is nearest to a point, margin included. */
GrlSite grl_site_nearest (const GrlGrid *grid, int layer, double x, double y);

/* The via, if the point is on a vertex, or else the edge of `layer` that is nearest to it. */
GrlPart grl_part_nearest (const GrlScene *scene, int layer, double x, double y);
