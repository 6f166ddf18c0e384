#include "check/lef/inspector.h"

GrlInspector *
grl_inspector_new (const GrlProblem *problem)
{
  GrlInspector *self = g_new0 (GrlInspector, 1);

  self->problem = grl_problem_ref (problem);
  self->tech_rules = grl_tech_rules_with_rules (&problem->grid->tech->rules, &problem->rules);
  self->shapes = grl_problem_list_shapes (problem);
  self->n_fixed = self->shapes->len;
  self->violations = grl_drc_violations_new ();
  self->repairs_ports = TRUE;
  return self;
}

void
grl_inspector_free (GrlInspector *self)
{
  for (int plane = 0; plane < GRL_N_PLANES; plane++)
    g_clear_pointer (&self->settled[plane], g_array_unref);
  g_clear_pointer (&self->premises, g_array_unref);
  g_array_unref (self->violations);
  g_array_unref (self->shapes);
  g_free (self->tech_rules);
  grl_problem_unref (self->problem);
  g_free (self);
}

void
grl_inspector_keep_premises (GrlInspector *self)
{
  if (self->premises == NULL)
    self->premises = grl_premises_new ();
}

GArray *
grl_inspector_reset (GrlInspector *self)
{
  return g_array_set_size (self->shapes, self->n_fixed);
}

static GrlBox
known_on (const GrlInspector *self, int plane)
{
  const GrlGrid *grid = self->problem->grid;

  return grl_box_grow (grl_grid_area (grid), grl_tech_window_margin (grid->tech, plane));
}

static void
find_violations (const GrlInspector *self, const GArray *shapes, int plane, GArray *violations)
{
  GrlDrcInput layout = { self->problem->grid->tech, self->tech_rules, shapes,
                         known_on (self, plane),
                         violations == self->violations ? self->premises : NULL };

  grl_drc_find_violations (&layout, plane, violations);
}

const GArray *
grl_inspector_get_settled (GrlInspector *self, int plane)
{
  if (self->settled[plane] == NULL)
    {
      guint n_shapes = self->shapes->len;

      /* The fixed shapes come first, so the others are hidden for a moment. */
      self->shapes->len = self->n_fixed;
      self->settled[plane] = grl_drc_violations_new ();
      find_violations (self, self->shapes, plane, self->settled[plane]);
      self->shapes->len = n_shapes;
      for (guint i = 0; i < self->settled[plane]->len; i++)
        grl_drc_violations_at (self->settled[plane], i)->settled = TRUE;
    }
  return self->settled[plane];
}

static gboolean
is_port_end (const GrlInspector *self, int index, GrlBox side)
{
  const GrlShape *shape = grl_shapes_at (self->shapes, index);
  const GrlGrid *grid = self->problem->grid;
  int width = grid->tech->layers[GRL_PLANE_LAYER (shape->plane)].width;

  return shape->kind == GRL_SHAPE_WIRE && shape->net >= 0
         && shape->net < grl_problem_n_nets (self->problem)
         && grl_box_touches (side, grl_box_grow (grl_grid_area (grid), (width + 1) / 2));
}

gboolean
grl_inspector_comes_of_cutting (const GrlInspector *self, const GrlDrcViolation *violation)
{
  return self->repairs_ports && grl_drc_may_come_of_cutting (violation, self->shapes)
         && (is_port_end (self, violation->a, violation->side_a)
             || is_port_end (self, violation->b, violation->side_b));
}

/* One that would be settled if its metal were another net's promises no more than these nets. */
static gboolean
is_settled (GrlInspector *self, GrlDrcViolation *violation)
{
  const GArray *settled = grl_inspector_get_settled (self, violation->plane);

  for (guint i = 0; i < settled->len; i++)
    {
      const GrlDrcViolation *old = grl_drc_violations_at (settled, i);

      if (!grl_drc_is_no_worse (violation, old) || grl_inspector_comes_of_cutting (self, old))
        continue;
      if (grl_drc_is_of_same_nets (violation, self->shapes, old, self->shapes))
        {
          self->excused |= GRL_PLANE_BIT (violation->plane);
          return TRUE;
        }
      violation->nets = GRL_NETS_AS_THEY_ARE;
    }
  return FALSE;
}

