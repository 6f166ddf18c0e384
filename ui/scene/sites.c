#include "scene/sites.h"

#include <math.h>

#define VERTEX_REACH 0.27 /* in pitches */

/* The first index in [first, end) whose coordinate is not below `value`, or else `end`. */
static int
first_from (const int *coordinates, int first, int end, double value)
{
  while (first < end)
    {
      int middle = first + (end - first) / 2;

      if (coordinates[middle] < value)
        first = middle + 1;
      else
        end = middle;
    }
  return first;
}

GrlBox
grl_sites_within (const GrlGrid *grid, GrlRect rect)
{
  int end_col = grid->n_cols + grid->margin;

  return (GrlBox){
    first_from (grid->x, -grid->margin, end_col, rect.x0),
    first_from (grid->y, 0, grid->n_rows, rect.y0),
    first_from (grid->x, -grid->margin, end_col, floor (rect.x1) + 1) - 1,
    first_from (grid->y, 0, grid->n_rows, floor (rect.y1) + 1) - 1,
  };
}

static int
nearest (const int *coordinates, const guint8 *has, int first, int end, double value)
{
  int above = first_from (coordinates, first, end, value), below = above - 1;

  while (above < end && !has[above])
    above++;
  while (below >= first && !has[below])
    below--;
  if (below < first)
    return MIN (above, end - 1);
  return above < end && coordinates[above] - value < value - coordinates[below] ? above : below;
}

GrlSite
grl_site_nearest (const GrlGrid *grid, int layer, double x, double y)
{
  return (GrlSite){
    layer,
    nearest (grid->y, grid->layers[layer].has_row, 0, grid->n_rows, y),
    nearest (grid->x, grid->layers[layer].has_col, -grid->margin, grid->n_cols + grid->margin, x),
  };
}

GrlPart
grl_part_nearest (const GrlScene *scene, int layer, double x, double y)
{
  const GrlGrid *grid = scene->grid;
  GrlSite site = grl_site_nearest (grid, layer, x, y), other = site;
  double ahead = (grl_grid_is_horizontal (grid, layer) ? x : y) - grl_grid_along (grid, site);

  if (fabs (ahead) > VERTEX_REACH * scene->pitch && !grid->layers[layer].pins_only
      && grl_grid_step_along (grid, &other, ahead > 0 ? GRL_HIGH : GRL_LOW))
    return (GrlPart){ GRL_PART_WIRE, ahead > 0 ? site : other };
  site.layer = MIN (layer, grid->n_layers - 1);
  return (GrlPart){ GRL_PART_VIA, site };
}
