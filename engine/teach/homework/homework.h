/* Handing a lesson out, and grading what comes back. */
#pragma once

#include "teach/homework/class-list.h"
#include "teach/plan.h"

#define GRL_HANDOUT_SUFFIX ".gridlock"

/* An array of GrlLesson: a variant for each student, all different, and each proved to start
 * unsolved and to be solved by its solution. They follow from the lesson's text and the names, so
 * grading finds them again, and a name that is added at the end changes no other. `seconds` is the
 * time for each, or 0. */
GPtrArray *grl_lesson_make_variants (const GrlLesson *lesson, const GPtrArray *students,
                                     double seconds, const GrlBudget *budget, GError **error);

/* Proves the lesson, and writes its handout to `path`. With `students`, that is a folder, which
 * gets a file for each. Nothing is written unless all were proved, and no work is overwritten.
 * `caveat`, unless NULL, gets translated sentences on what students can copy from each other, or
 * NULL. */
gboolean grl_lesson_hand_out (const GrlLesson *lesson, const GPtrArray *students, const char *path,
                              double seconds, const GrlBudget *budget, char **caveat,
                              GError **error);

typedef enum
{
  GRL_GRADE_SOLVED,
  GRL_GRADE_UNSOLVED,
  GRL_GRADE_UNTOUCHED,
  GRL_GRADE_SWAPPED, /* it was handed out to another student */
  GRL_GRADE_FOREIGN, /* it is not this task */
  GRL_GRADE_BROKEN,
  GRL_GRADE_UNDECIDED,
  GRL_GRADE_MISSING /* a student of the class handed nothing in */
} GrlGradeStatus;

typedef struct
{
  char *file, *student; /* either may be NULL */
  GrlGradeStatus status;
  int n_parts_done, n_edits;
  char *reason; /* translated; empty if it is solved */
} GrlGrade;

/* For scripts, and translated. */
const char *grl_grade_status_name (GrlGradeStatus status);
const char *grl_grade_status_title (GrlGradeStatus status);

/* An array of GrlGrade: one for each file in order, where a folder stands for the files in it, and
 * then one for each student without a file. Of a file only the edits count: they are made again on
 * the teacher's lesson, or on the student's variant of it. `students` may be NULL. Fails only if
 * the lesson itself does. */
GPtrArray *grl_lesson_grade (const GrlLesson *lesson, const GPtrArray *students,
                             const char *const *paths, double seconds, const GrlBudget *budget,
                             GError **error);

char *grl_grades_to_csv (const GPtrArray *grades, const GrlLesson *lesson);
