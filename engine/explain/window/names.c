/* The things of a window, and what is wrong between them, in a designer's words. */
#include "explain/window/miss.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define PRECISION 1e6

char *
grl_rule_value_phrase (GrlRuleId rule, double value)
{
  GrlNumberText number = grl_number (round (value * PRECISION) / PRECISION);

  if (grl_rule_get (rule)->kind == GRL_VALUE_WHOLE)
    return g_strdup (number.text);
  return g_strdup_printf (
      grl_rule_has (rule, GRL_TRAIT_SQUARE_MICRONS) ? _ ("%s µm²") : _ ("%s µm"), number.text);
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
  return grl_miss_title (self, problem->grid->tech);
}

char *
grl_miss_title (const GrlMiss *self, const GrlTech *tech)
{
  const char *plane = grl_tech_plane_name (tech, self->plane);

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

  return grl_miss_phrase_between (self, a, b);
}

char *
grl_miss_phrase_between (const GrlMiss *self, const char *a, const char *b)
{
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
    b = _ ("another part of it");
  /* Translators: what is measured, such as "the distance", and where. */
  subject = self->is_of_one ? g_strdup_printf (_ ("%s with %s"), quantity_of (self), a)
                            : g_strdup_printf (_ ("%s from %s to %s"), quantity_of (self), a, b);
  return g_strdup_printf (self->measure.actual < self->measure.needed
                              ? _ ("%s is %s, and must be at least %s")
                              : _ ("%s is %s, and must be at most %s"),
                          subject, actual, needed);
}
