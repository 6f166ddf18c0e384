/* A design's one document, kept checked in the background. One session serves the window, the
 * terminal view and `gridlock session`.
 *
 * Edit, undo, redo and save through the document, which the library page may share. The session
 * follows its history and not its previews. Use it from one thread. Signals come on that thread's
 * main context:
 *
 *   changed (self)                    the design, its markers, their states, or what is running
 *   checked (self)                    the markers are current again; see went and came
 *   progress (self, phase, fraction)  of a check, a repair or a reading, a few times a second
 *   repaired (self, summary)          a repair has ended, and is in the history if it did anything
 *   failed (self, message)            background work has failed or was dropped; nothing changed
 *   notice (self, message)            something else that the user should hear of
 *   places-changed (self)             a place was opened or closed
 *
 * What a getter returns is borrowed until the next signal. Arrays of markers never change, so
 * g_array_ref keeps one for longer. */
#pragma once

#include "design/repair/run.h"
#include "session/design/design-place.h"
#include "session/design/findings.h"
#include "session/document.h"

#define GRL_TYPE_DESIGN_SESSION (grl_design_session_get_type ())
G_DECLARE_FINAL_TYPE (GrlDesignSession, grl_design_session, GRL, DESIGN_SESSION, GObject)

/* For a document of grl_design_kind. The check starts when the main context next runs. */
GrlDesignSession *grl_design_session_new (GrlDocument *document);

GrlDocument *grl_design_session_get_document (GrlDesignSession *self);
const GrlDesign *grl_design_session_get_design (GrlDesignSession *self);

/* The time for each repair and diagnosis, and the threads for all work; 0 sets no limit. */
void grl_design_session_set_limits (GrlDesignSession *self, double seconds, int jobs);

/* Whether a check, a repair or a reading of files is running. */
gboolean grl_design_session_is_busy (GrlDesignSession *self);
gboolean grl_design_session_is_repairing (GrlDesignSession *self);

/* A repair ends early and keeps what it has done. Without one, a check or a reading is given up,
 * and the markers stay out of date until the next edit or grl_design_session_resume. */
void grl_design_session_stop (GrlDesignSession *self);
void grl_design_session_resume (GrlDesignSession *self);

/* Runs the main context until it is not busy, for those who run no main loop. */
void grl_design_session_wait (GrlDesignSession *self);

/* NULL while they are out of date. */
const GrlFindings *grl_design_session_get_findings (GrlDesignSession *self);

/* Their markers. The first is NULL while they are out of date. The second
 * gives the last that were current, and NULL only before the first check is through. */
const GArray *grl_design_session_get_markers (GrlDesignSession *self);
const GArray *grl_design_session_get_last_markers (GrlDesignSession *self);

/* How the last markers differ from those before them. Both are empty after the first check. */
const GArray *grl_design_session_get_went (GrlDesignSession *self);
const GArray *grl_design_session_get_came (GrlDesignSession *self);

/* How many markers a step of the history has; negative if it was never checked. */
int grl_design_session_count_at_step (GrlDesignSession *self, int step);

/* The markers of the reports among its files. No edit changes them. */
const GArray *grl_design_session_get_reported (GrlDesignSession *self);

/* These take any marker, also a report's. They are saved in the project, and are no steps of the
 * history. A marker that goes and comes back has its state again. A note is "" if there is none. */
GrlMarkerState grl_design_session_get_state (GrlDesignSession *self, const GrlMarker *marker);
void grl_design_session_set_state (GrlDesignSession *self, const GrlMarker *marker,
                                   GrlMarkerState state);
void grl_design_session_set_states (GrlDesignSession *self, const GArray *markers,
                                    GrlMarkerState state);
int grl_design_session_count_state (GrlDesignSession *self, const GArray *markers,
                                    GrlMarkerState state);

/* With a NULL marker, the notes on the whole design. */
const char *grl_design_session_get_note (GrlDesignSession *self, const GrlMarker *marker);
void grl_design_session_set_note (GrlDesignSession *self, const GrlMarker *marker,
                                  const char *note);

/* Repairs these markers, or with NULL all that are not waived, as one step of the history. An edit
 * in the meantime drops the repair. */
void grl_design_session_repair (GrlDesignSession *self, const GArray *markers, gboolean move_cells);

/* The last repair, with what it could not fix and why; or NULL. */
const GrlRepairRun *grl_design_session_get_repair (GrlDesignSession *self);

/* Reads the design again in the background with further files, as add-files.h says: LEF, a report
 * or guides. The history is made again, and the document emits "opened". */
void grl_design_session_add_files (GrlDesignSession *self, const GrlInputs *files);

/* By the suffix: saves the project, or writes the design as DEF, LEF or Tcl, with a sentence in
 * `left_out` for each change that the format cannot hold. It replaces no input of the design, and
 * no file of another kind. */
gboolean grl_design_session_save (GrlDesignSession *self, const char *path, GPtrArray *left_out,
                                  GError **error);

/* Of GrlDesignPlace: those that are open, in order. A project opens with those it was saved with.
 */
const GPtrArray *grl_design_session_get_places (GrlDesignSession *self);

/* Each returns a place that the session owns, which may have been open already. */
GrlDesignPlace *grl_design_session_open_marker (GrlDesignSession *self, const GrlMarker *marker);
GrlDesignPlace *grl_design_session_open_box (GrlDesignSession *self, const char *title, GrlBox box);
void grl_design_session_close_place (GrlDesignSession *self, GrlDesignPlace *place);

/* A place under the session's limits that is not opened, and belongs to the caller. */
GrlDesignPlace *grl_design_session_glance_at (GrlDesignSession *self, const GrlMarker *marker);
