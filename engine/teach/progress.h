/* How far someone has got in a lesson. That follows from the lesson and their edits, and from
 * nothing else, so a teacher can work it out again.
 *
 * Two edits belong to the lesson and leave the layout as it is: "answer N WORDS…", and "next",
 * which goes on to the next part once this one is done. */
#pragma once

#include "teach/quiz.h"

#define GRL_MAX_LESSON_EDITS 10000
#define GRL_EDIT_NEXT_PART "next"

typedef struct
{
  GrlLesson *lesson;
  int part;
  gpointer start, layout; /* what the goals compare with, and where it stands */
  char **answers;         /* by the number of the question; NULL where there is none */
  int n_edits;
} GrlProgress;

GrlProgress *grl_progress_new (const GrlLesson *lesson);
GrlProgress *grl_progress_copy (const GrlProgress *self);
void grl_progress_free (GrlProgress *self);

gboolean grl_edit_is_of_lesson (const char *edit);

/* Makes any edit. After an error nothing has changed. It is a GRL_ERROR_LIMIT if time ran out. */
gboolean grl_progress_edit (GrlProgress *self, const char *edit, const GrlBudget *budget,
                            GError **error);

/* For an edit that was made before, and led to `layout`. That is not needed unless the edit is
 * "next" or the last, and may then be NULL. */
void grl_progress_recall (GrlProgress *self, const char *edit, gconstpointer layout);

/* A part hides what it names until its questions are answered rightly. Nobody can tell that of a
 * handout, which always hides the fixes too. */
GrlHidden grl_progress_get_hidden (const GrlProgress *self);

static inline const GrlLessonPart *
grl_progress_get_part (const GrlProgress *self)
{
  return grl_lesson_part (self->lesson, self->part);
}

static inline gboolean
grl_progress_is_at_last_part (const GrlProgress *self)
{
  return self->part == grl_lesson_n_parts (self->lesson) - 1;
}

/* The title, with the part if there are several. */
char *grl_progress_describe (const GrlProgress *self);

/* What was found about one state. It never changes. */
typedef struct
{
  GrlProgress *progress;
  GrlAnswer *answer; /* NULL for a design, unless a goal needs it */
  GArray *markers;   /* of a design; NULL for a clip */
  GrlVerdict
      with_shorter_move; /* the best of any, if a goal needs it; unroutable if there is none */
  gboolean
      met[GRL_MAX_LESSON_GOALS]; /* by the part's goals. Any answer meets a handout's question. */
  gboolean is_decided;           /* else time ran out, and more goals may be met */
  gboolean is_done;              /* the part */
} GrlJudgement;

GrlJudgement *grl_progress_judge (const GrlProgress *self, const GrlBudget *budget);
GrlJudgement *grl_judgement_ref (const GrlJudgement *self);
void grl_judgement_unref (GrlJudgement *self);

static inline gboolean
grl_judgement_is_solved (const GrlJudgement *self)
{
  return self->is_done && grl_progress_is_at_last_part (self->progress);
}

/* The goals that are not met, as one sentence that gives no answer away. */
char *grl_judgement_describe_miss (const GrlJudgement *self);

/* What to say under the i-th goal if it is a question that was answered, translated; or NULL. */
const char *grl_judgement_describe_answer (const GrlJudgement *self, guint i);

/* For a design: the verdict if there is one, and a line for each of the first markers. */
char *grl_judgement_describe_findings (const GrlJudgement *self, GrlHidden hidden);

/* In verify.c. As grl_lesson_verify, and gives the judgements at the start and the end of each part
 * in turn; NULL after an error. */
GPtrArray *grl_lesson_work_through (const GrlLesson *lesson, const GrlBudget *budget,
                                    GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlProgress, grl_progress_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlJudgement, grl_judgement_unref)
