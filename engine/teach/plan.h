/* All that a lesson holds beyond its public fields. docs/lessons.md describes each. */
#pragma once

#include "model/design/design.h"
#include "teach/lesson.h"

#define GRL_MAX_LESSON_GOALS 50 /* in one part */
#define GRL_MAX_LESSON_SHAPES 100000

typedef enum
{
  GRL_HIDES_FIXES = 1 << 0,
  GRL_HIDES_STEPS = 1 << 1,
  GRL_HIDES_MEASURES = 1 << 2,
  GRL_HIDES_CLASS = 1 << 3 /* the whole diagnosis, and so the other three too */
} GrlHidden;

/* What has to be worked out before a goal can be judged. */
typedef enum
{
  GRL_NEEDS_VERDICT = 1 << 0,
  GRL_NEEDS_LEAST_COST = 1 << 1,
  GRL_NEEDS_SHORTER_MOVES = 1 << 2
} GrlGoalNeeds;

typedef struct
{
  char *text, *task, *hint, *afterword;
  GArray *goals;       /* of GrlGoal */
  GPtrArray *solution; /* of edits, with the answers; empty in a handout */
  GrlHidden hides;
  GrlGoalNeeds needs;
} GrlLessonPart;

struct _GrlLessonPlan
{
  char *path;
  char *source;      /* the text that it was read from, with any ranges of variants */
  char *task;        /* what a student may see of this variant's text */
  char *layout;      /* the sections of that which make the start */
  GHashTable *files; /* the texts of the files that it names, by their names */
  gboolean has_variables, is_handout;
  char *student; /* whose variant it is, or NULL */

  GrlDesign *design; /* the start, unless that is a clip */
  GrlBox window;     /* of the design, that is shown and routed */
  char *report;      /* the text of a router's report, or NULL */

  GPtrArray *parts; /* of GrlLessonPart */
  int n_questions;

  gboolean shows_graph, shows_tracks, shows_routing, shows_fixes;
  const char *view; /* "layers", "flat" or "3d"; NULL leaves it to the user */
};

/* Where a lesson comes from. All zeros is a teacher's own file. */
typedef struct
{
  GHashTable *files; /* unless NULL, no other file is read */
  gboolean is_handout;
  const char *student;
  GRand *rand; /* picks a variant */
} GrlLessonOrigin;

GrlLesson *grl_lesson_parse_from (const char *text, const char *path, const GrlLessonOrigin *origin,
                                  GError **error);

/* Like grl_lessons_list, with every lesson. */
GPtrArray *grl_lessons_list_all (GPtrArray *faults);

/* The one after it in that list, or NULL. */
GrlLesson *grl_lesson_find_next (const GrlLesson *self);

/* The built-in lesson of this name, such as "13-short"; or NULL. */
GrlLesson *grl_lesson_open_built_in (const char *name);

static inline int
grl_lesson_n_parts (const GrlLesson *self)
{
  return (int) self->plan->parts->len;
}

static inline const GrlLessonPart *
grl_lesson_part (const GrlLesson *self, int i)
{
  return self->plan->parts->pdata[i];
}

static inline const GrlGoal *
grl_lesson_part_goal (const GrlLessonPart *self, guint i)
{
  return &g_array_index (self->goals, GrlGoal, i);
}

/* A lesson's layout is a GrlProblem, or a GrlDesign if the lesson is on one. */
gconstpointer grl_lesson_get_layout (const GrlLesson *self);
gpointer grl_lesson_ref_layout (const GrlLesson *self, gconstpointer layout);
void grl_lesson_unref_layout (const GrlLesson *self, gpointer layout);
gpointer grl_lesson_edit_layout (const GrlLesson *self, gconstpointer layout, const char *edit,
                                 GError **error);

/* In goal.c: a goal that only a lesson on a clip can have is refused for a design, and the other
 * way round. `layout` is where its part starts. */
gboolean grl_goal_parse_for (GrlGoal *self, const char *line, const GrlLesson *lesson,
                             gconstpointer layout, GError **error);

/* What a goal's `judge_design` is given. */
typedef struct
{
  const GrlDesign *start, *design;
  const GArray *markers;
  GrlVerdict with_shorter_move;
} GrlDesignFacts;

/* An array of GrlDesign: in each, one cell that has moved since `start` is one step of the
 * manufacturing grid nearer to where it was. */
GPtrArray *grl_design_list_shorter_moves (const GrlDesign *start, const GrlDesign *design);

/* The first net whose wiring the part's goals let change by its name, or GRL_NONE. */
int grl_lesson_part_find_net (const GrlLessonPart *self, const GrlDesign *design);

/* In goal-design.c. Sets no error if the words are no goal for designs alone. */
gboolean grl_goal_parse_design (GrlGoal *self, char **words, const GrlDesign *design,
                                GError **error);

/* For a goal that asks for a rule's value: the edit that sets it, and a translated title for that.
 * NULL for any other goal. */
char *grl_goal_get_rule_edit (const GrlGoal *self, const GrlTech *tech, char **title);

/* The title of a rule or of a marker's kind, translated; any other name as it is. */
const char *grl_violation_title (const char *name);

/* Whether the goal lets this rule change. */
static inline gboolean
grl_goal_frees_rule (const GrlGoal *self, GrlRuleId rule)
{
  return (self->rules & GRL_RULE_BIT (rule)) != 0;
}
