/* A lesson's file as text: its sections, and the other texts that are made of it. */
#pragma once

#include <glib.h>

#define GRL_MAX_LESSON_BYTES (16 << 20) /* of a lesson, and of all the files that it names */
#define GRL_MAX_LESSON_PARTS 50
#define GRL_MAX_LESSON_VARIABLES 32

typedef enum
{
  /* Each part has its own. The text of a later part stands under [part]. */
  GRL_HEADING_TEXT,
  GRL_HEADING_TASK,
  GRL_HEADING_GOAL,
  GRL_HEADING_SOLUTION,
  GRL_HEADING_HINT,
  GRL_HEADING_AFTERWORD,
  GRL_HEADING_HIDE,

  /* These are of the whole lesson, wherever they stand. */
  GRL_HEADING_TITLE,
  GRL_HEADING_GRID,
  GRL_HEADING_DESIGN,
  GRL_HEADING_LEF,
  GRL_HEADING_DEF,
  GRL_HEADING_REPORT,
  GRL_HEADING_SETUP,
  GRL_HEADING_SHOW,
  GRL_HEADING_VARY,
  GRL_N_HEADINGS
} GrlHeading;

/* The indices of a section's lines. Both are 0 if there is no such section. */
typedef struct
{
  int first, end;
} GrlLineRange;

typedef struct
{
  const char *path; /* borrowed; it stands in messages */
  char **lines;     /* stripped */
  int n_parts;
  GrlLineRange sections[GRL_MAX_LESSON_PARTS][GRL_N_HEADINGS];
} GrlLessonSource;

GrlLessonSource *grl_lesson_source_new (const char *text, const char *path, GError **error);
void grl_lesson_source_free (GrlLessonSource *self);

static inline GrlLineRange
grl_lesson_source_find (const GrlLessonSource *self, int part, GrlHeading heading)
{
  return self->sections[heading < GRL_HEADING_TITLE ? part : 0][heading];
}

/* Fails unless the section has something in it. */
gboolean grl_lesson_source_require (const GrlLessonSource *self, int part, GrlHeading heading,
                                    GError **error);

/* Calls `func` on each line that is no comment, and gives its error the line's place. */
typedef gboolean GrlLessonLineFunc (gpointer data, const char *line, GError **error);
gboolean grl_lesson_source_read (const GrlLessonSource *self, int part, GrlHeading heading,
                                 GrlLessonLineFunc *func, gpointer data, GError **error);

/* Translated, with a blank line between paragraphs. */
char *grl_lesson_source_get_prose (const GrlLessonSource *self, int part, GrlHeading heading);

/* The section as a file of its own, with its lines where they are. */
char *grl_lesson_source_get_file (const GrlLessonSource *self, GrlHeading heading);

/* What a student may see: no solution, no afterword, no comment, and no range of variants. */
char *grl_lesson_source_write_task (const GrlLessonSource *self);

/* The sections that make the starting layout, for comparing. */
char *grl_lesson_source_write_start (const GrlLessonSource *self);

/* A line of edits without its comment. */
char *grl_edit_strip_comment (const char *line);

/* In vary.c. Gives each variable of [vary] a value, and puts that in place of each {…}. Without
 * `rand` the value is the first. A lesson on a plain grid that has no variables is moved about on a
 * wider grid instead. */
gboolean grl_lesson_source_vary (GrlLessonSource *self, GRand *rand, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlLessonSource, grl_lesson_source_free)
