/* Designs as a router left them, from ../shared/data/routed, and seeded windows in any design. */
#pragma once

#include "tiny-design.h"

/* With the layers that its router was allowed. NULL, and skips, without the data. */
GrlDesign *test_routed_design (const char *name);

/* The names of those on which the router's checker has no marker. */
GStrv test_list_clean_designs (void);

/* A box of `n_tracks` each way, near a pin of a signal net. */
GrlBox test_seeded_box (const GrlDesign *design, guint32 seed, int n_tracks);

/* The answer to the window of that box, as `gridlock solve --box` finds it. */
GrlAnswer *test_solve_seeded_window (const GrlDesign *design, guint32 seed, double seconds);
