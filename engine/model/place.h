/* Names and places as words: the notation of edits, which messages and listings use too. */
#pragma once

#include "model/problem.h"

/* A name as one word of an edit: as it is if it is plain, else in double quotes with escapes. */
char *grl_edit_quote (const char *name);

/* "row 6 col 14..20", for columns (x) and rows (y). */
char *grl_extent_to_text (GrlBox extent);

/* "M2 row 6 col 14..20", or for a via, which is named by its foot, "via M1 row 6 col 14".
 * In a window of a design, the metal there in microns: "metal2 1.2,3.4,1.27,9.1". */
char *grl_place_to_text (const GrlGrid *grid, GrlRun run, gboolean is_via);

/* The sites that a wire or a jog joins; for any other part, its own site. */
GrlRun grl_part_run (const GrlGrid *grid, GrlPart part);
char *grl_part_to_text (const GrlGrid *grid, GrlPart part);

/* For a listing: "pin7  M1 row 3..6 col 4  (u12/A1, net clk)". */
char *grl_pin_describe (const GrlProblem *problem, const GrlPin *pin);
