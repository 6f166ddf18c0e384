/* What kind of trouble a conflict is, and whose. */
#include "explain/steps/steps-private.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_SPELT_GAP = 3
};

static int
compare_runs (gconstpointer left, gconstpointer right)
{
  const GrlRun *a = left, *b = right;

  return a->col0 != b->col0 ? a->col0 - b->col0 : a->row0 - b->row0;
}

/* The pins' lengths from left to right: "3-3-3". A column without a member is 0, a longer gap is
 * its width in brackets, and pins that share a column are joined by "+". */
char *
grl_conflict_pattern (const GrlConflict *conflict, const GrlProblem *problem)
{
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (GrlRun));
  GString *pattern;

  /* The pins of a design are not bars. */
  if (conflict->class != GRL_CONFLICT_PIN_SHAPE || conflict->pins->len < 2
      || problem->grid->tech != NULL)
    return NULL;
  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    g_array_append_val (runs, grl_problem_pin (problem, grl_ints_at (conflict->pins, i))->run);
  g_array_sort (runs, compare_runs);
  pattern = g_string_new (NULL);
  for (guint i = 0; i < runs->len; i++)
    {
      GrlRun run = g_array_index (runs, GrlRun, i);
      int gap = i > 0 ? run.col0 - g_array_index (runs, GrlRun, i - 1).col0 - 1 : 0;

      if (gap > MAX_SPELT_GAP)
        g_string_append_printf (pattern, "-(%d)", gap);
      for (int k = 0; k < gap && gap <= MAX_SPELT_GAP; k++)
        g_string_append (pattern, "-0");
      g_string_append_printf (pattern, "%s%d",
                              i == 0    ? ""
                              : gap < 0 ? "+"
                                        : "-",
                              run.row1 - run.row0 + 1);
    }
  return g_string_free (pattern, FALSE);
}

GArray *
grl_conflict_list_cells (const GrlConflict *conflict, const GrlProblem *problem)
{
  GArray *cells = grl_ints_new ();

  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    grl_ints_add (cells, grl_problem_pin (problem, grl_ints_at (conflict->pins, i))->cell);
  grl_ints_make_set (cells);
  return cells;
}

static gboolean
has_net_without_pin (const GrlConflict *conflict, const GrlProblem *problem)
{
  g_autoptr (GArray) nets = grl_ints_new ();

  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    grl_ints_add (nets, grl_problem_pin (problem, grl_ints_at (conflict->pins, i))->net);
  grl_ints_make_set (nets);
  return nets->len < conflict->nets->len;
}

static char *
advise_on_pins (const GrlConflict *conflict, const GrlProblem *problem)
{
  g_autoptr (GArray) cells = grl_conflict_list_cells (conflict, problem);
  const GrlCell *cell;

  if (conflict->pins->len == 0)
    return g_strdup (_ ("No pin takes part. Whoever placed these ports or locked wires can fix it: "
                        "the global router, or the router of the next window."));
  if (has_net_without_pin (conflict, problem))
    return g_strdup (_ ("Fixed metal crowds a pin. The router can fix it, by bringing that net in "
                        "on another track."));
  if (grl_ints_contain (cells, GRL_NONE))
    return g_strdup (_ ("No router can fix this. The cell designer can, with longer or staggered "
                        "pins, or the placer, by moving them apart."));
  if (cells->len > 1)
    return g_strdup (_ ("The pins are on different cells. The placer can fix it, by moving the "
                        "cells apart or flipping one; or the cell designer, with longer pins."));
  cell = grl_problem_cell (problem, grl_ints_at (cells, 0));
  return g_strdup_printf (_ ("The pins are all on one cell, %s, so moving it does not help. The "
                             "cell designer can fix it, with longer or staggered pins."),
                          cell->type != NULL ? cell->type : cell->name);
}

char *
grl_conflict_advice (const GrlConflict *conflict, const GrlProblem *problem)
{
  if (conflict->class == GRL_CONFLICT_PIN_SHAPE)
    return advise_on_pins (conflict, problem);
  if (conflict->class == GRL_CONFLICT_OBSTACLE)
    return g_strdup (g_dngettext (
        GETTEXT_PACKAGE, "The router can fix it, by ripping up the obstacle.",
        "The router can fix it, by ripping up one of the obstacles.", conflict->obstacles->len));
  if (conflict->obstacles->len > 0)
    return g_strdup (_ ("The router can fix it, in a larger window or by ripping up an obstacle; "
                        "or the global router, by sending a net another way."));
  return g_strdup (_ ("It takes a larger window or another layer; or the global router can send a "
                      "net another way."));
}
