#include "model/place.h"

#include "model/tech/real.h"
#include "model/words/title.h"

#include <glib/gi18n-lib.h>

static gboolean
is_plain (const char *name)
{
  for (const char *p = name; *p != '\0'; p++)
    if (g_ascii_iscntrl (*p) || strchr (" ;\"", *p) != NULL)
      return FALSE;
  return name[0] != '\0' && name[0] != '#';
}

char *
grl_edit_quote (const char *name)
{
  GString *word;

  if (is_plain (name))
    return g_strdup (name);
  word = g_string_new ("\"");
  for (const char *p = name; *p != '\0'; p++)
    if (*p == '\n')
      g_string_append (word, "\\n");
    else if (g_ascii_iscntrl (*p))
      g_string_append_printf (word, "\\%03o", *p);
    else
      g_string_append_printf (word, "%s%c", *p == '"' || *p == '\\' ? "\\" : "", *p);
  return g_string_free (g_string_append_c (word, '"'), FALSE);
}

static void
append_range (GString *text, const char *axis, int low, int high)
{
  g_string_append_printf (text, "%s %d", axis, low);
  if (high != low)
    g_string_append_printf (text, "..%d", high);
}

char *
grl_extent_to_text (GrlBox extent)
{
  GString *text = g_string_new (NULL);

  append_range (text, "row", extent.y0, extent.y1);
  append_range (text, " col", extent.x0, extent.x1);
  return g_string_free (text, FALSE);
}

static char *
run_to_microns (const GrlGrid *grid, GrlRun run, gboolean is_via)
{
  if (!is_via)
    return grl_box_to_microns (grl_grid_wire_box (grid, run), grid->tech);
  return g_strjoin (",", grl_tech_length (grid->tech, grid->x[run.col0]).text,
                    grl_tech_length (grid->tech, grid->y[run.row0]).text, NULL);
}

char *
grl_place_to_text (const GrlGrid *grid, GrlRun run, gboolean is_via)
{
  g_autofree char *extent = grid->tech != NULL && grl_grid_has_run (grid, run)
                                ? run_to_microns (grid, run, is_via)
                                : grl_extent_to_text (grl_run_extent (run));
  g_autofree char *layer = run.layer >= 1 && run.layer <= grid->n_layers
                               ? grl_edit_quote (grid->layers[run.layer].name)
                               : g_strdup_printf ("M%d", run.layer);

  return g_strdup_printf ("%s%s %s", is_via ? "via " : "", layer, extent);
}

GrlRun
grl_part_run (const GrlGrid *grid, GrlPart part)
{
  GrlSite end = part.site;

  if (part.kind == GRL_PART_WIRE)
    grl_grid_step_along (grid, &end, GRL_HIGH);
  else if (part.kind == GRL_PART_JOG)
    grl_grid_step_across (grid, &end, GRL_HIGH);
  return grl_run_between (part.site, end);
}

char *
grl_part_to_text (const GrlGrid *grid, GrlPart part)
{
  return grl_place_to_text (grid, grl_part_run (grid, part), grl_part_is_via (part));
}

char *
grl_pin_describe (const GrlProblem *problem, const GrlPin *pin)
{
  g_autofree char *place = grl_place_in_words (problem->grid, pin->run, FALSE);
  g_autofree char *net =
      pin->net != GRL_NONE
          ? g_strdup_printf (_ ("net %s"), grl_problem_net (problem, pin->net)->name)
          : g_strdup (_ ("unconnected"));
  const char *cell = pin->cell != GRL_NONE ? grl_problem_cell (problem, pin->cell)->instance : NULL;

  if (pin->label != NULL && cell != NULL && !g_str_has_prefix (pin->name, cell))
    return g_strdup_printf ("%s  %s  (%s/%s, %s)", pin->name, place, cell, pin->label, net);
  return g_strdup_printf ("%s  %s  (%s)", pin->name, place, net);
}
