/* The whole formula in z3's optimiser, with nothing narrowed: a cross-check, and the baseline. */
#pragma once

#include "cell/place/folding.h"
#include "cell/synthesis.h"

/* Sets the layout, if there is one of at most `max_width`, and raises the lower bound. */
void grl_synthesis_run_z3 (GrlSynthesis *self, const GrlFolding *folding, int max_width,
                           const GrlBudget *budget);
