/* The six rules, each as a plain statement about two things that are near each other. */
#include "check/sheet.h"

static void
note (GrlSheet *self, GrlRuleId rule, GrlCulprit a, GrlCulprit b, gboolean settled)
{
  GrlViolation violation = { GRL_VIOLATION_RULE, rule, a, b, settled };

  if (!grl_problem_is_waived (self->problem, rule, a.part.site, b.part.site))
    g_array_append_val (self->violations, violation);
}

static double
value (const GrlSheet *self, GrlRuleId rule, int layer)
{
  return grl_rules_get (&self->problem->rules, rule, layer);
}

static gboolean
has_tip (const GrlGrid *grid, const GrlSpot *spot, GrlSide side)
{
  return spot->in_run && !(side == GRL_LOW ? spot->edge_low : spot->edge_high) && !spot->jogs
         && !grid->layers[spot->site.layer].pins_only
         && !grl_grid_is_open_end (grid, spot->site, side);
}

static void
note_tips (GrlSheet *self, GrlRuleId rule, const GrlSpot *a, GrlSide a_side, const GrlSpot *b,
           GrlSide b_side)
{
  const GrlGrid *grid = self->problem->grid;

  note (self, rule, (GrlCulprit){ grl_part_tip (a->site, a_side), a->net, a->fixed },
        (GrlCulprit){ grl_part_tip (b->site, b_side), b->net, b->fixed },
        (a->net == GRL_NONE || !grl_grid_is_usable (grid, a->site))
            && (b->net == GRL_NONE || !grl_grid_is_usable (grid, b->site)));
}

/* `b` is on the track of `a`, or on an adjacent one. */
static void
judge_tips (GrlSheet *self, const GrlSpot *a, const GrlSpot *b)
{
  const GrlGrid *grid = self->problem->grid;
  int layer = a->site.layer;
  int gap = grl_grid_along (grid, b->site) - grl_grid_along (grid, a->site);
  gboolean beside = grl_grid_across (grid, a->site) != grl_grid_across (grid, b->site);

  if (has_tip (grid, a, GRL_HIGH) && has_tip (grid, b, GRL_LOW))
    {
      GrlRuleId rule = gap > 0 ? GRL_RULE_EOL : beside ? GRL_RULE_PRL : GRL_RULE_MAR;

      if (gap > 0 ? gap + (beside ? grid->layers[layer].pitch : 0) <= value (self, rule, layer)
                  : -gap < value (self, rule, layer))
        note_tips (self, rule, a, GRL_HIGH, b, GRL_LOW);
    }
  if (beside && gap > 0 && gap < value (self, GRL_RULE_SHR, layer))
    for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
      if (has_tip (grid, a, side) && has_tip (grid, b, side))
        note_tips (self, GRL_RULE_SHR, a, side, b, side);
}

/* The columns and rows that lie no further than `dx` and `dy` from the site. */
static GrlBox
surroundings (const GrlGrid *grid, GrlSite site, int dx, int dy)
{
  GrlBox box = { site.col, site.row, site.col, site.row };

  while (box.x0 > -grid->margin && grid->x[site.col] - grid->x[box.x0 - 1] <= dx)
    box.x0--;
  while (box.x1 + 1 < grid->n_cols + grid->margin && grid->x[box.x1 + 1] - grid->x[site.col] <= dx)
    box.x1++;
  while (box.y0 > 0 && grid->y[site.row] - grid->y[box.y0 - 1] <= dy)
    box.y0--;
  while (box.y1 + 1 < grid->n_rows && grid->y[box.y1 + 1] - grid->y[site.row] <= dy)
    box.y1++;
  return box;
}

static void
check_line_end (GrlSheet *self, const GrlSpot *spot)
{
  const GrlGrid *grid = self->problem->grid;
  int layer = spot->site.layer, pitch = grid->layers[layer].pitch, reach = 0;
  GrlBox near;

  for (GrlRuleId rule = GRL_RULE_MAR; rule <= GRL_RULE_SHR; rule++)
    reach = MAX (reach, (int) value (self, rule, layer));
  near = grl_grid_is_horizontal (grid, layer) ? surroundings (grid, spot->site, reach, pitch)
                                              : surroundings (grid, spot->site, pitch, reach);
  for (int row = near.y0; row <= near.y1; row++)
    for (int col = near.x0; col <= near.x1; col++)
      {
        const GrlSpot *other = grl_sheet_find (self, (GrlSite){ layer, row, col });

        if (other != NULL && !(other->edge_low && other->edge_high))
          judge_tips (self, spot, other);
      }
}

static const GrlCulprit *
via_at (const GrlSheet *self, GrlSite site)
{
  const GrlSpot *spot = grl_sheet_find (self, site);

  return spot != NULL && spot->via != GRL_NONE ? &g_array_index (self->vias, GrlCulprit, spot->via)
                                               : NULL;
}

static void
note_vias (GrlSheet *self, GrlRuleId rule, const GrlCulprit *a, const GrlCulprit *b)
{
  note (self, rule, *a, *b, a->fixed != GRL_NONE && b->fixed != GRL_NONE);
}

static void
check_via (GrlSheet *self, const GrlCulprit *via)
{
  const GrlGrid *grid = self->problem->grid;
  GrlSite site = via->part.site;
  double spacing = value (self, GRL_RULE_VR, site.layer);
  GrlBox near = surroundings (grid, site, (int) spacing, (int) spacing);
  const GrlCulprit *other = via_at (self, grl_site_above (site));

  if (other != NULL && value (self, GRL_RULE_NOSTACK, site.layer) > 0)
    note_vias (self, GRL_RULE_NOSTACK, via, other);
  /* Each pair is seen from the via that comes first in reading order. */
  for (int row = site.row; row <= near.y1; row++)
    for (int col = row == site.row ? site.col + 1 : near.x0; col <= near.x1; col++)
      {
        double dx = grid->x[col] - grid->x[site.col], dy = grid->y[row] - grid->y[site.row];

        other = via_at (self, (GrlSite){ site.layer, row, col });
        if (other != NULL && dx * dx + dy * dy <= spacing * spacing)
          note_vias (self, GRL_RULE_VR, via, other);
      }
}

void
grl_sheet_find_spacing (GrlSheet *self)
{
  for (guint i = 0; i < self->spots->len; i++)
    {
      const GrlSpot *spot = &g_array_index (self->spots, GrlSpot, i);

      if (has_tip (self->problem->grid, spot, GRL_LOW)
          || has_tip (self->problem->grid, spot, GRL_HIGH))
        check_line_end (self, spot);
    }
  for (guint i = 0; i < self->vias->len; i++)
    check_via (self, &g_array_index (self->vias, GrlCulprit, i));
}
