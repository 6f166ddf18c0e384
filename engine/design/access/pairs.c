/* Most pairs are settled by setting side by side the metal that reaches each cell's pins alone. The
 * engine decides only those where the checker rejects that. */
#include "design/access/pairs.h"

#include "base/parallel.h"
#include "check/lef/drc.h"
#include "design/access/macro.h"
#include "design/access/row.h"
#include "model/tech/real.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const GPtrArray *cells;
  int shard, n_shards;
  GrlTechRules *tech_rules;
  GArray **found; /* by left cell */
  gint64 *n_tried;
} Survey;

static gboolean
is_flipped (GrlOrient orient)
{
  return orient == GRL_ORIENT_FN || orient == GRL_ORIENT_S;
}

static gboolean
is_upright (GrlOrient orient)
{
  return orient == GRL_ORIENT_N || orient == GRL_ORIENT_FN;
}

/* The cell with its pins' vias and wires. The two cells of a row number their nets apart. */
static void
add_shapes (const GrlRow *row, int index, GArray *shapes)
{
  const GrlMacro *macro = row->cells[index]->macro;
  const GArray *lists[] = { macro->shapes, row->placements[index].access->metal };

  for (guint k = 0; k < G_N_ELEMENTS (lists); k++)
    for (guint i = 0; i < lists[k]->len; i++)
      {
        GrlShape shape = *grl_shapes_at (lists[k], i);

        if (shape.plane < GRL_METAL_PLANE (1) || shape.plane > GRL_METAL_PLANE (2))
          continue;
        shape.box = grl_placement_apply (&row->placements[index], macro, shape.box);
        shape.owner = index;
        shape.net = shape.item < 0 ? GRL_NONE : 2 * shape.item + index;
        grl_shapes_add (shapes, shape);
      }
}

/* The planes on which new metal of one cell comes within reach of any metal of the other. */
static GrlPlaneMask
find_meetings (const GrlTechRules *tech_rules, const GArray *shapes, guint n_left)
{
  GrlPlaneMask planes = 0;

  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *own = grl_shapes_at (shapes, i);
      GrlBox zone =
          own->routed
              ? grl_box_grow (own->box, grl_tech_rules_reach (tech_rules, own->plane, G_MAXINT))
              : GRL_BOX_EMPTY;
      guint end = i < n_left ? shapes->len : n_left;

      for (guint k = i < n_left ? n_left : 0; own->routed && k < end; k++)
        {
          const GrlShape *other = grl_shapes_at (shapes, k);

          if (other->plane == own->plane
              && grl_box_touches (zone, grl_box_grow (other->box, MAX (other->spacing, 0))))
            planes |= GRL_PLANE_BIT (own->plane);
        }
    }
  return planes;
}

static gboolean
fits_as_it_is (const Survey *self, const GrlRow *row)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  GrlDrcInput input = { row->cells[0]->library->tech, self->tech_rules, shapes,
                        GRL_BOX_EVERYWHERE };
  GrlPlaneMask planes;
  guint n_left;

  add_shapes (row, 0, shapes);
  n_left = shapes->len;
  add_shapes (row, 1, shapes);
  planes = find_meetings (self->tech_rules, shapes, n_left);
  for (int plane = GRL_METAL_PLANE (1); plane <= GRL_METAL_PLANE (2); plane++)
    if (planes & GRL_PLANE_BIT (plane))
      grl_drc_check_plane (&input, plane, violations);
  for (guint i = 0; i < violations->len; i++)
    if (!grl_drc_violations_at (violations, i)->settled)
      return FALSE;
  return TRUE;
}

/* `conflict` may be NULL. */
static GrlOutcome
decide (const GrlRow *row, GrlLinear *linear, char **conflict, const GrlBudget *budget)
{
  GrlOutcome outcome = GRL_UNSAT;

  for (int thorough = FALSE; thorough <= TRUE && outcome != GRL_SAT; thorough++)
    {
      g_autoptr (GrlProblem) problem = grl_row_cut (row, thorough, NULL);
      g_auto (GrlReach) reach = { GRL_UNKNOWN };

      if (problem != NULL)
        reach = grl_reach_pins (problem, thorough ? GRL_NEW_SITES_ALL : GRL_NEW_SITES_NONE, linear,
                                budget);
      outcome = reach.outcome;
      if (outcome == GRL_UNSAT && thorough && conflict != NULL)
        *conflict = grl_explain_unreached (problem, NULL, budget);
    }
  return outcome;
}

/* Sets the right cell `gap` sites after the left, and looks up what was found for it there. */
static void
set_right_cell (GrlRow *row, gboolean flipped, int gap)
{
  const GrlCellPlacement *left = &row->placements[0];
  const GrlCellAccess *cell = row->cells[1];
  const GrlTech *tech = cell->library->tech;
  int step = grl_macro_step (row->cells[0]->macro, tech);
  GrlCellPlacement right = {
    .orient =
        is_flipped (left->orient) == flipped ? left->orient : grl_orient_flipped (left->orient),
    .at = { left->at.x + row->cells[0]->macro->width + gap * step, left->at.y },
  };

  for (guint i = 0; i < cell->placements->len && right.access == NULL; i++)
    {
      const GrlCellPlacement *known = grl_cell_placement (cell, i);

      if (known->orient == right.orient && known->row == left->row
          && grl_placements_are_alike (tech, cell->macro, known, &right))
        right =
            (GrlCellPlacement){ known->site, known->row, right.orient, right.at, known->access };
    }
  row->placements[1] = right;
}

