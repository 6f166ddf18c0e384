#include "cells/export.h"

#include "cells/options.h"
#include "cells/picture.h"

#include "cell/klayout/reference.h"
#include "cell/native.h"
#include "scene/export.h"

#define MAX_ROUNDS 1000

void
grl_cell_export_clear (GrlCellExport *self)
{
  char *texts[] = { self->gds,
                    self->lef,
                    self->picture,
                    self->learn_from,
                    self->deck,
                    self->checker,
                    self->checker_timeout,
                    self->rounds,
                    self->suffix,
                    self->reference,
                    self->tech };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  g_clear_pointer (&self->repair.vias, grl_via_model_free);
  g_clear_pointer (&self->repair.reference, grl_reference_free);
  g_clear_pointer (&self->technology, grl_input_unref);
  g_strfreev (self->deck_variables);
}

void
grl_cell_export_add_entries (GrlCellExport *self, GArray *entries)
{
  /* clang-format off */
  const GOptionEntry own[] = {
    { "gds", 0, 0, G_OPTION_ARG_FILENAME, &self->gds,
      N_("Write the cells as GDSII"), N_("OUT") },
    { "lef", 0, 0, G_OPTION_ARG_FILENAME, &self->lef,
      N_("Write their abstracts as LEF"), N_("OUT") },
    { "suffix", 0, 0, G_OPTION_ARG_FILENAME, &self->suffix,
      N_("Add this to the name of each cell in those files"), N_("TEXT") },
    { "tech", 0, 0, G_OPTION_ARG_FILENAME, &self->tech,
      N_("Judge and improve pin access on this technology LEF"), N_("FILE") },
    { "picture", 0, 0, G_OPTION_ARG_FILENAME, &self->picture,
      N_("Draw the cell, as .png, .svg or .pdf"), N_("OUT") },
    { "masks", 0, 0, G_OPTION_ARG_NONE, &self->masks,
      N_("Draw its masks there, not its wires") },
    { "learn-from", 0, 0, G_OPTION_ARG_FILENAME, &self->learn_from,
      N_("Put vias where this GDSII library would"), N_("FILE") },
    { "drc", 0, 0, G_OPTION_ARG_NONE, &self->drc,
      N_("Check each cell with KLayout, and repair it until it is clean") },
    { "deck", 0, 0, G_OPTION_ARG_FILENAME, &self->deck,
      N_("The same with a deck of your own"), N_("FILE") },
    { "deck-var", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->deck_variables,
      N_("Set a variable of the deck (repeatable)"), N_("NAME=VALUE") },
    { "reference", 0, 0, G_OPTION_ARG_FILENAME, &self->reference,
      N_("Ignore the markers that this GDSII library gets too"), N_("FILE") },
    { "checker", 0, 0, G_OPTION_ARG_FILENAME, &self->checker,
      N_("Run this in place of klayout"), N_("PROGRAM") },
    { "checker-timeout", 0, 0, G_OPTION_ARG_FILENAME, &self->checker_timeout,
      N_("The limit on one check (default: 120)"), N_("SECONDS") },
    { "rounds", 0, 0, G_OPTION_ARG_FILENAME, &self->rounds,
      N_("The most checks of one cell (default: 30)"), "N" },
  };
  /* clang-format on */

  g_array_append_vals (entries, own, G_N_ELEMENTS (own));
}

static gboolean
prepare_repair (GrlCellExport *self, const GrlArchitecture *architecture, GError **error)
{
  GrlRepairOptions *repair = &self->repair;

  self->drc |= self->deck != NULL || self->checker != NULL || self->reference != NULL
               || self->deck_variables != NULL;
  repair->checker = (GrlChecker){ self->checker, self->deck, GRL_CHECKER_SECONDS,
                                  (const char *const *) self->deck_variables };
  repair->max_rounds = GRL_DEFAULT_REPAIR_ROUNDS;
  return grl_cell_parse_count ("--rounds", self->rounds, MAX_ROUNDS, &repair->max_rounds, error)
         && grl_cli_parse_number ("--checker-timeout", self->checker_timeout,
                                  &repair->checker.seconds, error)
         && (!self->drc || grl_checker_validate (&repair->checker, architecture->name, error))
         && (self->reference == NULL
             || (repair->reference = grl_reference_load (self->reference, error)) != NULL);
}

static gboolean
learn (GrlCellExport *self, const GrlArchitecture *architecture, GError **error)
{
  g_autoptr (GrlGds) library = NULL;

  if (grl_architecture_is_native (architecture))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("--learn-from has no via to move: on a native stack, each is flush with "
                        "its wire"));
  if ((library = grl_gds_load (self->learn_from, error)) != NULL)
    self->repair.vias =
        grl_via_model_train (library, self->learn_from, &architecture->process, error);
  return self->repair.vias != NULL;
}

static gboolean
wants_artwork (const GrlCellExport *self)
{
  return self->gds != NULL || self->lef != NULL || self->learn_from != NULL || self->drc
         || self->tech != NULL;
}

