#include "model/words/title.h"

#include "base/ints.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MOST_COMPARED 2000 /* pieces of fixed metal */
#define PRECISION 1000.0

static gboolean
is_member (const GrlConflict *self, const GrlProblem *problem, int index)
{
  const GrlFixed *fixed = grl_problem_fixed (problem, index);

  return grl_problem_fixed_is_live (problem, fixed)
         && grl_ints_contain (fixed->net != GRL_NONE ? self->nets : self->obstacles,
                              fixed->net != GRL_NONE ? fixed->net : index);
}

static gboolean
share_site (const GrlFixed *a, const GrlFixed *b, const GrlGrid *grid, GrlSite *site)
{
  GrlBox shared = grl_box_intersection (grl_run_extent (a->run), grl_run_extent (b->run));

  shared = grl_box_intersection (shared, (GrlBox){ 0, 0, grid->n_cols - 1, grid->n_rows - 1 });
  *site = (GrlSite){ MAX (a->run.layer, b->run.layer), shared.y0, shared.x0 };
  return a->net != b->net && !grl_box_is_empty (shared)
         && site->layer <= MIN (a->run.layer + a->is_via, b->run.layer + b->is_via);
}

gboolean
grl_conflict_find_fixed_short (const GrlConflict *self, const GrlProblem *problem, GrlSite *site)
{
  g_autoptr (GArray) members = grl_ints_new ();

  for (int i = 0;
       problem->grid->tech == NULL && self->rules == 0 && i < grl_problem_n_fixed (problem); i++)
    if (members->len < MOST_COMPARED && is_member (self, problem, i))
      grl_ints_add (members, i);
  for (int i = 0; i < grl_ints_len (members); i++)
    for (int k = 0; k < i; k++)
      if (share_site (grl_problem_fixed (problem, grl_ints_at (members, i)),
                      grl_problem_fixed (problem, grl_ints_at (members, k)), problem->grid, site))
        return TRUE;
  return FALSE;
}

const char *
grl_conflict_title (const GrlConflict *self, const GrlProblem *problem)
{
  GrlSite site;

  if (grl_conflict_find_fixed_short (self, problem, &site))
    return _ ("Short");
  if (self->class == GRL_CONFLICT_CONGESTION && self->nets->len == 1)
    return _ ("Walled-in net");
  return grl_conflict_class_title (self->class);
}

/* A diagonal is given as its root, which no reader takes for a rounded value of the rule. */
GrlMeasureWords
grl_measure_words (const GrlProblem *problem, GrlRuleId rule, int layer, GrlMeasure measure)
{
  GrlMeasureWords words = { "", measure.needed, grl_rule_get (rule)->kind == GRL_VALUE_REAL };
  GrlNumberText actual = grl_number (round (measure.actual * PRECISION) / PRECISION);

  g_strlcpy (words.actual, actual.text, sizeof words.actual);
  if (words.is_exclusive && measure.actual != round (measure.actual))
    g_snprintf (words.actual, sizeof words.actual, "√%.0f", measure.actual * measure.actual);

  /* "End of line" asks for one more than its value, and counts the step to the next track. */
  if (rule == GRL_RULE_EOL)
    {
      words.value = grl_rules_get (&problem->rules, rule, layer);
      words.is_exclusive = TRUE;
      if (measure.needed == words.value)
        g_snprintf (words.actual, sizeof words.actual, _ ("%s + 1 track"), actual.text);
    }
  return words;
}

static char *
write_range (int low, int high)
{
  return low == high ? g_strdup_printf ("%d", low) : g_strdup_printf ("%d..%d", low, high);
}

char *
grl_extent_in_words (GrlBox extent)
{
  g_autofree char *rows = write_range (extent.y0, extent.y1);
  g_autofree char *columns = write_range (extent.x0, extent.x1);

  /* Translators: a place on the grid, as in "row 4..7 col 8". */
  return g_strdup_printf (_ ("row %s col %s"), rows, columns);
}

char *
grl_place_in_words (const GrlGrid *grid, GrlRun run, gboolean is_via)
{
  g_autofree char *place = grl_place_to_text (grid, run, is_via);
  g_autofree char *extent = grl_extent_to_text (grl_run_extent (run));
  g_autofree char *words = grl_extent_in_words (grl_run_extent (run));
  g_autoptr (GString) text = g_string_new (place + (is_via ? strlen ("via ") : 0));

  g_string_replace (text, extent, words, 1);
  return is_via ? g_strdup_printf (C_ ("a place", "via %s"), text->str) : g_strdup (text->str);
}

char *
grl_part_in_words (const GrlGrid *grid, GrlPart part)
{
  return grl_place_in_words (grid, grl_part_run (grid, part), grl_part_is_via (part));
}

const char *
grl_violation_in_words (const char *name)
{
  static const char *const names[] = {
    NC_ ("violation", "short"),
    NC_ ("violation", "open"),
    NC_ ("violation", "off-grid"),
    NC_ ("violation", "reroute"),
    NC_ ("violation", "rip-up"),
    NC_ ("violation", "unknown"),
    NC_ ("violation", "fixed-metal"),
    NC_ ("violation", "congestion"),
    NC_ ("violation", "obstacle"),
    NC_ ("violation", "pin-shape"),
    NULL,
  };

  return g_strv_contains (names, name) ? g_dpgettext2 (GETTEXT_PACKAGE, "violation", name) : name;
}
