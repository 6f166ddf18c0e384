/* Problems for the tests of diagnosis. */
#pragma once

#include "gridlock.h"

/* Two short pins side by side, of nets a and b, that are too near for their vias. */
#define TEST_CLASH                                                                                 \
  "add net a; add net b; add pin a1 at M1 row 4..6 col 4 on a;"                                    \
  "add pin b1 at M1 row 4..6 col 5 on b; add pin a2 at M1 row 2..8 col 0 on a;"                    \
  "add pin b2 at M1 row 2..8 col 10 on b"

/* A small dense clip, under one of several sets of rules. Most are unroutable. */
GrlProblem *test_seeded_clip (int seed);

/* The answer if it is unroutable, and shown to be with little effort; otherwise NULL. */
GrlAnswer *test_refute (const GrlProblem *problem);

/* The answers to the unroutable real clips; NULL, and the test is skipped, if they are absent. */
GPtrArray *test_real_conflicts (void);

/* The answer to a clip of 12 columns after the edit, which must have this verdict. */
GrlAnswer *test_answer (const char *edit, GrlVerdict verdict);
