/* Keeps a session's work safe: copies unsaved edits aside every second, for recovery after a crash,
 * and watches the file on disk. Its signals come on the main context:
 *
 *   file-changed (self)      another program has changed the file; offer grl_keeper_reload
 *   failed (self, message)   the copy could not be written; said once, until one is written again
 */
#pragma once

#include "session/recovery.h"
#include "session/session.h"

#define GRL_TYPE_KEEPER (grl_keeper_get_type ())
G_DECLARE_FINAL_TYPE (GrlKeeper, grl_keeper, GRL, KEEPER, GObject)

/* Dropping the keeper deletes the copy, so do that once the user has saved or discarded the work.
 */
GrlKeeper *grl_keeper_new (GrlSession *session);

/* For an end that the user did not choose: brings the copy up to date and leaves it for good. */
void grl_keeper_abandon (GrlKeeper *self);

/* Opens the session's file again. After an error the session is as it was. */
gboolean grl_keeper_reload (GrlKeeper *self, GError **error);

/* Opens the lost work in the session, as unsaved edits of its file, and takes over its copy. */
gboolean grl_keeper_restore (GrlKeeper *self, GrlRecovery *recovery, GError **error);
