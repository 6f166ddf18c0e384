/* Explains the conflict of a session's current state, and looks for its fixes in the background.
 * It follows the history and not the previews, so that a fix can be previewed from its own list.
 *
 *   changed (self)   the explanation or the list of fixes is another
 *
 * What a getter returns is borrowed until the next signal. */
#pragma once

#include "explain/fixes/fixes.h"
#include "explain/steps/steps.h"
#include "session/session.h"

#define GRL_TYPE_ADVISER (grl_adviser_get_type ())
G_DECLARE_FINAL_TYPE (GrlAdviser, grl_adviser, GRL, ADVISER, GObject)

GrlAdviser *grl_adviser_new (GrlSession *session);

/* NULL unless the state is unroutable. */
const GrlExplanation *grl_adviser_get_explanation (GrlAdviser *self);

/* An array of GrlFix: those found so far, smallest first. */
const GPtrArray *grl_adviser_get_fixes (GrlAdviser *self);
gboolean grl_adviser_is_searching (GrlAdviser *self);
