/* Confirms a proof on free space from its evidence, with no code of the solver's. */
#pragma once

#include "model/proof.h"

/* NULL if the conflict's proof shows, from its members alone, all that `conflict->holds` claims.
 * Otherwise the first flaw, as a static string for developers. */
const char *grl_check_proof (const GrlProblem *problem, const GrlConflict *conflict);
