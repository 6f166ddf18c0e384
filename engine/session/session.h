/* The open problem, its history, and solving in the background. One session serves the window, the
 * terminal view and `gridlock session`.
 *
 * Use it from one thread. Signals come on that thread's main context:
 *
 *   changed (self)                    the problem, the history or the preview is another
 *   answered (self)                   grl_session_get_answer has an answer to the current problem
 *   progress (self, phase, fraction)  as for a GrlProgressFunc, a few times a second
 *   saved (self)                      a file was opened or saved, or the modified flag was set
 *
 * What a getter returns is borrowed until the next signal. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"

/* The history forgets steps older than about this many. */
#define GRL_HISTORY_STEPS 1024

#define GRL_TYPE_SESSION (grl_session_get_type ())
G_DECLARE_FINAL_TYPE (GrlSession, grl_session, GRL, SESSION, GObject)

/* `path` is where the problem came from, or NULL. Solving starts when the main context next runs.
 */
GrlSession *grl_session_new (const GrlProblem *problem, const char *path);

/* Starts again on another problem, with an empty history. */
void grl_session_open (GrlSession *self, const GrlProblem *problem, const char *path);

/* The time for each solve, and its threads; 0 sets no limit. */
void grl_session_set_limits (GrlSession *self, double seconds, int jobs);

/* Gives up on the solve that is running, whose answer is then unknown, or has a conflict that is
 * not minimal; and takes an unknown one up again. */
void grl_session_stop (GrlSession *self);
void grl_session_resume (GrlSession *self);

/* The problem to show: the preview while there is one. */
const GrlProblem *grl_session_get_problem (GrlSession *self);

/* The answer to that problem and no other: NULL while it is being solved. */
const GrlAnswer *grl_session_get_answer (GrlSession *self);

/* The last answer that was current, which may be to an older problem; NULL before the first. */
const GrlAnswer *grl_session_get_last_answer (GrlSession *self);

/* Solves here and now if need be, for those who run no main loop. `budget` may be NULL. */
const GrlAnswer *grl_session_wait (GrlSession *self, const GrlBudget *budget);

/* Takes a better answer in place of the current one, unless it is to another problem. */
void grl_session_improve (GrlSession *self, const GrlAnswer *answer);

/* Drops any preview and makes the edit a step of the history. Also takes "undo" and "redo". After
 * an error nothing has changed. */
gboolean grl_session_edit (GrlSession *self, const char *edit, GError **error);

/* Shows and solves the history's current problem after `edit`, in place of any earlier preview.
 * After an error the earlier preview stays. To keep a preview, commit it: its answer is kept too.
 */
gboolean grl_session_preview (GrlSession *self, const char *edit, GError **error);
void grl_session_commit_preview (GrlSession *self);
void grl_session_cancel_preview (GrlSession *self);

/* Tells the session of a routing that it can start from if this very edit is made or previewed. A
 * NULL `edit` drops all such suggestions. */
void grl_session_suggest (GrlSession *self, const char *edit, const GrlAnswer *answer);

/* The previewed edit, or NULL. */
const char *grl_session_get_preview (GrlSession *self);

/* The history is a list of steps. Step 0 is the oldest state, and has no edit. */
int grl_session_get_n_steps (GrlSession *self);
int grl_session_get_position (GrlSession *self);
const char *grl_session_get_step_edit (GrlSession *self, int step);
GrlVerdict grl_session_get_step_verdict (GrlSession *self, int step);
const GrlProblem *grl_session_get_step_problem (GrlSession *self, int step);

/* NULL if the step was overtaken before it was solved, or is too far away to be kept. */
const GrlAnswer *grl_session_get_step_answer (GrlSession *self, int step);

void grl_session_jump (GrlSession *self, int step);

/* Each returns FALSE if there is no such step. */
gboolean grl_session_can_undo (GrlSession *self);
gboolean grl_session_can_redo (GrlSession *self);
gboolean grl_session_undo (GrlSession *self);
gboolean grl_session_redo (GrlSession *self);

/* NULL for a problem that has no file. */
const char *grl_session_get_path (GrlSession *self);

/* Whether the history's current problem differs from the one last opened or saved. */
gboolean grl_session_is_modified (GrlSession *self);

/* For a problem that was opened from somewhere other than its file. */
void grl_session_set_modified (GrlSession *self);

/* Saves the history's current problem, and takes `path` as its own. Fails, with the old file whole,
 * if the format would lose anything: grl_problem_save exports to such formats. */
gboolean grl_session_save (GrlSession *self, const char *path, GError **error);
