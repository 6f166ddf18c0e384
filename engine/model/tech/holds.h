/* Words for how far a conflict in a window of a design holds. All are translated, and the caller's.
 */
#pragma once

#include "model/conflict.h"

/* The sentences of a conflict that has a proof on free space. */
char *grl_proof_sentence (const GrlConflict *conflict, const GrlProblem *problem);

/* What was tried, for a conflict that was proved on the problem's grid alone. */
char *grl_grid_say_what_was_tried (const GrlGrid *grid);
