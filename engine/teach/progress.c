#include "teach/progress.h"

#include "base/error.h"
#include "check/design.h"
#include "design/window/cutout.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"
#include "solve/optimize/optimize.h"
#include "solve/solve.h"
#include "teach/nanometres.h"

#include <glib/gi18n-lib.h>

#define MOST_LISTED 20 /* markers */

GrlProgress *
grl_progress_new (const GrlLesson *lesson)
{
  GrlProgress *self = g_new0 (GrlProgress, 1);

  self->lesson = grl_lesson_ref (lesson);
  self->start = grl_lesson_ref_layout (lesson, grl_lesson_get_layout (lesson));
  self->layout = grl_lesson_ref_layout (lesson, self->start);
  self->answers = g_new0 (char *, lesson->plan->n_questions + 1);
  return self;
}

static void
set_layout (const GrlProgress *self, gpointer *place, gconstpointer layout)
{
  gpointer old = *place;

  *place = grl_lesson_ref_layout (self->lesson, layout);
  grl_lesson_unref_layout (self->lesson, old);
}

GrlProgress *
grl_progress_copy (const GrlProgress *self)
{
  GrlProgress *copy = grl_progress_new (self->lesson);

  copy->part = self->part;
  copy->n_edits = self->n_edits;
  set_layout (copy, &copy->start, self->start);
  set_layout (copy, &copy->layout, self->layout);
  for (int i = 1; i <= self->lesson->plan->n_questions; i++)
    copy->answers[i] = g_strdup (self->answers[i]);
  return copy;
}

void
grl_progress_free (GrlProgress *self)
{
  for (int i = 1; i <= self->lesson->plan->n_questions; i++)
    g_free (self->answers[i]);
  g_free (self->answers);
  grl_lesson_unref_layout (self->lesson, self->start);
  grl_lesson_unref_layout (self->lesson, self->layout);
  grl_lesson_unref (self->lesson);
  g_free (self);
}

static gboolean
is_answer (const char *edit)
{
  edit += strspn (edit, " \t");
  return g_ascii_strncasecmp (edit, "answer ", strlen ("answer ")) == 0;
}

gboolean
grl_edit_is_of_lesson (const char *edit)
{
  return is_answer (edit) || grl_edit_is_word (edit, GRL_EDIT_NEXT_PART);
}

static gboolean
take_answer (GrlProgress *self, const char *edit, GError **error)
{
  const GrlLessonPart *part = grl_progress_get_part (self);
  g_auto (GStrv) words = grl_edit_take_words (&edit, error);
  int number = 0;

  if (words == NULL)
    return FALSE;
  if (words[1] == NULL || !grl_parse_int (words[1], &number) || !grl_edit_is_blank (edit))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("an answer stands alone on its line, after the number of its question"));
  for (guint i = 0; i < part->goals->len; i++)
    {
      const GrlQuiz *quiz = grl_lesson_part_goal (part, i)->quiz;
      char *answer;

      if (quiz == NULL || quiz->number != number)
        continue;
      if ((answer = grl_quiz_read (quiz, words + 2, error)) == NULL)
        return FALSE;
      g_free (self->answers[number]);
      self->answers[number] = answer;
      return TRUE;
    }
  return grl_fail (error, GRL_ERROR_EDIT, _ ("this part of the lesson has no question %d"), number);
}

static gboolean
has_only_questions (const GrlLessonPart *part)
{
  for (guint i = 0; i < part->goals->len; i++)
    if (grl_lesson_part_goal (part, i)->quiz == NULL)
      return FALSE;
  return TRUE;
}

void
grl_progress_recall (GrlProgress *self, const char *edit, gconstpointer layout)
{
  self->n_edits++;
  if (layout != NULL)
    set_layout (self, &self->layout, layout);
  if (is_answer (edit))
    take_answer (self, edit, NULL);
  else if (grl_edit_is_of_lesson (edit))
    {
      g_assert (!grl_progress_is_at_last_part (self));

      /* Questions do not judge the layout, so what was changed beside them is left to the next
       * part's goals. */
      if (!has_only_questions (grl_progress_get_part (self)))
        set_layout (self, &self->start, self->layout);
      self->part++;
    }
}

