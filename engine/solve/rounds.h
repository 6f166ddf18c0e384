/* Attempts at a problem, each on more sites than the last. */
#pragma once

#include "solve/options.h"

/* A clip is decided by its first. */
GrlAnswer *grl_solve_clip (const GrlProblem *problem, const GrlSolveOptions *options,
                           const GrlBudget *budget);

/* A window also has its spare vias tried, and its free space. The conflict is not classified yet.
 * `zones`, which may be NULL, gains a GrlBox for each place where further fixed metal might void a
 * refutation. */
GrlAnswer *grl_solve_in_rounds (const GrlProblem *problem, const GrlSolveOptions *options,
                                GArray *zones, const GrlBudget *budget);
