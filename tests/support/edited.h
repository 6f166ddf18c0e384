/* Small problems for tests, written as edits. */
#pragma once

#include "gridlock.h"

/* A clip of `n_cols` columns, two placement rows of 9 tracks, 3 layers and a margin of 2, after
 * `edit`, which may be NULL. */
GrlProblem *test_clip_edited (int n_cols, const char *edit);

/* The problem after an edit that must succeed. */
GrlProblem *test_apply (const GrlProblem *problem, const char *edit);
