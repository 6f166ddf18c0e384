/* What a user has open: a state of some kind, the edits that led to it, and its file.
 *
 * A document may be made on any thread, and is then for one thread at a time. Its signals:
 *
 *   opened (self)    it has started again with another history; "changed" and "saved" follow
 *   changed (self)   the state, the history or the preview is another
 *   saved (self)     its file is another or was written, or the modified flag was set
 *
 * What a getter returns is borrowed until the next signal. */
#pragma once

#include "io/project-file.h"
#include "session/history.h"

#include <glib-object.h>

#define GRL_DOCUMENT_SUFFIX "gridlock"

#define GRL_TYPE_DOCUMENT (grl_document_get_type ())
G_DECLARE_FINAL_TYPE (GrlDocument, grl_document, GRL, DOCUMENT, GObject)

/* For a state that is at hand. `inputs` is the array of GrlProjectInput that it was read from, and
 * `path` is the document's own file; either may be NULL. */
GrlDocument *grl_document_new (const GrlKind *kind, gconstpointer state, GPtrArray *inputs,
                               const char *path);

/* A project of these input files, which has no file of its own yet. */
GrlDocument *grl_document_new_from_inputs (const GrlKind *kind, const GrlInputs *files,
                                           GError **error);
GrlDocument *grl_document_new_from_files (const GrlKind *kind, const char *const *paths,
                                          GError **error);

/* A project that starts where this one stands, after `edit` unless that is NULL. It has no file and
 * nothing to undo. Its kind must have the same type of state. */
GrlDocument *grl_document_branch (GrlDocument *self, const GrlKind *kind, const char *edit,
                                  GError **error);

/* Reads a saved project and its inputs, and makes its edits again. An input that is missing is an
 * error. One that has changed is not, so long as the edits still apply: see
 * grl_document_get_warning. */
GrlDocument *grl_document_parse_project (const GrlInput *file, GError **error);
GrlDocument *grl_document_load_project (const char *path, GError **error);

/* The same for the first project among `files`. The others join its inputs, or stand in for those
 * that have moved. A lesson that comes first is opened by itself. */
GrlDocument *grl_document_open_project (const GrlInputs *files, GError **error);

/* Gives a new document of a project's inputs the rest of that project, which was read from `file`.
 * `differs` says that the inputs are not just those that it was saved with. */
gboolean grl_document_resume (GrlDocument *self, const GrlProject *project, const GrlInput *file,
                              gboolean differs, GError **error);

/* All that a project's file would hold, which another thread may read. */
GrlProject *grl_document_to_project (GrlDocument *self);

/* The way back, which reads its inputs. It has no file. */
GrlDocument *grl_document_new_from_project (const GrlProject *project, GError **error);

/* Starts again as `other`, which is of the same kind and is then good only to be dropped. */
void grl_document_replace (GrlDocument *self, GrlDocument *other);

/* The same for one that was made of this document's project and further files. The path and the
 * annotations stay, and it is modified. */
void grl_document_take_inputs (GrlDocument *self, GrlDocument *other);

const GrlKind *grl_document_get_kind (GrlDocument *self);

/* The state to show: the preview while there is one. */
gconstpointer grl_document_get_state (GrlDocument *self);

/* The history's current state, whatever is previewed. */
gconstpointer grl_document_get_settled_state (GrlDocument *self);

/* The step of the state to show, on which a caller may keep a result. */
GrlHistoryStep *grl_document_get_step (GrlDocument *self);

/* To read. Only the document changes it. */
GrlHistory *grl_document_get_history (GrlDocument *self);

char *grl_document_describe (GrlDocument *self);

/* Of GrlProjectInput. */
const GPtrArray *grl_document_get_inputs (GrlDocument *self);

/* Whoever changes them calls the second, and says whether closing would now lose work. */
GrlAnnotations *grl_document_get_annotations (GrlDocument *self);
void grl_document_note_annotations (GrlDocument *self, gboolean is_work);

/* Grows with each change of what saving would write. */
guint grl_document_get_revision (GrlDocument *self);

/* Which inputs had changed when it was loaded, a line for each; or NULL. */
const char *grl_document_get_warning (GrlDocument *self);

/* Drops any preview and makes the edit a step of the history. Also takes "undo" and "redo". After
 * an error nothing has changed. */
gboolean grl_document_edit (GrlDocument *self, const char *edit, GError **error);

/* Shows the history's current state after `edit`, in place of any earlier preview. After an error
 * the earlier preview stays. A preview that is committed keeps its result. */
gboolean grl_document_preview (GrlDocument *self, const char *edit, GError **error);
void grl_document_commit_preview (GrlDocument *self);

/* The previewed edit, or NULL. */
const char *grl_document_get_preview (GrlDocument *self);

/* Each drops any preview. Undo and redo return FALSE if there is no such step. */
void grl_document_jump (GrlDocument *self, int step);
gboolean grl_document_undo (GrlDocument *self);
gboolean grl_document_redo (GrlDocument *self);
gboolean grl_document_can_undo (GrlDocument *self);
gboolean grl_document_can_redo (GrlDocument *self);

/* NULL for one that has no file. */
const char *grl_document_get_path (GrlDocument *self);

/* Whether closing it would lose work: its current step is not the one last opened or saved, or
 * it has been annotated since. */
gboolean grl_document_is_modified (GrlDocument *self);

/* For one that was opened from somewhere other than its file, `path`, which may be NULL. */
void grl_document_set_unsaved (GrlDocument *self, const char *path);

/* Saves the history's current state, and takes `path` as its own. After an error the old file is
 * whole. */
gboolean grl_document_save (GrlDocument *self, const char *path, GError **error);

/* Only writes the file. */
gboolean grl_document_save_copy (GrlDocument *self, const char *path, GError **error);
