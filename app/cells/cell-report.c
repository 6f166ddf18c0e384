#include "cells/cell-report.h"

#include "report.h"

#include "cell/explain/cell-steps.h"
#include "cell/metal.h"

#include <math.h>

GrlCellReport
grl_cell_report_make (void)
{
  return (
      GrlCellReport){ NULL, g_ptr_array_new_with_free_func (g_free),
                      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) grl_repair_free),
                      .pin_scores = g_hash_table_new_full (NULL, NULL, NULL, g_free) };
}

void
grl_cell_report_clear (GrlCellReport *self)
{
  g_clear_pointer (&self->results, g_ptr_array_unref);
  g_ptr_array_unref (self->faults);
  g_hash_table_unref (self->repairs);
  g_hash_table_unref (self->pin_scores);
}

static GrlNumberText
hundredths (double value)
{
  return grl_number (round (value * 100) / 100);
}

static GrlNumberText
tenths (double value)
{
  return grl_number (round (value * 10) / 10);
}

/* The row from left to right: "VDD [MM3 A] n1 [MM4 B] Y · ·". */
static void
print_row (GrlCli *cli, const GrlCellLayout *layout, GrlMosType row)
{
  const GrlNetlist *netlist = layout->spec->netlist;
  g_autoptr (GString) line = g_string_new (NULL);

  for (int column = 1; column < grl_placement_n_columns (&layout->placement) - 1; column++)
    {
      int signal = grl_placement_signal (&layout->placement, netlist, row, column);
      int transistor = layout->placement.slots[row][column / 2].transistor;

      if (column % 2 == 0 && signal == GRL_NONE)
        g_string_append (line, " ·");
      else if (column % 2 == 0)
        g_string_append_printf (line, " [%s %s]",
                                grl_netlist_transistor (netlist, transistor)->name,
                                grl_netlist_signal (netlist, signal)->name);
      else if (signal != GRL_NONE)
        g_string_append_printf (line, " %s", grl_netlist_signal (netlist, signal)->name);
    }
  grl_report_field (cli, row == GRL_PMOS ? "PMOS" : "NMOS", line->str + 1);
}

static void
print_steps (GrlCli *cli, const GrlCellSteps *steps)
{
  if (steps == NULL)
    return;
  grl_cli_print (cli, _ ("\nWhy not %d gate pitches:\n"), steps->width);
  for (int i = 0; i < grl_cell_steps_len (steps); i++)
    grl_cli_print (cli, "  %d. %s\n", i + 1, grl_cell_steps_at (steps, i)->text);
}

static void
print_layout (GrlCli *cli, const GrlSynthesis *result)
{
  const GrlCellLayout *layout = result->layout;
  const GrlArchitecture *architecture = &result->spec->architecture;
  double sites = grl_architecture_legal_sites (architecture, layout->placement.width);
  g_autofree char *summary = grl_synthesis_describe (result);
  g_auto (GrlCellMetal) metal = grl_cell_metal_make (layout);

  grl_cli_print (cli, "%s\n\n", summary);
  grl_report_field (cli, _ ("M2 tracks"), grl_number (layout->m2_tracks).text);
  grl_report_field (cli, _ ("Length"), tenths (layout->length).text);
  if (layout->access >= 0)
    grl_report_field (cli, _ ("Access"), hundredths (layout->access).text);
  if (sites < 1)
    {
      g_autofree char *share = g_strdup_printf ("%d%%", (int) lround (100 * sites));

      grl_report_field (cli, _ ("Legal sites"), share);
    }
  for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
    print_row (cli, layout, row);
  grl_cli_print (cli, "\n");
  grl_report_routing (cli, metal.problem, metal.routing);
  print_steps (cli, result->steps);
  if (result->steps == NULL && grl_synthesis_is_width_optimal (result)
      && layout->placement.width > GRL_MIN_CELL_WIDTH)
    grl_cli_print (cli, _ ("\nTo see why it is not narrower, add --width %d.\n"),
                   layout->placement.width - 1);
}

