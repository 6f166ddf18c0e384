/* A cell library whose pin access is being looked at, and the work on it in the background. */
#pragma once

#include "gridlock.h"

/* Signals: "cell-changed" (guint index), when a cell has got its findings or been edited, and
 * "changed", for all else that the getters give. */
#define GRL_TYPE_LIBRARY_DOCUMENT (grl_library_document_get_type ())
G_DECLARE_FINAL_TYPE (GrlLibraryDocument, grl_library_document, GRL, LIBRARY_DOCUMENT, GObject)

/* Starts on the signal cells of the library, under its own rules. */
GrlLibraryDocument *grl_library_document_new (const GrlDesign *library);
void grl_library_document_stop (GrlLibraryDocument *self);

/* The GrlCellAccess of those that are done, and whether that is all of them. */
const GPtrArray *grl_library_document_get_cells (GrlLibraryDocument *self);
gboolean grl_library_document_is_complete (GrlLibraryDocument *self);

/* The chosen cell, NULL until the first is done, and its chosen placement. */
const GrlCellAccess *grl_library_document_get_cell (GrlLibraryDocument *self);
guint grl_library_document_get_placement (GrlLibraryDocument *self);
const GrlAccess *grl_library_document_get_access (GrlLibraryDocument *self);
void grl_library_document_choose_cell (GrlLibraryDocument *self, guint index);
void grl_library_document_choose_placement (GrlLibraryDocument *self, guint index);

/* The chosen cell with a suggested extension; NULL if there is none, or while it is `searching`. */
const GrlCellAccess *grl_library_document_get_suggestion (GrlLibraryDocument *self,
                                                          gboolean *searching);

/* Edits of the chosen cell. */
gboolean grl_library_document_extend (GrlLibraryDocument *self, GrlShape extension, GError **error);
void grl_library_document_take_suggestion (GrlLibraryDocument *self);
gboolean grl_library_document_can_undo (GrlLibraryDocument *self);
void grl_library_document_undo (GrlLibraryDocument *self);

/* Pairs are looked for on request, and forgotten after an edit. */
void grl_library_document_find_pairs (GrlLibraryDocument *self);
const GrlCellPairs *grl_library_document_get_pairs (GrlLibraryDocument *self, gboolean *searching);
