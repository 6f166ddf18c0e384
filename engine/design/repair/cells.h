/* Moves of cells in and between rows, with fillers making way. */
#pragma once

#include "model/design/design.h"

/* Appends the edits that place, add and delete cells as `after` has them and `before` does not. */
void grl_edit_add_cell_changes (GString *edit, const GrlDesign *before, const GrlDesign *after);

/* The design after an edit of its cells, with fillers where some have had to make way; NULL if the
 * edit is refused. */
GrlDesign *grl_design_move_and_fill (const GrlDesign *design, const char *edit);

/* A new edit of `design` in which cells have changed as they did from `before` to `after`; NULL if
 * that is no longer legal. */
GrlDesign *grl_design_follow_cells (const GrlDesign *design, const GrlDesign *before,
                                    const GrlDesign *after);

/* Sorted ints: the cells on signal nets that stand elsewhere in `after`. */
GArray *grl_design_list_moved_cells (const GrlDesign *before, const GrlDesign *after);

/* An edit of a design that leaves a legal placement. */
typedef struct
{
  char *edit;
  gint64 displacement; /* of all cells on signal nets; a flip counts as a site */
  GrlBox box;          /* around the cells, before and after */
} GrlCellMove;

/* Of GrlCellMove, the least displacement first: the flips, shifts and swaps, within `region`, of
 * the cells that lie within `reach` of `places`, an array of GrlBox. */
GArray *grl_design_list_cell_moves (const GrlDesign *design, const GArray *places, int reach,
                                    GrlBox region);
