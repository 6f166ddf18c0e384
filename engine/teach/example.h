/* The clips that are built in: one of each class of conflict, and one that routes. */
#pragma once

#include "model/problem.h"

typedef struct
{
  const char *name;
  const char *title, *summary; /* untranslated */
} GrlExample;

/* NULL past the last. The first is the one to show when no file is given. */
const GrlExample *grl_example_get (guint i);

GrlProblem *grl_example_open (const char *name, GError **error);
