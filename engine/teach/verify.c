/* Proves that a lesson can be solved, by solving it. */
#include "teach/progress.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

static gboolean
is_undecided (const GrlJudgement *judgement, GError **error)
{
  if (judgement->is_decided
      && (judgement->answer == NULL || judgement->answer->verdict != GRL_VERDICT_UNKNOWN))
    return FALSE;
  grl_fail (error, GRL_ERROR_LIMIT, _ ("the clip was not decided in the time allowed"));
  return TRUE;
}

/* A question is about the layout as its part finds it, or as the part leaves it. */
static gboolean
check_part (const GrlJudgement *before, const GrlJudgement *after, GError **error)
{
  const GrlLessonPart *part = grl_progress_get_part (before->progress);
  const GrlDesign *design = before->progress->lesson->plan->design;
  const GrlTech *tech = design != NULL ? design->tech : NULL;

  if (is_undecided (before, error) || is_undecided (after, error))
    return FALSE;
  if (before->is_done)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("the lesson is solved before any edit"));
  for (guint i = 0; i < part->goals->len; i++)
    {
      const GrlGoal *goal = grl_lesson_part_goal (part, i);

      if (!after->met[i])
        return grl_fail (error, GRL_ERROR_INPUT, _ ("the solution misses the goal “%s”"),
                         goal->text);
      if (goal->quiz != NULL
          && !grl_quiz_confirm (goal->quiz, before->answer, before->markers, tech)
          && !grl_quiz_confirm (goal->quiz, after->answer, after->markers, tech))
        return grl_fail (error, GRL_ERROR_INPUT,
                         _ ("the solution’s answer to “%s” is not what Gridlock finds"),
                         goal->text);
    }
  return TRUE;
}

GPtrArray *
grl_lesson_work_through (const GrlLesson *lesson, const GrlBudget *budget, GError **error)
{
  g_autoptr (GPtrArray) judgements =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_judgement_unref);
  g_autoptr (GrlProgress) progress = grl_progress_new (lesson);

  if (lesson->plan->is_handout)
    {
      grl_fail (error, GRL_ERROR_INPUT, _ ("this is a handout, which has no solution"));
      return NULL;
    }
  for (int i = 0; i < grl_lesson_n_parts (lesson); i++)
    {
      const GPtrArray *solution = grl_lesson_part (lesson, i)->solution;

      if (i > 0)
        grl_progress_recall (progress, GRL_EDIT_NEXT_PART, NULL);
      g_ptr_array_add (judgements, grl_progress_judge (progress, budget));
      for (guint k = 0; k < solution->len; k++)
        if (!grl_progress_edit (progress, solution->pdata[k], budget, error))
          return NULL;
      g_ptr_array_add (judgements, grl_progress_judge (progress, budget));
      if (check_part (judgements->pdata[judgements->len - 2],
                      judgements->pdata[judgements->len - 1], error))
        continue;
      if (grl_lesson_n_parts (lesson) > 1)
        g_prefix_error (error, _ ("part %d: "), i + 1);
      return NULL;
    }
  return g_steal_pointer (&judgements);
}

gboolean
grl_lesson_verify (const GrlLesson *self, const GrlBudget *budget, GError **error)
{
  g_autoptr (GPtrArray) judgements = grl_lesson_work_through (self, budget, error);

  return judgements != NULL;
}