static void
try_pair (const Survey *self, GrlRow row, GrlLinear *linear, GArray *found, const GrlBudget *budget)
{
  GrlCellPair pair = { row.cells[0], row.cells[1], row.placements[0], row.placements[1] };
  GrlOutcome outcome = pair.right_at.access != NULL && fits_as_it_is (self, &row)
                           ? GRL_SAT
                           : decide (&row, linear, &pair.conflict, budget);

  if (outcome == GRL_SAT)
    return;
  pair.verdict = outcome == GRL_UNSAT ? GRL_VERDICT_UNROUTABLE : GRL_VERDICT_UNKNOWN;
  for (int gap = 1; outcome == GRL_UNSAT && pair.gap == 0 && gap <= GRL_MAX_CELL_SHIFT; gap++)
    {
      set_right_cell (&row, is_flipped (pair.right_at.orient), gap);
      pair.gap = decide (&row, linear, NULL, budget) == GRL_SAT ? gap : 0;
    }
  pair.length = pair.gap * grl_macro_step (pair.left->macro, pair.left->library->tech);
  g_array_append_val (found, pair);
}

/* Whether the placement is worth abutting: the cell is accessible there, and it is not just an
 * upright one turned over. */
static gboolean
is_distinct (const GrlCellAccess *cell, guint index)
{
  const GrlCellPlacement *own = grl_cell_placement (cell, index);

  for (guint i = 0; i < index && !is_upright (own->orient); i++)
    {
      const GrlCellPlacement *other = grl_cell_placement (cell, i);

      if (other->access == own->access && other->site == own->site
          && is_flipped (other->orient) == is_flipped (own->orient))
        return FALSE;
    }
  return own->access->verdict == GRL_VERDICT_ROUTABLE;
}

static void
survey_left_cell (guint index, gpointer data, const GrlBudget *budget)
{
  const Survey *self = data;
  const GrlCellAccess *left = self->cells->pdata[index];
  g_autoptr (GrlLinear) linear = grl_linear_new ();

  self->found[index] = g_array_new (FALSE, FALSE, sizeof (GrlCellPair));
  for (guint i = 0; (int) index % self->n_shards == self->shard && i < 2 * self->cells->len; i++)
    for (guint k = 0; k < left->placements->len && !grl_budget_is_spent (budget); k++)
      {
        GrlRow row = { { left, self->cells->pdata[i / 2] }, { *grl_cell_placement (left, k) } };

        if (row.cells[1]->macro->height != left->macro->height || !is_distinct (left, k)
            || grl_macro_is_signal_block (left->macro)
            || grl_macro_is_signal_block (row.cells[1]->macro))
          continue;
        set_right_cell (&row, i % 2, 0);
        if (row.placements[1].access && row.placements[1].access->verdict != GRL_VERDICT_ROUTABLE)
          continue;
        self->n_tried[index]++;
        try_pair (self, row, linear, self->found[index], budget);
      }
}

static void
clear_pair (gpointer data)
{
  g_free (((GrlCellPair *) data)->conflict);
}

GrlCellPairs *
grl_find_pairs (GPtrArray *cells, int shard, int n_shards, const GrlBudget *budget)
{
  const GrlCellAccess *any = cells->len > 0 ? cells->pdata[0] : NULL;
  g_autofree GrlTechRules *tech_rules =
      any ? grl_tech_rules_with_rules (&any->library->tech->rules, &any->rules) : NULL;
  g_autofree GArray **found = g_new0 (GArray *, cells->len);
  g_autofree gint64 *n_tried = g_new0 (gint64, cells->len);
  Survey survey = { cells, shard, n_shards, tech_rules, found, n_tried };
  GrlCellPairs *self = g_new0 (GrlCellPairs, 1);

  grl_for_each (cells->len, survey_left_cell, &survey, _ ("Abutting cells"), budget);
  self->cells = g_ptr_array_ref (cells);
  self->pairs = g_array_new (FALSE, FALSE, sizeof (GrlCellPair));
  self->complete = !grl_budget_is_spent (budget);
  g_array_set_clear_func (self->pairs, clear_pair);
  for (guint i = 0; i < cells->len; i++)
    {
      g_array_append_vals (self->pairs, found[i]->data, found[i]->len);
      g_array_unref (found[i]);
      self->n_tried += n_tried[i];
    }
  return self;
}

void
grl_cell_pairs_free (GrlCellPairs *self)
{
  g_array_unref (self->pairs);
  g_ptr_array_unref (self->cells);
  g_free (self);
}
