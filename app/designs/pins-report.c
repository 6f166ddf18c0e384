#include "designs/pins-report.h"

#include "designs/design.h"

#include "design/access/macro.h"

void
grl_pins_report_clear (GrlPinsReport *self)
{
  g_clear_pointer (&self->pairs, grl_cell_pairs_free);
  g_clear_pointer (&self->suggestions, g_ptr_array_unref);
  g_clear_pointer (&self->cells, g_ptr_array_unref);
  g_clear_pointer (&self->library, grl_design_unref);
}

static int
count_cells (const GrlPinsReport *self, GrlVerdict verdict)
{
  int count = 0;

  for (guint i = 0; i < self->cells->len; i++)
    count += grl_cell_access_worst (self->cells->pdata[i])->verdict == verdict;
  return count;
}

static int
count_pairs (const GrlPinsReport *self, GrlVerdict verdict)
{
  int count = 0;

  for (guint i = 0; self->pairs != NULL && i < self->pairs->pairs->len; i++)
    count += grl_cell_pair (self->pairs, i)->verdict == verdict;
  return count;
}

static void
print_pin (GrlCli *cli, const GrlCellAccess *cell, const GrlPinAccess *pin, gboolean with_points)
{
  const GrlTech *tech = cell->library->tech;
  g_autofree char *summary = grl_pin_access_describe (pin);

  grl_cli_print (cli, "    %s: %s\n", grl_macro_pin (cell->macro, pin->pin)->name, summary);
  for (guint i = 0; with_points && i < pin->candidates->len; i++)
    {
      const GrlCandidate *candidate = grl_pin_candidate (pin, i);
      GrlBox at = grl_macro_file_box (cell->macro, grl_box_at (candidate->at));
      g_autofree char *text = grl_candidate_describe (candidate, cell);

      grl_cli_print (cli, "      %c %7s %-7s %s\n", candidate->legal ? '+' : '-',
                     grl_tech_length (tech, at.x0).text, grl_tech_length (tech, at.y0).text, text);
    }
}

static void
print_access (GrlCli *cli, const GrlCellAccess *cell, const GrlAccess *access,
              const GrlPinsReport *report)
{
  g_autoptr (GString) where = g_string_new (NULL);

  for (guint i = 0; i < cell->placements->len; i++)
    if (grl_cell_placement (cell, i)->access == access)
      {
        g_autofree char *text = grl_placement_describe (grl_cell_placement (cell, i), cell);

        g_string_append_printf (where, "%s%s", where->len > 0 ? "; " : "", text);
      }
  grl_cli_print (cli, _ ("  Placed %s: %s, score %s\n"), where->str, grl_access_title (access),
                 grl_access_score (access).text);
  if (access->conflict != NULL)
    grl_cli_print (cli, "    %s\n", access->conflict);
  for (guint i = 0; i < access->pins->len && access->verdict != GRL_VERDICT_UNKNOWN; i++)
    if (report->in_full || grl_access_pin (access, i)->cause != GRL_PIN_FINE)
      print_pin (cli, cell, grl_access_pin (access, i), report->with_points);
}

static void
print_group (GrlCli *cli, const GrlPinGroup *group)
{
  grl_cli_print (cli, "    %s: %s\n", group->title, group->text);
}

/* Each orientation with its offsets, and the pins of the worst, of which those alike share a line.
 */
static void
print_block (GrlCli *cli, const GrlCellAccess *cell, const GrlPinsReport *report)
{
  const GrlAccess *worst = grl_cell_access_worst (cell);
  g_autoptr (GArray) groups = grl_access_group_pins (worst, cell->macro);

  for (guint i = 0; i < cell->placements->len; i++)
    {
      const GrlCellPlacement *placement = grl_cell_placement (cell, i);
      g_autoptr (GArray) own = grl_access_group_pins (placement->access, cell->macro);
      g_autofree char *offsets =
          grl_access_describe_offsets (placement->access, cell->library->tech);

      grl_cli_print (cli, _ ("  Placed %s: %s. %s\n"), grl_orient_name (placement->orient),
                     grl_access_title (placement->access), offsets != NULL ? offsets : "");
      if (placement->access->verdict != worst->verdict && own->len > 0
          && g_array_index (own, GrlPinGroup, 0).fails)
        print_group (cli, &g_array_index (own, GrlPinGroup, 0));
    }
  grl_cli_print (cli, _ ("  The pins, placed %s:\n"),
                 grl_orient_name (grl_cell_placement (cell, cell->worst)->orient));
  if (worst->conflict != NULL)
    grl_cli_print (cli, "    %s\n", worst->conflict);
  for (guint i = 0; i < groups->len && !report->with_points; i++)
    print_group (cli, &g_array_index (groups, GrlPinGroup, i));
  for (guint i = 0; i < worst->pins->len && report->with_points; i++)
    print_pin (cli, cell, grl_access_pin (worst, i), TRUE);
}