static void
print_conflict (GrlCli *cli, const GrlSynthesis *result)
{
  const GrlCellConflict *conflict = result->conflict;
  g_autofree char *summary = grl_synthesis_describe (result);

  grl_cli_print (cli, "%s\n%s\n", summary, conflict->text);
  if (!conflict->minimal)
    grl_cli_print (cli, "%s\n", _ ("The conflict is proved, but may not be minimal."));
  print_steps (cli, result->steps);
  if (conflict->fixes->len > 0)
    grl_cli_print (cli, "\n");
  for (guint i = 0; i < conflict->fixes->len; i++)
    grl_report_field (cli, i == 0 ? _ ("Fixes") : "",
                      g_array_index (conflict->fixes, GrlCellFix, i).text);
}

static void
print_repair (GrlCli *cli, const GrlRepair *repair)
{
  grl_cli_print (cli, "\n%s\n", repair->text);
  for (guint i = 0; i < repair->rounds->len; i++)
    {
      g_autofree char *label = g_strdup_printf (_ ("Round %u"), i + 1);
      g_autofree char *text = grl_repair_round_describe (repair->rounds->pdata[i]);

      grl_report_field (cli, label, text);
    }
}

static const GrlCellPinScore *
find_pin_score (const GrlCellReport *self, guint i)
{
  return g_hash_table_lookup (self->pin_scores, GUINT_TO_POINTER (i));
}

static void
print_pin_score (GrlCli *cli, const GrlSynthesis *result, const GrlCellPinScore *pins)
{
  const char *name = result->spec->netlist->name;

  if (pins->verdict == GRL_VERDICT_ROUTABLE)
    grl_cli_print (cli, _ ("%s: On the technology its pins are accessible, with a score of %s.\n"),
                   name, hundredths (pins->score).text);
  else if (pins->verdict == GRL_VERDICT_UNROUTABLE)
    grl_cli_print (cli, _ ("%s: On the technology its pins are not accessible.\n"), name);
  else
    grl_cli_print (cli, _ ("%s: On the technology its pin access is undecided.\n"), name);
}

static void
print_cell (GrlCli *cli, const GrlSynthesis *result, const GrlRepair *repair)
{
  g_autofree char *summary = grl_synthesis_describe (result);

  grl_cli_print (cli, _ ("%s: %s (%s ms)\n"), result->spec->netlist->name,
                 grl_synthesis_get_title (result), tenths (result->ms).text);
  if (result->layout != NULL)
    print_layout (cli, result);
  else if (result->conflict != NULL)
    print_conflict (cli, result);
  else
    grl_cli_print (cli, "%s\n", summary);
  if (repair != NULL)
    print_repair (cli, repair);
}

typedef struct
{
  int n_layouts, n_optimal, width;
  GrlExit status;
} Totals;

static Totals
add_up (const GrlCellReport *self)
{
  Totals totals = { 0 };

  for (guint i = 0; i < self->results->len; i++)
    {
      const GrlSynthesis *result = self->results->pdata[i];
      const GrlRepair *repair = g_hash_table_lookup (self->repairs, result);
      GrlExit status = grl_report_status (result->verdict);

      if (repair != NULL && repair->end != GRL_REPAIR_CLEAN)
        status = repair->end == GRL_REPAIR_STOPPED ? GRL_EXIT_UNDECIDED : GRL_EXIT_FOUND;
      if (find_pin_score (self, i) != NULL)
        status = MAX (status, grl_report_status (find_pin_score (self, i)->verdict));
      totals.n_layouts += result->layout != NULL;
      totals.n_optimal += grl_synthesis_is_width_optimal (result);
      totals.width += result->layout != NULL ? result->layout->placement.width : 0;
      totals.status = MAX (totals.status, status);
    }
  return totals;
}

static void
print_table_row (GrlCli *cli, const GrlSynthesis *result, int name_width)
{
  const GrlCellLayout *layout = result->layout;
  g_autofree char *name = grl_cell_spec_get_name (result->spec);

  grl_cli_print (cli, "%-*s", name_width, name);
  if (layout == NULL)
    {
      grl_cli_print (cli, " %s\n",
                     result->conflict != NULL ? result->conflict->text
                                              : grl_verdict_title (result->verdict));
      return;
    }
  grl_cli_print (cli, " %6d %6d %4d %7s %5d%% %8s\n", layout->placement.width, result->lower_bound,
                 layout->m2_tracks, tenths (layout->length).text,
                 (int) lround (100
                               * grl_architecture_legal_sites (&result->spec->architecture,
                                                               layout->placement.width)),
                 tenths (result->ms / 1000).text);
}

