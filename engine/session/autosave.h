/* Keeps a session's work safe: copies unsaved edits aside every second, for recovery after a crash,
 * and watches the file on disk. Its signals come on the main context:
 *
 *   file-changed (self)      another program has changed the file; offer grl_autosave_reload
 *   input-changed (self, message)  one of a project's input files has changed or gone since it was
 * read failed (self, message)   the copy could not be written; said once, until one is written
 * again
 */
#pragma once

#include "session/recovery.h"
#include "session/session.h"

#define GRL_TYPE_AUTOSAVE (grl_autosave_get_type ())
G_DECLARE_FINAL_TYPE (GrlAutosave, grl_autosave, GRL, AUTOSAVE, GObject)

/* Dropping the autosave deletes the copy, so do that once the user has saved or discarded the work.
 */
GrlAutosave *grl_autosave_new (GrlSession *session);

/* For an end that the user did not choose: brings the copy up to date and leaves it for good. */
void grl_autosave_abandon (GrlAutosave *self);

/* Opens the session's file again. After an error the session is as it was. */
gboolean grl_autosave_reload (GrlAutosave *self, GError **error);

/* Opens the lost work in the session, as unsaved edits of its file, and takes over its copy. */
gboolean grl_autosave_restore (GrlAutosave *self, GrlRecovery *recovery, GError **error);
