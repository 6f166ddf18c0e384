/* The .pinLayout format of Park et al. (ISPD 2019), described in docs/formats.md. */
#pragma once

#include "model/problem.h"

gboolean grl_pinlayout_recognise (const char *text);
GrlProblem *grl_pinlayout_read (const char *text, const char *path, GError **error);
char *grl_pinlayout_write (const GrlProblem *problem, GPtrArray *losses, GError **error);
