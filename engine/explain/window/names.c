/* The things of a window, and what is wrong between them, in a designer's words. */
#include "explain/window/miss.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define PRECISION 1e6

enum
{
  LONGEST_PAD = 6 /* in breadths */
};

char *
grl_point_phrase (GrlPoint point, const GrlTech *tech)
{
  return g_strdup_printf ("%s,%s", grl_tech_length (tech, point.x).text,
                          grl_tech_length (tech, point.y).text);
}

char *
grl_length_phrase (gint64 length, const GrlTech *tech)
{
  return g_strdup_printf (_ ("%s µm"), grl_tech_length (tech, length).text);
}

char *
grl_rule_value_phrase (GrlRuleId rule, double value)
{
  GrlNumberText number = grl_number (round (value * PRECISION) / PRECISION);

  if (grl_rule_get (rule)->kind == GRL_VALUE_WHOLE)
    return g_strdup (number.text);
  return g_strdup_printf (
      grl_rule_has (rule, GRL_TRAIT_SQUARE_MICRONS) ? _ ("%s µm²") : _ ("%s µm"), number.text);
}

/* A window keeps each plane of a via as an obstacle of its own, so a pad is known by its cut. */
static gboolean
is_pad (const GrlProblem *problem, const GrlFixed *pad, GrlBox box)
{
  if (MAX (grl_box_width (box), grl_box_height (box)) > LONGEST_PAD * grl_box_breadth (box))
    return FALSE;
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      const GrlFixed *cut = grl_problem_fixed (problem, i);

      if (cut->is_via && cut->real.n_shapes > 0 && g_strcmp0 (cut->name, pad->name) == 0
          && ABS (grl_fixed_plane (cut) - grl_fixed_plane (pad)) == 1
          && grl_box_covers (box, cut->real.shapes[0].box))
        return TRUE;
    }
  return FALSE;
}

/* A long shape is named by a point of its middle line. */
static GrlPoint
point_of (const GArray *shapes, GrlBox near)
{
  GrlBox best = grl_shapes_at (shapes, 0)->box;
  GrlPoint aim = grl_box_centre (grl_box_is_empty (near) ? grl_shapes_bounds (shapes) : near);
  int inset;

  for (guint i = 1; i < shapes->len; i++)
    if (grl_box_distance_squared (grl_shapes_at (shapes, i)->box, grl_box_at (aim))
        < grl_box_distance_squared (best, grl_box_at (aim)))
      best = grl_shapes_at (shapes, i)->box;
  if (MAX (grl_box_width (best), grl_box_height (best)) <= LONGEST_PAD * grl_box_breadth (best))
    return grl_box_centre (best);
  inset = grl_box_breadth (best) / 2;
  return (GrlPoint){ CLAMP (aim.x, best.x0 + inset, best.x1 - inset),
                     CLAMP (aim.y, best.y0 + inset, best.y1 - inset) };
}

char *
grl_fixed_name_real (const GrlProblem *problem, int index, GrlBox near)
{
  const GrlFixed *fixed = grl_problem_fixed (problem, index);
  const GrlGrid *grid = problem->grid;
  const char *layer = grl_tech_plane_name (grid->tech, grl_fixed_plane (fixed));
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autofree char *at = NULL;
  GrlShapeKind kind;

  grl_fixed_add_shapes (fixed, grid, shapes);
  if (shapes->len == 0)
    return grl_fixed_describe_real (fixed, grid);
  kind = grl_shapes_at (shapes, 0)->kind;
  at = grl_point_phrase (point_of (shapes, near), grid->tech);
  if (kind == GRL_SHAPE_BLOCKAGE)
    return g_strdup_printf (_ ("the %s blockage at %s"), layer, at);
  if (fixed->name == NULL || *fixed->name == '\0')
    return g_strdup_printf (_ ("the %s obstacle at %s"), layer, at);
  if (kind == GRL_SHAPE_PIN)
    return g_strdup_printf (_ ("pin %s"), fixed->name);
  if (kind == GRL_SHAPE_OBSTRUCTION)
    return g_strdup_printf (_ ("the %s obstruction %s"), layer, fixed->name);
  if (fixed->is_via || is_pad (problem, fixed, grl_shapes_bounds (shapes)))
    /* Translators: a net, and a point. */
    return g_strdup_printf (_ ("the %s via at %s"), fixed->name, at);
  if (kind == GRL_SHAPE_SPECIAL)
    /* Translators: a power net, a layer, and a point. */
    return g_strdup_printf (fixed->run.layer == 1 ? _ ("the %s rail on %s at %s")
                                                  : _ ("the %s strap on %s at %s"),
                            fixed->name, layer, at);
  return g_strdup_printf (_ ("the %s wire of %s at %s"), layer, fixed->name, at);
}

