/* One of the conditions under which a lesson is solved. */
#pragma once

#include "model/answer.h"

typedef struct _GrlGoal GrlGoal;
typedef struct _GrlQuiz GrlQuiz; /* private */
struct _GrlGoal
{
  char *text; /* as a translated sentence, for a checklist */

  /* What is judged, and how: private. */
  gboolean (*judge) (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer);
  int first, second;
  double value;
  GrlRuleMask rules;
  gboolean (*judge_design) (const GrlGoal *self, const void *facts);
  char **words;
  GrlQuiz *quiz;
  int needs;
};

gboolean grl_goal_parse (GrlGoal *self, const char *line, const GrlProblem *start, GError **error);
void grl_goal_clear (GrlGoal *self);

/* `answer` is to a problem that was made by editing `start`. */
static inline gboolean
grl_goal_is_met (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  return self->judge (self, start, answer);
}
