/* What Gridlock's own program needs of the released faces: the document behind each. */
#pragma once

#include "session/autosave.h"
#include "session/document.h"

GrlDocument *grl_session_get_document (GrlSession *self);

/* The verdict on the current problem. It may be known while the answer is still NULL and its
 * conflict is being narrowed down: the signal "decided" (self) then comes before "answered". */
GrlVerdict grl_session_get_verdict (GrlSession *self);

/* The words for a verdict that has no answer yet. On a window it claims the tracks alone, since
 * the search for its conflict may still come upon a routing between them. */
typedef struct
{
  const char *title, *pending;
} GrlEarlyWords;

GrlEarlyWords grl_session_get_early_words (GrlSession *self);

/* When the verdict became known, on the monotonic clock. */
gint64 grl_session_get_verdict_time (GrlSession *self);

/* For a document of any kind. Only one of a clip can be reloaded or restored in place. */
GrlAutosave *grl_autosave_new_for_document (GrlDocument *document);

/* Once the document holds the lost work: makes a copy of its own, and deletes the old one. */
void grl_autosave_take_over (GrlAutosave *self, GrlRecovery *recovery);

/* Like grl_recoveries_list, which has only the clips. */
GPtrArray *grl_recoveries_list_all (void);

/* Whether it is a project of this kind. It reads none of the inputs. */
gboolean grl_recovery_is_of_kind (const GrlRecovery *self, const GrlKind *kind);

gboolean grl_recovery_write_document (GrlRecovery *self, GrlDocument *document, GError **error);

/* The lost work, as unsaved edits of its file. */
GrlDocument *grl_recovery_load_document (const GrlRecovery *self, GError **error);
