/* Pin access of a synthesised cell on a real technology, as `gridlock pins` judges it. */
#pragma once

#include "cli.h"

typedef struct
{
  GrlVerdict verdict; /* whether all pins can be reached at once, in every placement */
  double score;
} GrlCellPinScore;

/* Fails unless the technology LEF can judge cells of this architecture. */
gboolean grl_technology_check (const GrlInput *technology, const GrlArchitecture *architecture,
                               GError **error);

/* Scores the layout of `*result`, which is drawable. While that could be better, and `effort` is
 * not 0, lays the cell out again with more openings on its pins. A layout that scores higher
 * replaces the result if it is no wider and takes no more M2, or if the result was not accessible
 * at all. */
gboolean grl_cell_improve_pins (GrlSynthesis **result, const GrlInput *technology, int effort,
                                GrlCellPinScore *score, const GrlBudget *budget, GError **error);
