/* The rules of clips, each as a plain statement about two things that are near each other. */
#include "check/grid/occupancy.h"

#include "base/geometry.h"

static void
note (GrlOccupancy *self, GrlRuleId rule, GrlCulprit a, GrlCulprit b, gboolean settled)
{
  GrlViolation violation = { GRL_VIOLATION_RULE, rule, a, b, settled };

  if (!grl_problem_is_waived (self->problem, rule, a.part.site, b.part.site))
    g_array_append_val (self->violations, violation);
}

static double
value (const GrlOccupancy *self, GrlRuleId rule, int layer)
{
  const GrlGrid *grid = self->problem->grid;

  /* On a design, distances between line ends are given in pitches. */
  return grl_rules_get (&self->problem->rules, rule, layer)
         * (grid->tech != NULL && rule <= GRL_RULE_SHR ? grid->layers[layer].pitch : 1);
}

static gboolean
has_line_end (const GrlGrid *grid, const GrlSpot *spot, GrlSide side)
{
  return spot->in_run && !(side == GRL_LOW ? spot->edge_low : spot->edge_high) && !spot->jogs
         && !grid->layers[spot->site.layer].pins_only
         && !grl_grid_is_open_end (grid, spot->site, side);
}

static void
note_line_ends (GrlOccupancy *self, GrlRuleId rule, const GrlSpot *a, GrlSide a_side,
                const GrlSpot *b, GrlSide b_side)
{
  const GrlGrid *grid = self->problem->grid;

  note (self, rule, (GrlCulprit){ grl_part_line_end (a->site, a_side), a->net, a->fixed },
        (GrlCulprit){ grl_part_line_end (b->site, b_side), b->net, b->fixed },
        (a->net == GRL_NONE || !grl_grid_is_usable (grid, a->site))
            && (b->net == GRL_NONE || !grl_grid_is_usable (grid, b->site)));
}

/* `b` is on the track of `a`, or on an adjacent one. */
static void
judge_line_ends (GrlOccupancy *self, const GrlSpot *a, const GrlSpot *b)
{
  const GrlGrid *grid = self->problem->grid;
  int layer = a->site.layer;
  int gap = grl_grid_along (grid, b->site) - grl_grid_along (grid, a->site);
  gboolean beside = grl_grid_across (grid, a->site) != grl_grid_across (grid, b->site);

  if (has_line_end (grid, a, GRL_HIGH) && has_line_end (grid, b, GRL_LOW))
    {
      GrlRuleId rule = gap > 0 ? GRL_RULE_EOL : beside ? GRL_RULE_PRL : GRL_RULE_MAR;

      if (gap > 0 ? gap + (beside ? grid->layers[layer].pitch : 0) <= value (self, rule, layer)
                  : -gap < value (self, rule, layer))
        note_line_ends (self, rule, a, GRL_HIGH, b, GRL_LOW);
    }
  if (beside && gap > 0 && gap < value (self, GRL_RULE_SHR, layer))
    for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
      if (has_line_end (grid, a, side) && has_line_end (grid, b, side))
        note_line_ends (self, GRL_RULE_SHR, a, side, b, side);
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
check_line_end (GrlOccupancy *self, const GrlSpot *spot)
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
        const GrlSpot *other = grl_occupancy_find (self, (GrlSite){ layer, row, col });

        if (other != NULL && !(other->edge_low && other->edge_high))
          judge_line_ends (self, spot, other);
      }
}

static const GrlCulprit *
via_at (const GrlOccupancy *self, GrlSite site)
{
  const GrlSpot *spot = grl_occupancy_find (self, site);

  return spot != NULL && spot->via != GRL_NONE ? &g_array_index (self->vias, GrlCulprit, spot->via)
                                               : NULL;
}

static void
note_vias (GrlOccupancy *self, GrlRuleId rule, const GrlCulprit *a, const GrlCulprit *b)
{
  note (self, rule, *a, *b, a->fixed != GRL_NONE && b->fixed != GRL_NONE);
}

/* The second column or row of a large via: shapes 1 and up are two wide, and 2 and up two high. */
static GrlSite
far_corner (const GrlGrid *grid, const GrlCulprit *via)
{
  GrlSite site = via->part.site;
  int shape = grid->tech == NULL ? (int) via->part.kind - GRL_PART_VIA : 0;

  return (GrlSite){ site.layer, site.row + (shape >= 2), site.col + (shape >= 1) };
}

/* Between the columns or rows from `a0` to `a1`, and those from `b0` to `b1`. */
static double
gap_between (const int *coordinates, int a0, int a1, int b0, int b1)
{
  return a1 < b0   ? coordinates[b0] - coordinates[a1]
         : b1 < a0 ? coordinates[a0] - coordinates[b1]
                   : 0;
}

