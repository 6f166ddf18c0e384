/* What Gridlock's own program needs of the released faces: the document behind each. */
#pragma once

#include "session/autosave.h"
#include "session/document.h"

GrlDocument *grl_session_get_document (GrlSession *self);

/* For a document of any kind. Only one of a clip can be reloaded or restored in place. */
GrlAutosave *grl_autosave_new_for_document (GrlDocument *document);

/* Once the document holds the lost work: makes a copy of its own, and deletes the old one. */
void grl_autosave_take_over (GrlAutosave *self, GrlRecovery *recovery);

/* Like grl_recoveries_list, which has only the clips. */
GPtrArray *grl_recoveries_list_all (void);

gboolean grl_recovery_write_document (GrlRecovery *self, GrlDocument *document, GError **error);

/* The lost work, as unsaved edits of its file. */
GrlDocument *grl_recovery_load_document (const GrlRecovery *self, GError **error);
