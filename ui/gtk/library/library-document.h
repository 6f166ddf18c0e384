/* A cell library whose pin access is being looked at, and the work on it in the background. */
#pragma once

#include "gridlock.h"

/* Signals: "cell-changed" (guint index), when a cell has got its findings or been edited, and
 * "changed", for all else that the getters give. */
#define GRL_TYPE_LIBRARY_BENCH (grl_library_bench_get_type ())
G_DECLARE_FINAL_TYPE (GrlLibraryBench, grl_library_bench, GRL, LIBRARY_BENCH, GObject)

/* Starts on the signal cells of the library, under its own rules. */
GrlLibraryBench *grl_library_bench_new (const GrlDesign *library);
void grl_library_bench_stop (GrlLibraryBench *self);

/* The GrlCellAccess of those that are done, and whether that is all of them. */
const GPtrArray *grl_library_bench_get_cells (GrlLibraryBench *self);
gboolean grl_library_bench_is_complete (GrlLibraryBench *self);

/* The chosen cell, NULL until the first is done, and its chosen placement. */
const GrlCellAccess *grl_library_bench_get_cell (GrlLibraryBench *self);
guint grl_library_bench_get_placement (GrlLibraryBench *self);
const GrlAccess *grl_library_bench_get_access (GrlLibraryBench *self);
void grl_library_bench_choose_cell (GrlLibraryBench *self, guint index);
void grl_library_bench_choose_placement (GrlLibraryBench *self, guint index);

/* The chosen cell with a suggested extension; NULL if there is none, or while it is `searching`. */
const GrlCellAccess *grl_library_bench_get_suggestion (GrlLibraryBench *self, gboolean *searching);

/* Edits of the chosen cell. */
gboolean grl_library_bench_extend (GrlLibraryBench *self, GrlShape extension, GError **error);
void grl_library_bench_take_suggestion (GrlLibraryBench *self);
gboolean grl_library_bench_can_undo (GrlLibraryBench *self);
void grl_library_bench_undo (GrlLibraryBench *self);

/* Pairs are looked for on request, and forgotten after an edit. */
void grl_library_bench_find_pairs (GrlLibraryBench *self);
const GrlCellPairs *grl_library_bench_get_pairs (GrlLibraryBench *self, gboolean *searching);
