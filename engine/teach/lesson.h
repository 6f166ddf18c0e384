/* Lessons: a clip, a few paragraphs, and a task that the engine judges. docs/lessons.md describes
 * their files. */
#pragma once

#include "base/budget.h"
#include "teach/goal.h"

#define GRL_LESSON_SUFFIX ".lesson"

typedef struct _GrlLessonPlan GrlLessonPlan; /* private */

/* It never changes once it is read. Its prose is translated, with a blank line between paragraphs.
 * Of a lesson in several parts, these fields hold the first. */
typedef struct
{
  char *name; /* of its file, without the suffix */
  char *title, *text, *task;
  char *hint, *afterword; /* may be empty */
  GrlProblem *start;      /* NULL for a lesson on a design */
  GArray *goals;          /* of GrlGoal */
  char *solution;         /* one line of edits */
  GrlLessonPlan *plan;
} GrlLesson;

/* An array of GrlLesson, on clips and of one part without questions: those built in, then those in
 * the user's folder. A message for each file there that could not be read is added to `faults`,
 * which frees its strings, or may be NULL. */
GPtrArray *grl_lessons_list (GPtrArray *faults);
char *grl_lessons_get_folder (void);

GrlLesson *grl_lesson_load (const char *path, GError **error);
GrlLesson *grl_lesson_parse (const char *text, const char *path, GError **error);
GrlLesson *grl_lesson_ref (const GrlLesson *self);
void grl_lesson_unref (GrlLesson *self);

/* Whether the answer, to a problem made by editing the start, meets every goal. */
gboolean grl_lesson_is_solved (const GrlLesson *self, const GrlAnswer *answer);

/* Whether it starts unsolved, and its solution solves it. */
gboolean grl_lesson_verify (const GrlLesson *self, const GrlBudget *budget, GError **error);

/* Which lessons this user has solved. To lose a mark is no error. */
gboolean grl_lesson_was_solved (const GrlLesson *self);
void grl_lesson_mark_solved (const GrlLesson *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlLesson, grl_lesson_unref)
