#include "check/remains.h"

#include "base/text.h"
#include "check/check.h"
#include "model/place.h"
#include "model/tech/real.h"
#include "model/words/title.h"

#include <glib/gi18n-lib.h>

#define MOST_NAMED 5

/* A keep-out bars new wires. As in the check of a design, fixed metal may lie in it. */
static gboolean
is_keepout (const GrlProblem *problem, GrlCulprit culprit)
{
  const GrlFixed *fixed =
      culprit.fixed != GRL_NONE ? grl_problem_fixed (problem, culprit.fixed) : NULL;

  return fixed != NULL && fixed->real.n_shapes > 0 && grl_shape_is_keepout (fixed->real.shapes);
}

GArray *
grl_check_remains (const GrlProblem *problem)
{
  GArray *violations = grl_check_fixed (problem);

  for (guint i = violations->len; i-- > 0;)
    {
      const GrlViolation *violation = &g_array_index (violations, GrlViolation, i);

      if (!violation->settled || is_keepout (problem, violation->a)
          || is_keepout (problem, violation->b))
        g_array_remove_index (violations, i);
    }
  return violations;
}

static char *
describe (const GrlViolation *violation, const GrlGrid *grid)
{
  gboolean is_via = grl_part_is_via (violation->a.part);
  g_autofree char *place = grid->tech != NULL
                               ? grl_box_to_microns (violation->box, grid->tech)
                               : grl_place_in_words (grid, grl_violation_span (violation), is_via);

  if (grid->tech == NULL)
    /* Translators: a rule, and where it is broken. */
    return g_strdup_printf (_ ("%s at %s"), grl_violation_in_words (grl_violation_name (violation)),
                            place);
  return g_strdup_printf (
      _ ("%s on %s at %s"), grl_violation_in_words (grl_violation_name (violation)),
      grl_tech_plane_name (grid->tech, GRL_METAL_PLANE (violation->a.part.site.layer) + is_via),
      place);
}

static gboolean
touches_rough (const GArray *shapes, const GrlViolation *violation)
{
  for (int i = 0; i < (int) shapes->len; i++)
    if (grl_shapes_at (shapes, i)->rough
        && GRL_PLANE_LAYER (grl_shapes_at (shapes, i)->plane) == violation->a.part.site.layer
        && grl_box_touches (grl_shapes_at (shapes, i)->box, violation->box))
      return TRUE;
  return FALSE;
}

char *
grl_remains_describe (const GrlProblem *problem)
{
  g_autoptr (GArray) violations = grl_check_remains (problem);
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) shapes = NULL;
  g_autofree char *list = NULL;

  if (violations->len == 0)
    return NULL;
  shapes = problem->grid->tech != NULL ? grl_problem_list_shapes (problem) : grl_shapes_new ();
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlViolation *violation = &g_array_index (violations, GrlViolation, i);
      g_autofree char *text = describe (violation, problem->grid);

      g_ptr_array_add (
          items,
          touches_rough (shapes, violation) ? g_strdup_printf (
              _ ("%s (at a box that stands for a slanted shape, so it may not be real)"), text)
                                            : g_steal_pointer (&text));
    }
  list = grl_text_list (items, MOST_NAMED);
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE,
                   "The routing joins every net and adds no violation, but the fixed metal has "
                   "%u of its own: %s.",
                   "The routing joins every net and adds no violation, but the fixed metal has "
                   "%u of its own: %s.",
                   violations->len),
      violations->len, list);
}
