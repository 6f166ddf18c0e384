#include "cells/pin-access.h"

#include "cell/native.h"
#include "io/cell/lef-text.h"
#include "model/design/edit.h"

#define BEST_SCORE 2
#define MORE_OPENINGS 2 /* at most */
#define SPARE_WIDTH 2   /* for a cell that is not accessible */

gboolean
grl_technology_check (const GrlInput *technology, const GrlArchitecture *architecture,
                      GError **error)
{
  if (grl_input_get_text (technology, error) == NULL)
    return FALSE;
  if (technology->design_kind != GRL_DESIGN_FILE_TECH_LEF)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("%s: this is not a LEF file that defines layers"),
                     technology->path);
  return grl_architecture_is_native (architecture)
         || grl_fail (error, GRL_ERROR_EDIT,
                      _ ("--tech is for a native stack; architecture %s has layers of its own"),
                      architecture->name);
}

static gboolean
judge (const GrlCellLayout *layout, const GrlInput *technology, GrlCellPinScore *score,
       const GrlBudget *budget, GError **error)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_artwork_free);
  g_autoptr (GrlCellAccess) access = NULL;
  g_autoptr (GrlDesign) library = NULL;
  g_autofree char *lef = NULL;
  GrlArtwork *cell = grl_artwork_new (layout);
  const GrlMacro *macro;
  GrlRules rules;

  g_free (cell->name);
  cell->name = g_strdup ("GRIDLOCK_CELL");
  g_ptr_array_add (cells, cell);
  lef = grl_cells_to_lef (cells);
  library = grl_design_parse ((const char *[]){ technology->path, _ ("the cell's LEF"), NULL },
                              (const char *[]){ technology->text, lef, NULL }, error);
  if (library == NULL)
    return FALSE;
  *score = (GrlCellPinScore){ GRL_VERDICT_ROUTABLE, BEST_SCORE };
  macro = grl_design_find_macro (library, cell->name);
  if (!grl_macro_is_signal_cell (macro))
    return TRUE;
  grl_design_get_rules (library, &rules);
  access = grl_cell_access_new (library, &rules, macro, NULL, budget);
  *score = (GrlCellPinScore){ grl_cell_access_worst (access)->verdict,
                              grl_cell_access_worst (access)->score };
  return TRUE;
}

gboolean
grl_cell_improve_pins (GrlSynthesis **result, const GrlInput *technology, int effort,
                       GrlCellPinScore *score, const GrlBudget *budget, GError **error)
{
  int openings = grl_cell_spec_get ((*result)->spec, GRL_OPTION_MPO);

  if (!judge ((*result)->layout, technology, score, budget, error))
    return FALSE;
  for (int more = 1; more <= MORE_OPENINGS && effort > 0 && score->score < BEST_SCORE; more++)
    {
      const GrlCellLayout *best = (*result)->layout;
      gboolean is_accessible = score->verdict == GRL_VERDICT_ROUTABLE;
      g_autoptr (GrlCellSpec) spec = grl_cell_spec_copy ((*result)->spec);
      g_autoptr (GrlSynthesis) next = NULL;
      GrlSynthesisOptions options = { .effort = MIN (effort, 2),
                                      .spare_width = best->placement.width - (*result)->lower_bound
                                                     + SPARE_WIDTH,
                                      .no_conflict = TRUE };
      GrlCellPinScore next_score;

      grl_architecture_set (&spec->architecture, GRL_OPTION_MPO, 0, openings + more);
      if (is_accessible)
        spec->width = best->placement.width;
      next = grl_synthesize (spec, options, budget);
      if (next->layout == NULL)
        break;
      if (!judge (next->layout, technology, &next_score, budget, error))
        return FALSE;
      if (next_score.score <= score->score
          || (is_accessible && next->layout->m2_tracks > best->m2_tracks))
        continue;
      /* What was proved under the stricter rule does not hold for the question that was asked. */
      next->lower_bound = (*result)->lower_bound;
      next->ms += (*result)->ms;
      next->cpu_ms += (*result)->cpu_ms;
      grl_cell_spec_unref (next->spec);
      next->spec = grl_cell_spec_ref ((*result)->spec);
      grl_synthesis_unref (*result);
      *result = g_steal_pointer (&next);
      *score = next_score;
    }
  return TRUE;
}