char *
grl_party_name (const GrlParty *self, const GrlProblem *problem, int plane, GrlBox near)
{
  const GrlTech *tech = problem->grid->tech;
  g_autofree char *at = grl_point_phrase (grl_box_centre (self->box), tech);

  if (self->pin != GRL_NONE)
    return g_strdup_printf (_ ("pin %s"), grl_problem_pin (problem, self->pin)->name);
  if (self->fixed != GRL_NONE)
    return grl_fixed_name_real (problem, self->fixed, near);
  if (self->net == GRL_NONE)
    return g_strdup_printf (self->is_via ? _ ("a via at %s") : _ ("a wire at %s"), at);
  return g_strdup_printf (self->is_via ? _ ("a via of %s at %s") : _ ("a wire of %s at %s"),
                          grl_problem_net (problem, self->net)->name, at);
}

char *
grl_miss_rule_phrase (const GrlMiss *self, const GrlProblem *problem)
{
  const char *plane = grl_tech_plane_name (problem->grid->tech, self->plane);

  if (self->rule == GRL_NO_RULE)
    return g_strdup_printf (_ ("A short on %s"), plane);
  /* Translators: a rule and a layer. */
  return g_strdup_printf (_ ("“%s” on %s"), _ (grl_rule_get (self->rule)->title), plane);
}

static const char *
quantity_of (const GrlMiss *self)
{
  if (grl_lef_rule_get (self->rule)->quantity != NULL)
    return _ (grl_lef_rule_get (self->rule)->quantity);
  if (grl_rule_has (self->rule, GRL_TRAIT_SQUARE_MICRONS))
    return _ ("the area");
  if (grl_rule_get (self->rule)->kind == GRL_VALUE_WHOLE)
    return _ ("the count");
  return self->is_of_one ? _ ("the size") : _ ("the distance");
}

/* The rule's help is a sentence of its own. */
static char *
cite_help (const GrlMiss *self, const char *subject)
{
  g_autofree char *help = g_strdup (_ (grl_rule_get (self->rule)->help));

  if (g_str_has_suffix (help, "."))
    help[strlen (help) - 1] = '\0';
  /* Translators: some metal, and what a rule says. */
  return g_strdup_printf (_ ("%s goes against “%s”"), subject, help);
}

char *
grl_miss_phrase (const GrlMiss *self, const GrlProblem *problem)
{
  g_autofree char *a = grl_party_name (&self->a, problem, self->plane, self->box);
  g_autofree char *b = grl_party_name (&self->b, problem, self->plane, self->box);
  g_autofree char *actual = NULL, *needed = NULL, *subject = NULL;

  if (self->rule == GRL_NO_RULE)
    return g_strdup_printf (_ ("%s touches %s"), a, b);
  if (!grl_miss_is_measured (self) && grl_rule_has (self->rule, GRL_TRAIT_BINDS_TO_TRACKS))
    return g_strdup_printf (_ ("%s does not run along a track"), a);
  if (!grl_miss_is_measured (self))
    {
      subject = self->is_of_one ? g_strdup (a) : g_strdup_printf (_ ("%s beside %s"), a, b);
      return cite_help (self, subject);
    }
  actual = grl_rule_value_phrase (self->rule, self->measure.actual);
  needed = grl_rule_value_phrase (self->rule, self->measure.needed);
  if (self->measure.needed == 0)
    return g_strdup_printf (grl_rule_has (self->rule, GRL_TRAIT_BINDS_TO_TRACKS)
                                ? _ ("%s lies %s off the nearest track")
                                : _ ("%s is off by %s"),
                            a, actual);
  if (g_str_equal (a, b) && !self->is_of_one)
    {
      g_free (b);
      b = g_strdup (_ ("another part of it"));
    }
  /* Translators: what is measured, such as "the distance", and where. */
  subject = self->is_of_one ? g_strdup_printf (_ ("%s with %s"), quantity_of (self), a)
                            : g_strdup_printf (_ ("%s from %s to %s"), quantity_of (self), a, b);
  return g_strdup_printf (self->measure.actual < self->measure.needed
                              ? _ ("%s is %s, and must be at least %s")
                              : _ ("%s is %s, and must be at most %s"),
                          subject, actual, needed);
}
