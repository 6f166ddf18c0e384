/* Something wrong with the metal of a problem, as the checker finds it. */
#pragma once

#include "model/problem.h"

typedef enum
{
  GRL_VIOLATION_RULE,
  GRL_VIOLATION_SHORT,
  GRL_VIOLATION_OPEN,    /* a net is in pieces, or does not leave the clip */
  GRL_VIOLATION_OFF_GRID /* routed metal where none may stand */
} GrlViolationKind;

/* One of the two sides of a violation. */
typedef struct
{
  GrlPart part;
  int net;   /* GRL_NONE for an obstacle */
  int fixed; /* the fixed metal that the part is on, or GRL_NONE */
} GrlCulprit;

typedef struct
{
  GrlViolationKind kind;
  GrlRuleId rule;   /* GRL_NO_RULE for the other kinds */
  GrlCulprit a, b;  /* the same, when one is enough */
  gboolean settled; /* no routing can move either side, so it makes no clip unroutable */

  /* In a window of a design: where it is, and by how much, in microns. `needed` may be 0. */
  GrlBox box;
  GrlMeasure measure;
} GrlViolation;

/* The rule's name, or "short", "open" or "off-grid". */
static inline const char *
grl_violation_name (const GrlViolation *self)
{
  static const char *const kinds[] = { NULL, "short", "open", "off-grid" };

  return self->kind == GRL_VIOLATION_RULE ? grl_rule_get (self->rule)->name : kinds[self->kind];
}

/* From one side to the other, on the layer of the first. */
static inline GrlRun
grl_violation_span (const GrlViolation *self)
{
  return grl_run_between (self->a.part.site, self->b.part.site);
}
