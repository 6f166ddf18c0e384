/* What is worked out, in the background, about the cell of a document: its synthesis, and the
 * rounds of its check. Both start again after each edit. */
#pragma once

#include "gridlock.h"
#include "session/cell-kind.h"
#include "session/document.h"

/* Signals: "changed" when there is another spec and no result for it yet, and "settled" when the
 * result has come, and again at each news of its check. */
#define GRL_TYPE_CELL_WORK (grl_cell_work_get_type ())
G_DECLARE_FINAL_TYPE (GrlCellWork, grl_cell_work, GRL, CELL_WORK, GObject)

GrlCellWork *grl_cell_work_new (GrlDocument *document);

const GrlCellSpec *grl_cell_work_get_spec (GrlCellWork *self);

/* NULL while the work goes on. */
const GrlSynthesis *grl_cell_work_get_result (GrlCellWork *self);

/* Ends the search early; it settles with the best that it has. */
void grl_cell_work_stop (GrlCellWork *self);

/* What the user has chosen to look at: a step from 1, or 0 for all; and the masks or the wires.
 * A change is signalled as "shown". */
int grl_cell_work_get_step (GrlCellWork *self);
void grl_cell_work_show_step (GrlCellWork *self, int step);
gboolean grl_cell_work_shows_masks (GrlCellWork *self);
void grl_cell_work_show_masks (GrlCellWork *self, gboolean masks);

/* Starts the repair loop on the result's layout, if it has one, with a deck or else the built-in
 * one, and a reference library or NULL. The repaired layout then becomes the result. */
void grl_cell_work_check (GrlCellWork *self, const char *deck, const char *reference);

/* An array of GrlRepairRound, and how the check stands; both are empty before it. */
const GPtrArray *grl_cell_work_get_rounds (GrlCellWork *self);
const char *grl_cell_work_get_check_status (GrlCellWork *self);

/* The round to draw in place of the result, or NULL: the latest, until another is chosen. */
const GrlRepairRound *grl_cell_work_get_shown_round (GrlCellWork *self);
void grl_cell_work_show_round (GrlCellWork *self, guint round);
