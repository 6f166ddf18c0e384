/* Each site on a pin, with what the checker says of a via there. */
#include "design/access/row.h"

#include "base/outline.h"
#include "solve/exact/ends.h"

typedef struct
{
  const GrlRow *row;
  const GrlGrid *grid;
  GrlEnds *ends;
  const GrlBudget *budget;
  int net, layer;
  GArray *rectangles; /* the pin's largest, on its highest layer */
  GArray *near;       /* of GrlShape: the fixed metal that can matter to a via on it */
  gboolean open_sky;  /* none of that is on the layer above */
} Judge;

static void
survey (Judge *self)
{
  const GrlInspector *inspector = self->ends->inspector;
  g_autoptr (GArray) boxes = grl_boxes_new ();
  int plane = GRL_METAL_PLANE (self->layer);
  GrlBox pin = GRL_BOX_EMPTY;

  for (guint i = 0; i < inspector->n_fixed; i++)
    {
      const GrlShape *shape = grl_shapes_at (inspector->shapes, i);

      if (shape->net == self->net && shape->plane == plane)
        {
          grl_boxes_add (boxes, shape->box);
          pin = grl_box_union (pin, shape->box);
        }
    }
  grl_outline_trace (boxes, self->rectangles, NULL);
  self->open_sky = TRUE;
  for (guint i = 0; i < inspector->n_fixed; i++)
    {
      const GrlShape *shape = grl_shapes_at (inspector->shapes, i);
      int reach = grl_grid_pad_reach (self->grid, GRL_PLANE_LAYER (shape->plane))
                  + 2
                        * grl_tech_rules_reach (inspector->tech_rules, shape->plane,
                                                grl_box_breadth (shape->box));

      if (shape->plane < plane || shape->plane > plane + 2
          || !grl_box_touches (shape->box, grl_box_grow (pin, MAX (reach, shape->spacing))))
        continue;
      grl_shapes_add (self->near, *shape);
      self->open_sky &= shape->plane != plane + 2;
    }
}

static GrlBox
to_cell (const Judge *self, GrlBox box)
{
  return grl_placement_undo (&self->row->placements[0], self->row->cells[0]->macro, box);
}

static const char *
name_owner (const Judge *self, const GrlShape *shape)
{
  const GrlProblem *problem = self->ends->inspector->problem;
  int n_pins = grl_problem_n_pins (problem);
  const char *name, *cell = self->row->cells[0]->macro->name;

  if (shape->net == self->net)
    return NULL;
  if (grl_shape_is_keepout (shape))
    return "OBS";
  name = shape->owner < n_pins ? grl_problem_pin (problem, shape->owner)->name
                               : grl_problem_fixed (problem, shape->owner - n_pins)->name;
  if (g_str_has_prefix (name, cell) && name[strlen (cell)] == '/')
    name += strlen (cell) + 1;
  return g_string_chunk_insert_const (self->row->cells[0]->strings, name);
}

/* To clear a short, a via has to move out of the other shape, and then by the spacing. */
static double
measure_missing (const Judge *self, const GrlDrcViolation *violation)
{
  int spacing = grl_tech_rules_least_spacing (self->ends->inspector->tech_rules, violation->plane);
  GrlBox a = violation->side_a, b = violation->side_b;
  int depth = MIN (MIN (a.x1 - b.x0, b.x1 - a.x0), MIN (a.y1 - b.y0, b.y1 - a.y0));

  if (violation->rule != GRL_NO_RULE)
    return violation->needed - violation->actual;
  return grl_tech_microns (self->grid->tech, depth + spacing);
}

static void
blame (const Judge *self, const GrlDrcViolation *violation, GrlCandidate *candidate)
{
  gboolean first = !grl_shapes_at (self->near, violation->a)->routed
                   && grl_shapes_at (self->near, violation->a)->net != self->net;
  const GrlShape *other = grl_shapes_at (self->near, first ? violation->a : violation->b);

  candidate->legal = FALSE;
  candidate->rule = violation->rule;
  candidate->plane = violation->plane;
  candidate->gap = to_cell (self, violation->box);
  candidate->shape = to_cell (self, other->box);
  candidate->culprit = name_owner (self, other);
  candidate->missing = measure_missing (self, violation);
}

static gboolean
can_end_legally (const Judge *self, GrlPart via)
{
  g_autoptr (GrlRouting) routing = grl_routing_new ();

  grl_routing_add_part (routing, self->grid, self->net, via);
  return grl_ends_place (self->ends, routing, self->budget) == GRL_SAT;
}

static GArray *
check_via (const Judge *self, GrlPart via)
{
  GrlDrcInput input = { self->grid->tech, self->ends->inspector->tech_rules, self->near,
                        GRL_BOX_EVERYWHERE };
  int plane = GRL_METAL_PLANE (self->layer);
  gboolean inside = grl_boxes_cover (self->rectangles, grl_grid_part_box (self->grid, via, plane));
  GArray *violations = grl_drc_violations_new ();

  for (int level = inside ? 1 : 0; level <= 2; level++)
    grl_drc_check_plane (&input, plane + level, violations);
  return violations;
}