static gboolean
may_go_on (const GrlProgress *self, const GrlBudget *budget, GError **error)
{
  g_autoptr (GrlJudgement) judgement = NULL;
  g_autofree char *miss = NULL;

  if (grl_progress_is_at_last_part (self))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("this is the last part of the lesson"));
  judgement = grl_progress_judge (self, budget);
  if (judgement->is_done)
    return TRUE;
  miss = grl_judgement_describe_miss (judgement);
  return grl_fail (error, judgement->is_decided ? GRL_ERROR_EDIT : GRL_ERROR_LIMIT, "%s", miss);
}

gboolean
grl_progress_edit (GrlProgress *self, const char *edit, const GrlBudget *budget, GError **error)
{
  gpointer layout = NULL;

  if (self->n_edits == GRL_MAX_LESSON_EDITS)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("work on a lesson has at most %d edits"),
                     GRL_MAX_LESSON_EDITS);
  if (is_answer (edit) ? !take_answer (self, edit, error)
      : grl_edit_is_of_lesson (edit)
          ? !may_go_on (self, budget, error)
          : (layout = grl_lesson_edit_layout (self->lesson, self->layout, edit, error)) == NULL)
    return FALSE;
  grl_progress_recall (self, edit, layout);
  if (layout != NULL)
    grl_lesson_unref_layout (self->lesson, layout);
  return TRUE;
}

static gboolean
is_answered (const GrlProgress *self, const GrlQuiz *quiz)
{
  const char *answer = self->answers[quiz->number];

  return answer != NULL && (self->lesson->plan->is_handout || g_strcmp0 (answer, quiz->key) == 0);
}

/* Any answer lets a handout go on, and Undo leads back to the question. So a later part must not
 * show what an earlier one asks about. It may show where a design's markers are, to work on them.
 */
static GrlHidden
find_hidden_before (const GrlProgress *self)
{
  GrlHidden hidden = 0;

  for (int i = 0; i < self->part; i++)
    for (guint k = 0; k < grl_lesson_part (self->lesson, i)->goals->len; k++)
      if (grl_lesson_part_goal (grl_lesson_part (self->lesson, i), k)->quiz != NULL)
        hidden |= grl_lesson_part (self->lesson, i)->hides;
  return self->lesson->plan->design != NULL ? hidden & ~GRL_HIDES_CLASS : hidden;
}

GrlHidden
grl_progress_get_hidden (const GrlProgress *self)
{
  const GrlLessonPart *part = grl_progress_get_part (self);
  gboolean has_questions = FALSE;

  if (self->lesson->plan->is_handout)
    return part->hides | find_hidden_before (self) | GRL_HIDES_FIXES;
  for (guint i = 0; i < part->goals->len; i++)
    {
      const GrlQuiz *quiz = grl_lesson_part_goal (part, i)->quiz;

      if (quiz != NULL && !is_answered (self, quiz))
        return part->hides;
      has_questions |= quiz != NULL;
    }
  return has_questions ? 0 : part->hides;
}

static GArray *
find_markers (const GrlDesign *design, GrlBox window, const GrlBudget *budget)
{
  GArray *markers = grl_design_check (design, NULL, budget);

  /* The check passes over opens where no net has any wiring, and so would reward deleting it all.
   */
  for (guint i = 0; markers != NULL && !grl_design_is_routed (design) && i < design->nets->len; i++)
    if (grl_design_net (design, i)->changed
        && grl_design_net_needs_routing (grl_design_net (design, i)))
      grl_design_check_net (design, (int) i, markers);
  for (guint i = markers != NULL ? markers->len : 0; i-- > 0;)
    if (!grl_box_is_empty (window) && !grl_box_touches (grl_markers_at (markers, i)->box, window)
        && !g_str_equal (grl_markers_at (markers, i)->rule, "open"))
      g_array_remove_index (markers, i);
  return markers;
}

/* NULL if the window cannot be cut. */
static GrlAnswer *
route_window (const GrlDesign *design, GrlBox window, const GrlBudget *budget)
{
  g_autoptr (GrlCutout) cutout = grl_cutout_new (design, &(GrlCutoutPlan){ window }, NULL);

  return cutout != NULL ? grl_cutout_reroute (cutout, cutout->problem, budget) : NULL;
}

