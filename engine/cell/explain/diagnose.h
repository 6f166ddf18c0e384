/* Why a cell does not fit a width, and what would make it. */
#pragma once

#include "cell/synthesis.h"

/* The spec is known to have no layout of this width. */
GrlCellConflict *grl_cell_diagnose (const GrlCellSpec *spec, int width, int effort,
                                    const GrlBudget *budget);
void grl_cell_conflict_free (GrlCellConflict *self);

/* Sets the text. `core` is the spec with all but the conflict's members relaxed. */
void grl_cell_conflict_describe (GrlCellConflict *self, const GrlCellSpec *core);

void grl_cell_conflict_find_fixes (GrlCellConflict *self, const GrlCellSpec *spec, int effort,
                                   const GrlBudget *budget);