/* What the ends of the wire above could fix counts only if they cannot. */
static void
try_via (const Judge *self, GrlPart via, GrlCandidate *candidate)
{
  guint n_fixed = self->near->len;
  g_autoptr (GArray) violations = NULL;
  const GrlDrcViolation *worst = NULL, *fixable = NULL;

  grl_grid_add_part_shapes (self->grid, via, self->net, GRL_NONE, self->near);
  violations = check_via (self, via);
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlDrcViolation *violation = grl_drc_violations_at (violations, i);
      gboolean on_pin = violation->plane == GRL_METAL_PLANE (self->layer);

      if (violation->settled
          || (on_pin && grl_rule_has (violation->rule, GRL_TRAIT_WANTS_MORE_METAL)))
        continue;
      if (!on_pin && grl_rule_has (violation->rule, GRL_TRAIT_OF_LINE_ENDS))
        fixable = fixable == NULL || grl_rule_has (fixable->rule, GRL_TRAIT_WANTS_MORE_METAL)
                      ? violation
                      : fixable;
      else if (worst == NULL || measure_missing (self, violation) > measure_missing (self, worst))
        worst = violation;
    }
  if (worst == NULL && fixable != NULL
      && !(self->open_sky && grl_rule_has (fixable->rule, GRL_TRAIT_WANTS_MORE_METAL))
      && !can_end_legally (self, via))
    worst = fixable;
  candidate->legal = TRUE;
  if (worst != NULL)
    blame (self, worst, candidate);
  g_array_set_size (self->near, n_fixed);
}

static GrlCandidate
judge_site (const Judge *self, GrlSite site)
{
  const GrlLayer *layer = &self->grid->layers[site.layer];
  GrlSite above = grl_site_above (site);
  GrlCandidate best = { 0 };

  for (int shape = 0; shape < layer->n_via_shapes && !best.legal; shape++)
    {
      GrlCandidate candidate = { .via = layer->vias[shape].type };

      try_via (self, (GrlPart){ GRL_PART_VIA + shape, site }, &candidate);
      if (shape == 0 || candidate.legal || candidate.missing < best.missing)
        best = candidate;
    }
  best.at =
      grl_box_centre (to_cell (self, grl_grid_run_box (self->grid, grl_run_between (site, site))));
  best.on_track = grl_tech_is_on_track (self->grid->tech, above.layer,
                                        self->grid->layers[above.layer].direction,
                                        grl_grid_across (self->grid, above));
  return best;
}

static gboolean
is_on_pin (const Judge *self, GrlSite site)
{
  for (guint i = 0; i < self->rectangles->len; i++)
    if (grl_box_holds (grl_boxes_at (self->rectangles, i), self->grid->x[site.col],
                       self->grid->y[site.row]))
      return grl_grid_has_site (self->grid, grl_site_above (site));
  return FALSE;
}

static gboolean
holds_a_pad (const Judge *self)
{
  const GrlLayer *layer = &self->grid->layers[self->layer];

  for (guint i = 0; i < self->rectangles->len; i++)
    for (int shape = 0; shape < layer->n_via_shapes; shape++)
      {
        GrlBox room = grl_boxes_at (self->rectangles, i), pad = layer->vias[shape].boxes[0];

        if (grl_box_width (pad) <= grl_box_width (room)
            && grl_box_height (pad) <= grl_box_height (room))
          return TRUE;
      }
  return FALSE;
}

static GrlPinCause
find_cause (const Judge *self, const GrlPinAccess *pin)
{
  int n_on_track = 0, n_covered = 0;

  for (guint i = 0; i < pin->candidates->len; i++)
    {
      const GrlCandidate *candidate = grl_pin_candidate (pin, i);

      if (candidate->legal && candidate->on_track)
        return GRL_PIN_FINE;
      n_on_track += candidate->on_track;
      n_covered += !candidate->legal && candidate->plane > GRL_METAL_PLANE (self->layer)
                   && (candidate->culprit != NULL
                       || grl_rule_has (candidate->rule, GRL_TRAIT_WANTS_MORE_METAL));
    }
  if (pin->n_legal > 0)
    return GRL_PIN_OFF_TRACK;
  if (n_covered > 0 && (n_on_track > 0 || n_covered == (int) pin->candidates->len))
    return GRL_PIN_COVERED;
  if (!holds_a_pad (self))
    return GRL_PIN_TOO_SMALL;
  return n_on_track == 0
                 || grl_tech_rules_limits (self->ends->inspector->tech_rules, self->layer + 1)
                        .on_tracks_only
             ? GRL_PIN_OFF_TRACK
             : GRL_PIN_CROWDED;
}

void
grl_judge_pin (const GrlRow *row, const GrlProblem *problem, GrlLinear *linear, GrlPinAccess *pin,
               const GrlBudget *budget)
{
  const GrlGrid *grid = problem->grid;
  g_autoptr (GrlInspector) inspector = grl_inspector_new (problem);
  g_autoptr (GrlEnds) ends = grl_ends_new (inspector, linear);
  g_autoptr (GArray) rectangles = grl_boxes_new ();
  g_autoptr (GArray) near = grl_shapes_new ();
  int net = grl_problem_find_net (problem, grl_macro_pin (row->cells[0]->macro, pin->pin)->name);
  Judge self = { row, grid, ends, budget, net, pin->layer, rectangles, near };

  g_array_set_size (pin->candidates, 0);
  pin->n_legal = 0;
  inspector->repairs_ports = FALSE;
  survey (&self);
  for (GrlSite site = { 0 };
       grl_grid_next_in_extent (grid, pin->layer, grl_grid_extent (grid), &site);)
    if (is_on_pin (&self, site) && !grl_budget_is_spent (budget))
      {
        GrlCandidate candidate = judge_site (&self, site);

        pin->n_legal += candidate.legal;
        g_array_append_val (pin->candidates, candidate);
      }
  pin->reachable = pin->n_legal > 0;
  pin->cause = pin->layer < grid->n_layers ? find_cause (&self, pin) : GRL_PIN_CROWDED;
}