gboolean
grl_cell_export_prepare (GrlCellExport *self, const GPtrArray *specs, GError **error)
{
  const GrlCellSpec *first = specs->len > 0 ? specs->pdata[0] : NULL;

  if (self->picture != NULL && specs->len != 1)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("--picture draws one cell; choose it with --cell"));
  if (self->picture != NULL
      && !grl_picture_format_for_path (self->picture, &(GrlPictureFormat){ 0 }, error))
    return FALSE;
  for (const char *c = self->suffix; c != NULL && *c != '\0'; c++)
    if (!g_ascii_isalnum (*c) && *c != '_' && *c != '$')
      return grl_fail (error, GRL_ERROR_EDIT, _ ("--suffix takes letters, digits, _ and $, not %s"),
                       self->suffix);
  if (first == NULL)
    return TRUE;
  if (self->tech != NULL
      && !grl_technology_check (self->technology = grl_input_read (self->tech),
                                &first->architecture, error))
    return FALSE;
  return prepare_repair (self, &first->architecture, error)
         && (specs->len > 1 || !wants_artwork (self) || grl_cell_spec_check_drawable (first, error))
         && (self->learn_from == NULL || learn (self, &first->architecture, error));
}

static gboolean
repair_cell (GrlCellExport *self, GrlCli *cli, GrlCellReport *report, guint i, GError **error)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);
  GrlRepair *repair =
      grl_cell_repair (report->results->pdata[i], &self->repair, grl_work_budget (work), error);

  if (repair == NULL)
    return FALSE;
  g_hash_table_insert (report->repairs, repair->result, repair);
  grl_synthesis_unref (report->results->pdata[i]);
  report->results->pdata[i] = grl_synthesis_ref (repair->result);
  return TRUE;
}

/* Other layouts are tried only at an `effort` above 0. */
static gboolean
judge_pins (GrlCellExport *self, GrlCli *cli, GrlCellReport *report, guint i, int effort,
            GError **error)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);
  GrlSynthesis **result = (GrlSynthesis **) &report->results->pdata[i];
  GrlCellPinScore score;

  if (!grl_cell_improve_pins (result, self->technology, effort, &score, grl_work_budget (work),
                              error))
    return FALSE;
  g_hash_table_insert (report->pin_scores, GUINT_TO_POINTER (i), g_memdup2 (&score, sizeof score));
  return TRUE;
}

static GrlArtwork *
draw_cell (const GrlCellExport *self, const GrlCellLayout *layout)
{
  GrlArtwork *cell = grl_artwork_new (layout);
  g_autofree char *name = cell->name;

  cell->name = g_strconcat (name, self->suffix, NULL);
  return cell;
}

/* An array of GrlArtwork. */
static GPtrArray *
draw_cells (GrlCellExport *self, GrlCli *cli, GrlCellReport *report, GError **error)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_artwork_free);

  for (guint i = 0; i < report->results->len && !cli->interrupted; i++)
    {
      const GrlSynthesis *result = report->results->pdata[i];
      g_autoptr (GError) fault = NULL;

      if (result->layout == NULL)
        continue;
      if (!grl_cell_spec_check_drawable (result->spec, &fault))
        {
          grl_cli_warn (_ ("%s; the cell is left out"), fault->message);
          g_ptr_array_add (report->faults, g_strdup (fault->message));
          continue;
        }
      if (self->tech != NULL && !judge_pins (self, cli, report, i, self->repair.effort, error))
        return NULL;
      /* The loop may leave another layout, which then needs a score of its own. */
      if (self->drc
          && (!repair_cell (self, cli, report, i, error)
              || (self->tech != NULL && !judge_pins (self, cli, report, i, 0, error))))
        return NULL;
      result = report->results->pdata[i];
      g_ptr_array_add (cells, draw_cell (self, result->layout));
      if (self->repair.vias != NULL)
        grl_via_model_apply (self->repair.vias, cells->pdata[cells->len - 1], &report->n_moved,
                             &report->n_refused);
    }
  return g_steal_pointer (&cells);
}

gboolean
grl_cell_export_finish (GrlCellExport *self, GrlCli *cli, GrlCellReport *report, GError **error)
{
  g_autoptr (GPtrArray) cells = NULL;
  guint n_faults = report->faults->len;

  report->vias = self->repair.vias;
  if (wants_artwork (self) && (cells = draw_cells (self, cli, report, error)) == NULL)
    return FALSE;
  if (cli->interrupted)
    return TRUE;
  if (self->picture != NULL
      && !grl_cell_write_picture (report->results->pdata[0], (GrlCellPictureOptions){ self->masks },
                                  self->picture, error))
    return FALSE;
  if (cells == NULL || (self->gds == NULL && self->lef == NULL))
    return TRUE;
  if (cells->len == 0 && report->faults->len > n_faults)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("none of the cells can be drawn"));
  if (cells->len == 0)
    {
      grl_cli_warn (_ ("there is no layout to write"));
      return TRUE;
    }
  return (self->gds == NULL || grl_cells_save_gds (cells, self->gds, error))
         && (self->lef == NULL || grl_cells_save_lef (cells, self->lef, error));
}
