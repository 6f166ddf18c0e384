/* The made-up design in tests/fuzz/seeds, which uses every statement that is read. */
#pragma once

#include "gridlock.h"

GrlDesign *test_seed_design (void);

/* The problem of a window over its first two cells. */
GrlProblem *test_seed_window (void);
