/* Many cells at once, one on each thread. */
#pragma once

#include "cell/synthesis.h"

/* An array of GrlSynthesis, one for each GrlCellSpec of `specs`. Each cell has `seconds` to itself,
 * unless that is 0. */
GPtrArray *grl_synthesize_all (const GPtrArray *specs, GrlSynthesisOptions options, double seconds,
                               const GrlBudget *budget);

/* Appends to `specs` a variant of `spec` for each offset at which M1 can meet a gate. */
void grl_cell_spec_add_offsets (const GrlCellSpec *spec, GPtrArray *specs);
