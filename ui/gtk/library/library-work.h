/* What is worked out, in the background, about the library of a document: the pin access of each
 * cell, a suggestion for the chosen one, and pairs. An edit renews what it could have changed. */
#pragma once

#include "gridlock.h"
#include "session/document.h"

/* Signals: "cell-changed" (guint index), when a cell has got new findings; "emptied", when
 * the document has been read anew and all findings are gone; and "changed", for all else that the
 * getters give. */
#define GRL_TYPE_LIBRARY_WORK (grl_library_work_get_type ())
G_DECLARE_FINAL_TYPE (GrlLibraryWork, grl_library_work, GRL, LIBRARY_WORK, GObject)

/* Starts on the signal cells of the library, under its own rules. */
GrlLibraryWork *grl_library_work_new (GrlDocument *document);

/* The GrlCellAccess of those that are done, and whether all are done and up to date. */
const GPtrArray *grl_library_work_get_cells (GrlLibraryWork *self);
gboolean grl_library_work_is_complete (GrlLibraryWork *self);

/* Whether the cells' names start with that of their library, so that their ends tell them apart. */
gboolean grl_library_work_names_start_alike (GrlLibraryWork *self);

/* In the document's design, of the cell of that name. */
int grl_library_work_count_instances (GrlLibraryWork *self, const GrlMacro *macro);

/* The chosen cell, NULL until it is done, and its chosen placement. */
const GrlCellAccess *grl_library_work_get_cell (GrlLibraryWork *self);
guint grl_library_work_get_placement (GrlLibraryWork *self);
const GrlAccess *grl_library_work_get_access (GrlLibraryWork *self);
void grl_library_work_choose_cell (GrlLibraryWork *self, guint index);
void grl_library_work_choose_placement (GrlLibraryWork *self, guint index);

/* The chosen cell with a suggested extension; NULL if there is none, or while it is `searching`. */
const GrlCellAccess *grl_library_work_get_suggestion (GrlLibraryWork *self, gboolean *searching);

/* Each edits the chosen cell in the document. */
gboolean grl_library_work_extend (GrlLibraryWork *self, GrlShape extension, GError **error);
gboolean grl_library_work_take_suggestion (GrlLibraryWork *self, GError **error);

/* Pairs are looked for on request, and forgotten after an edit. */
void grl_library_work_find_pairs (GrlLibraryWork *self);
const GrlCellPairs *grl_library_work_get_pairs (GrlLibraryWork *self, gboolean *searching);
