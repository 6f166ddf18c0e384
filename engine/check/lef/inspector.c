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
  g_array_unref (self->violations);
  g_array_unref (self->shapes);
  g_free (self->tech_rules);
  grl_problem_unref (self->problem);
  g_free (self);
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
  GrlDrcInput artwork = { self->problem->grid->tech, self->tech_rules, shapes,
                          known_on (self, plane) };

  grl_drc_find_violations (&artwork, plane, violations);
}

const GArray *
grl_inspector_get_settled (GrlInspector *self, int plane)
{
  if (self->settled[plane] == NULL)
    {
      g_autoptr (GArray) fixed =
          g_array_append_vals (grl_shapes_new (), self->shapes->data, self->n_fixed);

      self->settled[plane] = grl_drc_violations_new ();
      find_violations (self, fixed, plane, self->settled[plane]);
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

/* More metal can fix a line end, a notch or a small piece, but never what is too near. */
static gboolean
comes_of_cutting (const GrlInspector *self, const GrlDrcViolation *violation)
{
  gboolean one_conductor = grl_shapes_are_one_conductor (
      grl_shapes_at (self->shapes, violation->a), grl_shapes_at (self->shapes, violation->b));
  gboolean of_ends = violation->rule == GRL_RULE_END_OF_LINE
                     || violation->rule == GRL_RULE_END_KEEPOUT
                     || violation->rule == GRL_RULE_CORNER_SPACING;

  return self->repairs_ports && !GRL_PLANE_IS_CUT (violation->plane) && (one_conductor || of_ends)
         && violation->rule != GRL_RULE_RIGHT_WAY
         && (is_port_end (self, violation->a, violation->side_a)
             || is_port_end (self, violation->b, violation->side_b));
}

static gboolean
is_settled (GrlInspector *self, const GrlDrcViolation *violation)
{
  const GArray *settled = grl_inspector_get_settled (self, violation->plane);

  for (guint i = 0; i < settled->len; i++)
    {
      const GrlDrcViolation *old = grl_drc_violations_at (settled, i);

      if (old->rule == violation->rule && grl_box_covers (old->box, violation->box)
          && !comes_of_cutting (self, old))
        return TRUE;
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

static GrlPlaneMask
planes_in_play (const GrlInspector *self)
{
  GrlPlaneMask planes = 0;

  for (guint i = 0; i < self->shapes->len; i++)
    if (i >= self->n_fixed || is_port_end (self, (int) i, grl_shapes_at (self->shapes, i)->box))
      planes |= GRL_PLANE_BIT (grl_shapes_at (self->shapes, i)->plane);
  return planes;
}

const GArray *
grl_inspector_run (GrlInspector *self, int last_plane)
{
  GrlPlaneMask planes = planes_in_play (self);
  guint n_kept = 0;

  g_array_set_size (self->violations, 0);
  for (int plane = GRL_METAL_PLANE (1); plane <= last_plane; plane++)
    if (planes & GRL_PLANE_BIT (plane))
      find_violations (self, self->shapes, plane, self->violations);
  for (guint i = 0; i < self->violations->len; i++)
    {
      const GrlDrcViolation *violation = grl_drc_violations_at (self->violations, i);

      if (!is_settled (self, violation) && !is_waived (self, violation))
        *grl_drc_violations_at (self->violations, n_kept++) = *violation;
    }
  return g_array_set_size (self->violations, n_kept);
}