/* `b` is on the cut of `a`, or on the one above. */
static void
judge_vias (GrlOccupancy *self, const GrlCulprit *a, const GrlCulprit *b, GrlPoint pitch)
{
  const GrlGrid *grid = self->problem->grid;
  GrlSite a0 = a->part.site, a1 = far_corner (grid, a), b0 = b->part.site,
          b1 = far_corner (grid, b);
  double dx = gap_between (grid->x, a0.col, a1.col, b0.col, b1.col);
  double dy = gap_between (grid->y, a0.row, a1.row, b0.row, b1.row);
  double spacing = value (self, GRL_RULE_VR, a0.layer),
         n_blocked = value (self, GRL_RULE_VBLOCK, a0.layer);

  if (dx + dy == 0 && a->net != b->net && grid->tech == NULL && a->part.kind > GRL_PART_VIA
      && b->part.kind > GRL_PART_VIA)
    grl_occupancy_note_short (self, b0, *a, b->net, b->fixed);
  if (b0.layer > a0.layer)
    {
      if (dx + dy == 0 && value (self, GRL_RULE_NOSTACK, a0.layer) > 0)
        note_vias (self, GRL_RULE_NOSTACK, a, b);
      return;
    }
  if (spacing > 0 && dx * dx + dy * dy <= spacing * spacing)
    note_vias (self, GRL_RULE_VR, a, b);
  if (n_blocked > 0 && dx <= pitch.x && dy <= pitch.y
      && (n_blocked > 4 || (pitch.x - dx) * pitch.y >= dy * pitch.x))
    note_vias (self, GRL_RULE_VBLOCK, a, b);
}

static void
check_pad (GrlOccupancy *self, const GrlCulprit *via)
{
  GrlSite first = via->part.site, last = far_corner (self->problem->grid, via);

  for (GrlSite site = first; site.layer <= first.layer + 1 && !grl_site_equal (first, last);
       site.layer++)
    for (site.row = first.row; site.row <= last.row; site.row++)
      for (site.col = first.col; site.col <= last.col; site.col++)
        {
          const GrlSpot *spot = grl_occupancy_find (self, site);
          int pin = spot != NULL ? spot->pin : GRL_NONE;

          if (!grl_grid_is_usable (self->problem->grid, site))
            grl_occupancy_blame (self, GRL_VIOLATION_OFF_GRID, via->net, first);
          else if (spot != NULL
                   && (pin != GRL_NONE ? grl_problem_pin (self->problem, pin)->net : spot->net)
                          != via->net)
            grl_occupancy_note_short (self, site, *via, spot->net, spot->fixed);
        }
}

static void
check_via (GrlOccupancy *self, const GrlCulprit *via)
{
  const GrlGrid *grid = self->problem->grid;
  GrlSite site = via->part.site;
  const GrlLayer *foot = &grid->layers[site.layer], *head = foot + 1;
  GrlPoint pitch = foot->direction == GRL_VERTICAL ? (GrlPoint){ foot->pitch, head->pitch }
                                                   : (GrlPoint){ head->pitch, foot->pitch };
  int spacing = (int) value (self, GRL_RULE_VR, site.layer);
  GrlBox near = surroundings (grid, site, MAX (spacing, pitch.x), MAX (spacing, pitch.y));

  /* Large vias reach a column and a row further, which may be across a wide rail. */
  if (foot->n_via_shapes > 1 || head->n_via_shapes > 1)
    near = grl_box_grow (near, 2);
  check_pad (self, via);
  for (int row = near.y0; row <= near.y1; row++)
    for (int col = near.x0; col <= near.x1; col++)
      {
        const GrlCulprit *beside = via_at (self, (GrlSite){ site.layer, row, col });
        const GrlCulprit *above = via_at (self, (GrlSite){ site.layer + 1, row, col });

        /* A pair on one cut is seen from the via that comes first in reading order. */
        if (beside != NULL && (row > site.row || (row == site.row && col > site.col)))
          judge_vias (self, via, beside, pitch);
        if (above != NULL)
          judge_vias (self, via, above, pitch);
      }
}

void
grl_occupancy_find_spacing (GrlOccupancy *self)
{
  for (guint i = 0; i < self->spots->len; i++)
    {
      const GrlSpot *spot = &g_array_index (self->spots, GrlSpot, i);

      if (has_line_end (self->problem->grid, spot, GRL_LOW)
          || has_line_end (self->problem->grid, spot, GRL_HIGH))
        check_line_end (self, spot);
    }
  for (guint i = 0; i < self->vias->len; i++)
    check_via (self, &g_array_index (self->vias, GrlCulprit, i));
}
