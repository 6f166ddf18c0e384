#include "rules/rules.h"

/* `start` lies level with the line end, on the track to look at. */
static void
walk_track (const GrlGrid *grid, GrlPart line_end, GrlSite start, GrlLineEndZone zone,
            GrlPartFunc func, gpointer data)
{
  GrlSide forward = grl_part_side (line_end);
  GrlSide other = zone.alike ? forward : -forward;
  int origin = grl_grid_along (grid, line_end.site);
  GrlSite site = start;

  while ((grl_grid_along (grid, site) - origin) * forward > zone.from
         && grl_grid_step_along (grid, &site, -forward))
    continue;
  do
    {
      int ahead = (grl_grid_along (grid, site) - origin) * forward;

      if (ahead > zone.to)
        return;
      if (ahead >= zone.from)
        func (grl_part_line_end (site, other), data);
    }
  while (grl_grid_step_along (grid, &site, forward));
}

void
grl_line_ends_in_zone (const GrlGrid *grid, GrlPart line_end, GrlLineEndZone zone, GrlPartFunc func,
                       gpointer data)
{
  if (zone.from > zone.to)
    return;
  if (!zone.adjacent)
    {
      walk_track (grid, line_end, line_end.site, zone, func, data);
      return;
    }
  for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
    for (GrlSite beside = line_end.site;
         grl_grid_step_across (grid, &beside, side)
         && ABS (grl_grid_across (grid, beside) - grl_grid_across (grid, line_end.site))
                <= grid->layers[line_end.site.layer].pitch;)
      walk_track (grid, line_end, beside, zone, func, data);
}

int
grl_line_ends_value (const GrlProblem *problem, GrlRuleId id, GrlPart line_end)
{
  return (int) grl_rules_get (&problem->rules, id, line_end.site.layer)
         * (problem->grid->tech != NULL ? problem->grid->layers[line_end.site.layer].pitch : 1);
}

GrlMeasure
grl_line_ends_measure (const GrlGrid *grid, GrlPart a, GrlPart b, int needed)
{
  return (GrlMeasure){ ABS (grl_grid_along (grid, a.site) - grl_grid_along (grid, b.site)),
                       needed };
}
