/* The cell on show: its edits so far, and its synthesis, which runs in the background. */
#pragma once

#include "gridlock.h"

/* Signals: "changed" when there is another spec and no result for it yet, and "settled" when the
 * result has come, and again at each news of its check. */
#define GRL_TYPE_CELL_BENCH (grl_cell_bench_get_type ())
G_DECLARE_FINAL_TYPE (GrlCellBench, grl_cell_bench, GRL, CELL_BENCH, GObject)

GrlCellBench *grl_cell_bench_new (const GrlCellSpec *spec);

const GrlCellSpec *grl_cell_bench_get_spec (GrlCellBench *self);

/* NULL while the work goes on. */
const GrlSynthesis *grl_cell_bench_get_result (GrlCellBench *self);

/* Each is a step that can be undone. */
void grl_cell_bench_set_spec (GrlCellBench *self, const GrlCellSpec *spec);
gboolean grl_cell_bench_edit (GrlCellBench *self, const char *edit, GError **error);

gboolean grl_cell_bench_can_undo (GrlCellBench *self);
void grl_cell_bench_undo (GrlCellBench *self);

/* Ends the search early; it settles with the best that it has. */
void grl_cell_bench_stop (GrlCellBench *self);

/* Starts the repair loop on the result's layout, if it has one, with a deck or else the built-in
 * one. The repaired layout then becomes the result. */
void grl_cell_bench_check (GrlCellBench *self, const char *deck);

/* An array of GrlRepairRound, and how the check stands; both are empty before it. */
const GPtrArray *grl_cell_bench_get_rounds (GrlCellBench *self);
const char *grl_cell_bench_get_check_status (GrlCellBench *self);

/* The round to draw in place of the result, or NULL: the latest, until another is chosen. */
const GrlRepairRound *grl_cell_bench_get_shown_round (GrlCellBench *self);
void grl_cell_bench_show_round (GrlCellBench *self, guint round);