static GrlVerdict
try_shorter_moves (const GrlProgress *self, const GrlBudget *budget)
{
  g_autoptr (GPtrArray) designs = grl_design_list_shorter_moves (self->start, self->layout);
  GrlVerdict best = GRL_VERDICT_UNROUTABLE;

  for (guint i = 0; i < designs->len && best != GRL_VERDICT_ROUTABLE; i++)
    {
      g_autoptr (GrlAnswer) answer =
          route_window (designs->pdata[i], self->lesson->plan->window, budget);

      if (answer == NULL || answer->verdict != GRL_VERDICT_UNROUTABLE)
        best = answer != NULL ? answer->verdict : GRL_VERDICT_UNKNOWN;
    }
  return best;
}

static GrlAnswer *
find_answer (const GrlProgress *self, const GrlBudget *budget)
{
  const GrlLessonPlan *plan = self->lesson->plan;
  GrlGoalNeeds needs = grl_progress_get_part (self)->needs;
  g_autoptr (GrlAnswer) answer = NULL;

  if (plan->design == NULL)
    answer = grl_solve (self->layout, NULL, budget);
  else if (needs & GRL_NEEDS_VERDICT)
    answer = route_window (self->layout, plan->window, budget);
  return answer != NULL && (needs & GRL_NEEDS_LEAST_COST)
             ? grl_optimize (answer, NULL, NULL, budget)
             : g_steal_pointer (&answer);
}

static gboolean
is_met (const GrlJudgement *self, const GrlGoal *goal)
{
  const GrlProgress *progress = self->progress;
  GrlDesignFacts facts = { progress->start, progress->layout, self->markers,
                           self->with_shorter_move };

  if (goal->quiz != NULL)
    return is_answered (progress, goal->quiz);
  if (progress->lesson->plan->design == NULL)
    return grl_goal_is_met (goal, progress->start, self->answer);
  if (goal->judge_design != NULL)
    return self->markers != NULL && goal->judge_design (goal, &facts);
  return self->answer != NULL && grl_goal_is_met (goal, NULL, self->answer);
}

/* Whether a goal that is not met could not be met with more time. */
static gboolean
is_settled (const GrlJudgement *self, const GrlGoal *goal)
{
  const GrlAnswer *answer = self->answer;

  if (goal->quiz != NULL)
    return TRUE;
  if ((goal->needs & GRL_NEEDS_SHORTER_MOVES) && self->with_shorter_move == GRL_VERDICT_UNKNOWN)
    return FALSE;
  if (self->progress->lesson->plan->design != NULL && goal->judge_design != NULL)
    return self->markers != NULL;
  if (!(goal->needs & GRL_NEEDS_VERDICT))
    return TRUE;
  return answer != NULL && answer->verdict != GRL_VERDICT_UNKNOWN
         && (!(goal->needs & GRL_NEEDS_LEAST_COST) || answer->routing == NULL
             || grl_cost_value (answer->problem->grid, answer->lower_bound) > goal->value);
}

GrlJudgement *
grl_progress_judge (const GrlProgress *self, const GrlBudget *budget)
{
  const GrlLessonPart *part = grl_progress_get_part (self);
  GrlJudgement *judgement = g_atomic_rc_box_new0 (GrlJudgement);
  gboolean surely_fails = FALSE;

  judgement->progress = grl_progress_copy (self);
  if (self->lesson->plan->design != NULL)
    judgement->markers = find_markers (self->layout, self->lesson->plan->window, budget);
  judgement->answer = find_answer (self, budget);
  judgement->with_shorter_move = part->needs & GRL_NEEDS_SHORTER_MOVES
                                     ? try_shorter_moves (self, budget)
                                     : GRL_VERDICT_UNKNOWN;
  judgement->is_done = TRUE;
  for (guint i = 0; i < part->goals->len; i++)
    {
      judgement->met[i] = is_met (judgement, grl_lesson_part_goal (part, i));
      judgement->is_done &= judgement->met[i];
      surely_fails |= !judgement->met[i] && is_settled (judgement, grl_lesson_part_goal (part, i));
    }
  judgement->is_decided = judgement->is_done || surely_fails;
  return judgement;
}

GrlJudgement *
grl_judgement_ref (const GrlJudgement *self)
{
  return g_atomic_rc_box_acquire ((GrlJudgement *) self);
}

static void
clear_judgement (gpointer data)
{
  GrlJudgement *self = data;

  grl_progress_free (self->progress);
  g_clear_pointer (&self->answer, grl_answer_unref);
  g_clear_pointer (&self->markers, g_array_unref);
}

void
grl_judgement_unref (GrlJudgement *self)
{
  g_atomic_rc_box_release_full (self, clear_judgement);
}