static void
print_table (GrlCli *cli, const GPtrArray *results, Totals totals)
{
  int name_width = (int) strlen (_ ("Cell"));

  for (guint i = 0; i < results->len; i++)
    {
      g_autofree char *name = grl_cell_spec_get_name (((GrlSynthesis *) results->pdata[i])->spec);

      name_width = MAX (name_width, (int) strlen (name));
    }
  grl_cli_print (cli, "%-*s %6s %6s %4s %7s %6s %8s\n", name_width, _ ("Cell"), _ ("Width"),
                 _ ("Bound"), "M2", _ ("Length"), _ ("Sites"), _ ("Seconds"));
  for (guint i = 0; i < results->len; i++)
    print_table_row (cli, results->pdata[i], name_width);
  grl_cli_print (cli, _ ("\nLaid out: %d of %u. Proved narrowest: %d. Total width: %d.\n"),
                 totals.n_layouts, results->len, totals.n_optimal, totals.width);
}

static void
print_text (GrlCli *cli, const GrlCellReport *self, gboolean is_one, Totals totals)
{
  if (is_one)
    print_cell (cli, self->results->pdata[0],
                g_hash_table_lookup (self->repairs, self->results->pdata[0]));
  else
    print_table (cli, self->results, totals);
  for (guint i = 0; i < self->results->len && !is_one; i++)
    {
      const GrlRepair *repair = g_hash_table_lookup (self->repairs, self->results->pdata[i]);

      if (repair != NULL)
        grl_cli_print (cli, "%s: %s\n", repair->result->spec->netlist->name, repair->text);
    }
  for (guint i = 0; i < self->results->len; i++)
    if (find_pin_score (self, i) != NULL)
      print_pin_score (cli, self->results->pdata[i], find_pin_score (self, i));
  if (self->vias != NULL)
    {
      GrlViaScore score = grl_via_model_get_score (self->vias);

      grl_cli_print (
          cli,
          _ ("\nOn %d vias of cells left out of training, the mean error is %s nm learned and "
             "%s nm plain.\nVias moved: %d. Left, since the learned position is not legal: %d.\n"),
          score.n_held_out, hundredths (score.learned.mean).text,
          hundredths (score.plain.mean).text, self->n_moved, self->n_refused);
    }
}

static void
add_cell (GrlJson *json, const GrlCellReport *self, guint i)
{
  const GrlRepair *repair = g_hash_table_lookup (self->repairs, self->results->pdata[i]);

  grl_json_add_synthesis (json, self->results->pdata[i]);
  if (repair != NULL)
    grl_json_repair (json, "drc", repair);
  if (find_pin_score (self, i) != NULL)
    {
      grl_json_begin_object (json, "pin_access");
      grl_json_bool (json, "accessible", find_pin_score (self, i)->verdict == GRL_VERDICT_ROUTABLE);
      grl_json_number (json, "score", round (find_pin_score (self, i)->score * 100) / 100);
      grl_json_end (json);
    }
}

static void
print_json (GrlCli *cli, const GrlCellReport *self, gboolean is_one, Totals totals)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  if (self->vias != NULL)
    {
      grl_json_begin_object (json, "learned_vias");
      grl_json_add_via_score (json, grl_via_model_get_score (self->vias));
      grl_json_int (json, "moved", self->n_moved);
      grl_json_int (json, "refused", self->n_refused);
      grl_json_end (json);
    }
  if (is_one)
    add_cell (json, self, 0);
  else
    {
      grl_json_int (json, "laid_out", totals.n_layouts);
      grl_json_int (json, "total_width", totals.width);
      grl_json_strings (json, "left_out", self->faults);
      grl_json_begin_array (json, "cells");
      grl_json_spread (json);
    }
  for (guint i = 0; i < self->results->len && !is_one; i++)
    {
      grl_json_begin_object (json, NULL);
      add_cell (json, self, i);
      grl_json_end (json);
    }
  grl_cli_print_json (cli, json);
}

GrlExit
grl_cell_report_print (GrlCli *cli, const GrlCellReport *self)
{
  gboolean is_one = self->results->len == 1 && self->faults->len == 0 && cli->n_shards == 1;
  Totals totals = add_up (self);

  (cli->json ? print_json : print_text) (cli, self, is_one, totals);
  return totals.status;
}
