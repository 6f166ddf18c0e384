/* The cell on show: its edits so far, and its synthesis, which runs in the background. */
#pragma once

#include "gridlock.h"

/* Signals: "changed" when there is another spec and no result for it yet, and "settled" when the
 * result has come, and again at each news of its check. */
#define GRL_TYPE_CELL_DOCUMENT (grl_cell_document_get_type ())
G_DECLARE_FINAL_TYPE (GrlCellDocument, grl_cell_document, GRL, CELL_DOCUMENT, GObject)

GrlCellDocument *grl_cell_document_new (const GrlCellSpec *spec);

const GrlCellSpec *grl_cell_document_get_spec (GrlCellDocument *self);

/* NULL while the work goes on. */
const GrlSynthesis *grl_cell_document_get_result (GrlCellDocument *self);

/* Each is a step that can be undone. */
void grl_cell_document_set_spec (GrlCellDocument *self, const GrlCellSpec *spec);
gboolean grl_cell_document_edit (GrlCellDocument *self, const char *edit, GError **error);

gboolean grl_cell_document_can_undo (GrlCellDocument *self);
void grl_cell_document_undo (GrlCellDocument *self);

/* Ends the search early; it settles with the best that it has. */
void grl_cell_document_stop (GrlCellDocument *self);

/* Starts the repair loop on the result's layout, if it has one, with a deck or else the built-in
 * one. The repaired layout then becomes the result. */
void grl_cell_document_check (GrlCellDocument *self, const char *deck);

/* An array of GrlRepairRound, and how the check stands; both are empty before it. */
const GPtrArray *grl_cell_document_get_rounds (GrlCellDocument *self);
const char *grl_cell_document_get_check_status (GrlCellDocument *self);

/* The round to draw in place of the result, or NULL: the latest, until another is chosen. */
const GrlRepairRound *grl_cell_document_get_shown_round (GrlCellDocument *self);
void grl_cell_document_show_round (GrlCellDocument *self, guint round);
