#include "rules/rules.h"

GrlPoint
grl_vias_gaps (const GrlGrid *grid, GrlPart a, GrlPart b)
{
  GrlPoint gaps = grl_box_gaps (grl_via_box (grid, a), grl_via_box (grid, b));

  return (GrlPoint){ MAX (gaps.x, 0), MAX (gaps.y, 0) };
}

/* A via that is named one row or column further off may still reach in. */
static GrlBox
extent_in_reach (const GrlGrid *grid, GrlPart via, GrlPoint reach)
{
  GrlBox box = grl_box_grow_xy (grl_via_box (grid, via), reach.x, reach.y);
  GrlBox extent = { via.site.col, via.site.row, via.site.col, via.site.row };

  while (extent.x0 > -grid->margin && grid->x[extent.x0] >= box.x0)
    extent.x0--;
  while (extent.y0 > 0 && grid->y[extent.y0] >= box.y0)
    extent.y0--;
  while (extent.x1 + 1 < grid->n_cols + grid->margin && grid->x[extent.x1 + 1] <= box.x1)
    extent.x1++;
  while (extent.y1 + 1 < grid->n_rows && grid->y[extent.y1 + 1] <= box.y1)
    extent.y1++;
  return extent;
}

void
grl_vias_in_zone (const GrlGrid *grid, GrlPart via, GrlViaZone zone, GrlPartFunc func,
                  gpointer data)
{
  GrlBox extent = extent_in_reach (grid, via, (GrlPoint){ (int) zone.x, (int) zone.y });

  for (int row = extent.y0; row <= extent.y1; row++)
    for (int col = extent.x0; col <= extent.x1; col++)
      {
        GrlPart other = { GRL_PART_VIA, { zone.layer, row, col } };

        if (grl_site_equal (other.site, via.site) || !grl_grid_has_site (grid, other.site)
            || !grl_grid_has_site (grid, grl_site_above (other.site)))
          continue;
        for (int shape = 0; shape < grid->layers[zone.layer].n_via_shapes; shape++, other.kind++)
          {
            GrlPoint gaps = grl_vias_gaps (grid, via, other);
            double dx = gaps.x, dy = gaps.y;

            if (zone.form == GRL_ZONE_DISC      ? dx * dx + dy * dy <= zone.x * zone.x
                : zone.form == GRL_ZONE_DIAMOND ? dx * zone.y + dy * zone.x <= zone.x * zone.y
                                                : dx <= zone.x && dy <= zone.y)
              func (other, data);
          }
      }
}