static char *
describe_goal (const GrlProgress *progress, const GrlGoal *goal)
{
  g_autofree char *given = NULL;

  if (goal->quiz == NULL)
    return g_strdup_printf (_ ("Not met: %s."), goal->text);
  if (progress->answers[goal->quiz->number] == NULL)
    return g_strdup_printf (_ ("Question %d has no answer."), goal->quiz->number);
  given = grl_quiz_describe (goal->quiz, progress->answers[goal->quiz->number]);
  return g_strdup_printf (_ ("Question %d has the wrong answer “%s”."), goal->quiz->number, given);
}

char *
grl_judgement_describe_miss (const GrlJudgement *self)
{
  const GrlLessonPart *part = grl_progress_get_part (self->progress);
  GString *text = g_string_new (NULL);

  if (!self->is_decided)
    return g_string_free (g_string_append (text, _ ("It was not decided in the time allowed.")),
                          FALSE);
  if (grl_lesson_n_parts (self->progress->lesson) > 1)
    g_string_printf (text, _ ("Part %d of %d is not done."), self->progress->part + 1,
                     grl_lesson_n_parts (self->progress->lesson));
  for (guint i = 0; i < part->goals->len; i++)
    if (!self->met[i] && is_settled (self, grl_lesson_part_goal (part, i)))
      {
        g_autofree char *sentence = describe_goal (self->progress, grl_lesson_part_goal (part, i));

        g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", sentence);
      }
  return g_string_free (text, FALSE);
}

char *
grl_progress_describe (const GrlProgress *self)
{
  int n_parts = grl_lesson_n_parts (self->lesson);

  return n_parts > 1 ? g_strdup_printf ("%s (%d/%d)", self->lesson->title, self->part + 1, n_parts)
                     : g_strdup (self->lesson->title);
}

const char *
grl_judgement_describe_answer (const GrlJudgement *self, guint i)
{
  const GrlQuiz *quiz = grl_lesson_part_goal (grl_progress_get_part (self->progress), i)->quiz;

  if (quiz == NULL || self->progress->answers[quiz->number] == NULL)
    return NULL;
  if (quiz->key == NULL)
    return _ ("Noted. Your teacher will grade it.");
  return self->met[i] ? NULL : _ ("That is not right. Try again.");
}

/* Whether a marker's layer and nets would answer an open question. In a handout, all so far are. */
static gboolean
asks_for_place (const GrlProgress *self)
{
  gboolean is_handout = self->lesson->plan->is_handout;

  for (int i = is_handout ? 0 : self->part; i <= self->part; i++)
    for (guint k = 0; k < grl_lesson_part (self->lesson, i)->goals->len; k++)
      {
        const GrlQuiz *quiz = grl_lesson_part_goal (grl_lesson_part (self->lesson, i), k)->quiz;

        if (quiz != NULL && (quiz->kind == GRL_QUIZ_LAYER || quiz->kind == GRL_QUIZ_NETS)
            && (is_handout || !is_answered (self, quiz)))
          return TRUE;
      }
  return FALSE;
}

char *
grl_judgement_describe_findings (const GrlJudgement *self, GrlHidden hidden)
{
  const GrlDesign *design = self->progress->layout;
  g_autoptr (GPtrArray) lines = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  if (self->answer != NULL)
    g_ptr_array_add (lines,
                     grl_answer_describe_for_lesson (self->answer, !(hidden & GRL_HIDES_MEASURES)));
  else if (hidden & GRL_HIDES_CLASS)
    g_ptr_array_add (lines, g_strdup (_ ("The lesson hides the markers for now.")));
  else if (self->markers == NULL)
    g_ptr_array_add (lines, g_strdup (_ ("The check was stopped.")));
  else if (self->markers->len == 0)
    g_ptr_array_add (lines, g_strdup (_ ("The checker finds no violation.")));
  for (guint i = 0; !(hidden & GRL_HIDES_CLASS) && self->markers != NULL
                    && i < MIN (self->markers->len, MOST_LISTED + 1);
       i++)
    g_ptr_array_add (lines, i == MOST_LISTED
                                ? g_strdup_printf (_ ("and %u more"), self->markers->len - i)
                                : grl_marker_describe_for_lesson (grl_markers_at (self->markers, i),
                                                                  design->tech,
                                                                  !asks_for_place (self->progress),
                                                                  !(hidden & GRL_HIDES_MEASURES)));
  return g_strjoinv ("\n", (char **) lines->pdata);
}