static gboolean
is_waived (const GrlInspector *self, const GrlDrcViolation *violation)
{
  const GrlGrid *grid = self->problem->grid;
  GrlSite site;

  if (grl_problem_n_waivers (self->problem) == 0 || violation->rule == GRL_NO_RULE)
    return FALSE;
  site = grl_grid_site_near (grid, GRL_PLANE_LAYER (violation->plane),
                             grl_box_centre (violation->box));
  return grl_problem_is_waived (self->problem, violation->rule, site, site);
}

/* A promise holds with only its own rules in force, so what recurs is of one of those, or a short.
 * Further rules add violations and remove none, except that a pair which is too near may come to be
 * reported under another rule of spacing. */
static gboolean
could_recur_as (const GrlDrcViolation *violation, const GrlDrcViolation *old)
{
  return grl_drc_counts_among_fixed (old)
         || ((violation->also | GRL_RULE_BIT (violation->rule)) & GRL_RULE_BIT (old->rule)) != 0;
}

/* A promise holds for a violation at the same place, but not always with the same box, and by its
 * box it may be settled or waived. It can be settled only by an old one that touches it. */
static gboolean
could_be_excused (GrlInspector *self, const GrlDrcViolation *violation)
{
  const GArray *settled = grl_inspector_get_settled (self, violation->plane);

  for (guint i = 0; i < settled->len; i++)
    if (grl_box_touches (grl_drc_violations_at (settled, i)->box, violation->box)
        && could_recur_as (violation, grl_drc_violations_at (settled, i))
        && !grl_inspector_comes_of_cutting (self, grl_drc_violations_at (settled, i)))
      return TRUE;
  return grl_problem_n_waivers (self->problem) > 0;
}

/* If both sides keep their outlines too, the box stays what it is. */
static void
promise_same_box (GrlInspector *self, GrlDrcViolation *violation)
{
  guint first = self->premises->len;

  for (guint i = violation->first_premise; i < violation->end_premise; i++)
    {
      GrlPremise premise = *grl_premises_at (self->premises, i);

      g_array_append_val (self->premises, premise);
    }
  grl_premises_add (self->premises, GRL_AS_IT_IS, violation->a, violation->plane,
                    grl_box_grow (violation->side_a, 1));
  grl_premises_add (self->premises, GRL_AS_IT_IS, violation->b, violation->plane,
                    grl_box_grow (violation->side_b, 1));
  violation->first_premise = first;
  violation->end_premise = self->premises->len;
}

/* The check of a cut reads its net's metal on both sides, so a new wire can spoil a pin's own via.
 */
static gboolean
is_cut_of_free_net (const GrlInspector *self, const GrlShape *shape)
{
  return GRL_PLANE_IS_CUT (shape->plane) && shape->net >= 0
         && shape->net < grl_problem_n_nets (self->problem);
}

static GrlPlaneMask
planes_in_play (const GrlInspector *self)
{
  GrlPlaneMask planes = 0;

  for (guint i = 0; i < self->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);

      if (i >= self->n_fixed || is_port_end (self, (int) i, shape->box)
          || is_cut_of_free_net (self, shape))
        planes |= GRL_PLANE_BIT (shape->plane);
    }
  return planes;
}

const GArray *
grl_inspector_run (GrlInspector *self, int last_plane)
{
  GrlPlaneMask planes = planes_in_play (self) & ~self->skipped;
  guint n_kept = 0;

  g_array_set_size (self->violations, 0);
  if (self->premises != NULL)
    g_array_set_size (self->premises, 0);
  for (int plane = GRL_METAL_PLANE (1); plane <= last_plane; plane++)
    if (planes & GRL_PLANE_BIT (plane))
      find_violations (self, self->shapes, plane, self->violations);
  for (guint i = 0; i < self->violations->len; i++)
    {
      GrlDrcViolation *violation = grl_drc_violations_at (self->violations, i);

      if (is_settled (self, violation) || is_waived (self, violation))
        continue;
      if (self->premises != NULL && !violation->of_shapes && could_be_excused (self, violation))
        promise_same_box (self, violation);
      *grl_drc_violations_at (self->violations, n_kept++) = *violation;
    }
  return g_array_set_size (self->violations, n_kept);
}
