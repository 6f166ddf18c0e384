#include "rules/rules.h"

/* `start` lies level with the tip, on the track to look at. */
static void
walk_track (const GrlGrid *grid, GrlPart tip, GrlSite start, GrlTipZone zone, GrlPartFunc func,
            gpointer data)
{
  GrlSide forward = grl_part_side (tip);
  GrlSide other = zone.alike ? forward : -forward;
  int origin = grl_grid_along (grid, tip.site);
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
        func (grl_part_tip (site, other), data);
    }
  while (grl_grid_step_along (grid, &site, forward));
}

void
grl_tips_in_zone (const GrlGrid *grid, GrlPart tip, GrlTipZone zone, GrlPartFunc func,
                  gpointer data)
{
  if (zone.from > zone.to)
    return;
  if (!zone.adjacent)
    {
      walk_track (grid, tip, tip.site, zone, func, data);
      return;
    }
  for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
    for (GrlSite beside = tip.site;
         grl_grid_step_across (grid, &beside, side)
         && ABS (grl_grid_across (grid, beside) - grl_grid_across (grid, tip.site))
                <= grid->layers[tip.site.layer].pitch;)
      walk_track (grid, tip, beside, zone, func, data);
}

int
grl_tips_value (const GrlProblem *problem, GrlRuleId id, GrlPart tip)
{
  return (int) grl_rules_get (&problem->rules, id, tip.site.layer)
         * (problem->grid->tech != NULL ? problem->grid->layers[tip.site.layer].pitch : 1);
}

GrlMeasure
grl_tips_measure (const GrlGrid *grid, GrlPart a, GrlPart b, int needed)
{
  return (GrlMeasure){ ABS (grl_grid_along (grid, a.site) - grl_grid_along (grid, b.site)),
                       needed };
}