static void
print_suggestion (GrlCli *cli, const GrlCellAccess *cell, const GrlCellAccess *better)
{
  if (better == cell)
    {
      grl_cli_print (cli, _ ("  No pin extension was found that raises the score.\n"));
      return;
    }
  grl_cli_print (cli, _ ("  The score rises to %s with:\n"),
                 grl_access_score (grl_cell_access_worst (better)).text);
  for (guint i = cell->extensions->len; i < better->extensions->len; i++)
    {
      g_autofree char *text = grl_extension_to_text (better, grl_shapes_at (better->extensions, i));
      g_autofree char *quoted = g_shell_quote (text);

      grl_cli_print (cli, "    --extend %s\n", quoted);
    }
}

static void
print_cell (GrlCli *cli, const GrlPinsReport *self, guint index, int name_width)
{
  const GrlCellAccess *cell = self->cells->pdata[index];
  const GrlCellAccess *better = self->suggestions ? self->suggestions->pdata[index] : NULL;
  const GrlAccess *worst = grl_cell_access_worst (cell);
  gboolean fails = worst->verdict == GRL_VERDICT_UNROUTABLE || worst->conflict != NULL;

  grl_cli_print (cli, "%-*s  %s  %s\n", name_width, cell->macro->name,
                 grl_access_score (worst).text, grl_access_title (worst));
  if (grl_macro_is_signal_block (cell->macro))
    {
      print_block (cli, cell, self);
      return;
    }
  for (guint i = 0; i < cell->accesses->len; i++)
    if (self->in_full || (fails && cell->accesses->pdata[i] == worst))
      print_access (cli, cell, cell->accesses->pdata[i], self);
  if (better != NULL && (better != cell || ((self->in_full || fails) && !self->stopped)))
    print_suggestion (cli, cell, better);
}

static void
print_pairs (GrlCli *cli, const GrlPinsReport *self)
{
  for (guint i = 0; i < self->pairs->pairs->len; i++)
    {
      g_autofree char *text = grl_cell_pair_describe (grl_cell_pair (self->pairs, i));

      grl_cli_print (cli, "%s\n", text);
    }
  grl_cli_print (cli, _ ("Abutments: %s tried, %d lose access, %d undecided.\n"),
                 grl_number ((double) self->pairs->n_tried).text,
                 count_pairs (self, GRL_VERDICT_UNROUTABLE),
                 count_pairs (self, GRL_VERDICT_UNKNOWN));
}

static void
print_text (GrlCli *cli, const GrlPinsReport *self)
{
  const int widest_column = 40;
  int name_width = 0;

  for (guint i = 0; i < self->cells->len; i++)
    name_width =
        MAX (name_width, (int) strlen (((GrlCellAccess *) self->cells->pdata[i])->macro->name));
  for (guint i = 0; i < self->cells->len; i++)
    print_cell (cli, self, i, MIN (name_width, widest_column));
  grl_cli_print (cli, _ ("\nCells: %d accessible, %d not, %d undecided.\n"),
                 count_cells (self, GRL_VERDICT_ROUTABLE),
                 count_cells (self, GRL_VERDICT_UNROUTABLE),
                 count_cells (self, GRL_VERDICT_UNKNOWN));
  if (count_cells (self, GRL_VERDICT_UNROUTABLE) > 0)
    grl_cli_print (cli, "%s\n",
                   _ ("“Not accessible” means not on these tracks, access points and vias."));
  if (self->pairs != NULL)
    print_pairs (cli, self);
  if (self->stopped)
    grl_cli_print (cli, _ ("The work was stopped before it was complete.\n"));
  grl_cli_print_unmodelled (cli, self->library->tech);
}

static void
add_cell (GrlJson *json, const GrlCellAccess *cell, const GrlCellAccess *better)
{
  grl_json_begin_object (json, NULL);
  grl_json_cell_access (json, cell);
  if (better != cell)
    {
      grl_json_begin_object (json, "suggestion");
      grl_json_extensions (json, "extensions", better, cell->extensions->len);
      grl_json_number (json, "score", grl_cell_access_worst (better)->score);
      grl_json_end (json);
    }
  grl_json_end (json);
}

static void
print_json (GrlCli *cli, const GrlPinsReport *self)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_number (json, "ms", self->ms);
  grl_json_bool (json, "complete", !self->stopped);
  grl_json_begin_array (json, "cells");
  for (guint i = 0; i < self->cells->len; i++)
    add_cell (json, self->cells->pdata[i],
              (self->suggestions ? self->suggestions : self->cells)->pdata[i]);
  grl_json_end (json);
  if (self->pairs != NULL)
    {
      grl_json_int (json, "abutments", self->pairs->n_tried);
      grl_json_cell_pairs (json, "pairs", self->pairs);
    }
  grl_json_strings (json, "unmodelled_rules", self->library->tech->unmodelled);
  grl_cli_print_json (cli, json);
}

GrlExit
grl_pins_report_print (GrlCli *cli, const GrlPinsReport *self)
{
  (cli->json ? print_json : print_text) (cli, self);
  if (self->stopped
      || count_cells (self, GRL_VERDICT_UNKNOWN) + count_pairs (self, GRL_VERDICT_UNKNOWN) > 0)
    return GRL_EXIT_UNDECIDED;
  return count_cells (self, GRL_VERDICT_UNROUTABLE) + count_pairs (self, GRL_VERDICT_UNROUTABLE) > 0
             ? GRL_EXIT_FOUND
             : GRL_EXIT_OK;
}
