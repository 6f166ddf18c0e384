#include "rules/rules.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The first index from `first` on whose coordinate is within `reach` of that of `centre`. */
static int
first_within (const int *coordinates, int first, int centre, double reach)
{
  int i = centre;

  while (i > first && coordinates[centre] - coordinates[i - 1] <= reach)
    i--;
  return i;
}

static void
forbids (const GrlProblem *problem, GrlPart via, GrlPartFunc func, gpointer data)
{
  const GrlGrid *grid = problem->grid;
  GrlSite centre = via.site;
  double spacing = grl_rules_get (&problem->rules, GRL_RULE_VR, centre.layer);
  int first_col = first_within (grid->x, -grid->margin, centre.col, spacing);

  /* The router asks this very often, so small vias have a loop of their own. */
  if (spacing > 0 && grl_grid_has_large_vias (grid, centre.layer))
    {
      grl_vias_in_zone (grid, via, (GrlViaZone){ centre.layer, GRL_ZONE_DISC, spacing, spacing },
                        func, data);
      return;
    }
  for (int row = first_within (grid->y, 0, centre.row, spacing);
       row < grid->n_rows && grid->y[row] - grid->y[centre.row] <= spacing; row++)
    for (int col = first_col;
         col < grid->n_cols + grid->margin && grid->x[col] - grid->x[centre.col] <= spacing; col++)
      {
        GrlSite site = { centre.layer, row, col };
        double dx = grid->x[col] - grid->x[centre.col];
        double dy = grid->y[row] - grid->y[centre.row];

        if (dx * dx + dy * dy <= spacing * spacing && !grl_site_equal (site, centre))
          grl_vias_at (grid, site, func, data);
      }
}

static GrlMeasure
measure (const GrlProblem *problem, GrlPart a, GrlPart b)
{
  GrlPoint gaps = grl_vias_gaps (problem->grid, a, b);

  return (GrlMeasure){ hypot (gaps.x, gaps.y),
                       grl_rules_get (&problem->rules, GRL_RULE_VR, a.site.layer) };
}

const GrlRule grl_rule_vr = {
  .name = "vr",
  .title = N_ ("Via spacing"),
  .help = N_ ("Vias between the same two layers are more than this far apart."),
  .subject = GRL_SUBJECT_VIAS,
  .kind = GRL_VALUE_REAL,
  .initial = 2.24,
  .max = 20,
  .forbids = forbids,
  .measure = measure,
};
