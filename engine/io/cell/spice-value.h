/* The values of SPICE parameters: numbers with scale factors, names, and arithmetic. */
#pragma once

#include "io/cell/spice-source.h"

/* Where names are looked up: what the call gives, then the subcircuit, then its callers, and last
 * the file. */
typedef struct _GrlSpiceScope GrlSpiceScope;
struct _GrlSpiceScope
{
  const GrlSpiceSource *source;
  const GrlSubcircuit *subcircuit; /* NULL for the file itself */
  const GrlSpiceStatement *call;   /* or NULL */
  const GrlSpiceScope *caller;     /* or NULL */
};

/* Takes + - * / ** and ^, brackets of any kind or quotes, and abs, sqrt, int, floor, ceil, round,
 * min, max and pow. The error gives the cause, but no place. */
gboolean grl_spice_evaluate (const GrlSpiceScope *scope, const char *text, double *value,
                             GError **error);
