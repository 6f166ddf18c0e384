/* A question among a lesson's goals. Its key stands in the solution, so a handout has none. */
#pragma once

#include "model/design/marker.h"
#include "teach/plan.h"

#define GRL_MAX_QUIZ_CHOICES 200

typedef enum
{
  GRL_QUIZ_CLASS,
  GRL_QUIZ_RULE,
  GRL_QUIZ_LAYER,
  GRL_QUIZ_CHOICE,
  GRL_QUIZ_PINS, /* this and the next take several choices */
  GRL_QUIZ_NETS,
  GRL_QUIZ_MEASURED, /* from here on the answer is a number */
  GRL_QUIZ_NEEDED,
  GRL_QUIZ_SHORTFALL,
  GRL_QUIZ_COST,
  GRL_QUIZ_VALUE,
  GRL_N_QUIZ_KINDS
} GrlQuizKind;

struct _GrlQuiz
{
  GrlQuizKind kind;
  int number;                /* in its lesson, from 1 */
  GPtrArray *words, *titles; /* of the choices: for an edit, and translated */
  char *key;                 /* as grl_quiz_read gives it, or NULL */
};

/* For the words of a goal that start with "ask". Sets the goal's text and its quiz. */
gboolean grl_quiz_parse (GrlGoal *goal, char **words, const GrlLesson *lesson, gconstpointer layout,
                         GError **error);
void grl_quiz_free (GrlQuiz *self);

static inline gboolean
grl_quiz_takes_several (const GrlQuiz *self)
{
  return self->kind == GRL_QUIZ_PINS || self->kind == GRL_QUIZ_NETS;
}

static inline gboolean
grl_quiz_takes_number (const GrlQuiz *self)
{
  return self->kind >= GRL_QUIZ_MEASURED;
}

/* The answer in the one form in which equal answers are equal: words for an edit. */
char *grl_quiz_read (const GrlQuiz *self, char **words, GError **error);

/* The edit that gives these words as the answer; NULL if there are none. */
char *grl_quiz_edit (const GrlQuiz *self, char **words);

/* Such an answer for people. */
char *grl_quiz_describe (const GrlQuiz *self, const char *answer);

/* Whether such an answer holds the i-th choice. */
gboolean grl_quiz_is_chosen (const GrlQuiz *self, const char *answer, guint i);

/* Whether the key is what the engine finds, if it is a question that the engine can answer. Either
 * of `answer` and `markers` may be NULL. */
gboolean grl_quiz_confirm (const GrlQuiz *self, const GrlAnswer *answer, const GArray *markers,
                           const GrlTech *tech);
