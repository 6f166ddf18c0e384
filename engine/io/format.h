/* Problems to and from files. A format is one row of the table in format.c. */
#pragma once

#include "model/problem.h"

typedef struct
{
  const char *suffix; /* ".pinLayout" */

  /* By content, and quickly: a damaged file of this format should still be recognised. */
  gboolean (*recognise) (const char *text);

  /* A valid problem, or an error that reads "path:line: cause". */
  GrlProblem *(*read) (const char *text, const char *path, GError **error);

  /* Adds to `losses` a sentence for each thing that the format cannot hold. */
  char *(*write) (const GrlProblem *problem, GPtrArray *losses, GError **error);
} GrlFormat;

/* The format that recognises the text, or that the path's suffix names; else NULL. */
const GrlFormat *grl_format_for_text (const char *text);
const GrlFormat *grl_format_for_path (const char *path);

GrlProblem *grl_problem_load (const char *path, GError **error);

/* The same for text that is in memory; `path` stands in messages, and names the problem. */
GrlProblem *grl_problem_parse (const char *text, const char *path, GError **error);

/* Writes the format that the suffix names, in one step. `losses`, an array that frees its strings,
 * takes a sentence for each thing that was left out; if it is NULL, any loss is an error. */
gboolean grl_problem_save (const GrlProblem *self, const char *path, GPtrArray *losses,
                           GError **error);

/* The file's name without its folder and suffix, as UTF-8. */
char *grl_path_stem (const char *path);
