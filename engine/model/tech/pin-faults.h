/* Pins of a window that must be joined, and that no routing can put right. */
#pragma once

#include "model/conflict.h"
#include "model/tech/real.h"

typedef struct
{
  GrlPinFaultKind kind;
  int pin;
  GrlShape own, other; /* as grl_problem_list_shapes has them; `other` is of a short */
} GrlPinFault;

/* An array of GrlPinFault, at most one for each pin. `shapes` are grl_problem_list_shapes. */
GArray *grl_problem_find_pin_faults (const GrlProblem *self, const GArray *shapes);

static inline const GrlPinFault *
grl_pin_faults_at (const GArray *faults, guint i)
{
  return &g_array_index (faults, GrlPinFault, i);
}

GrlViolation grl_pin_fault_to_violation (const GrlPinFault *self, const GrlProblem *problem);

/* As a translated sentence. */
char *grl_pin_fault_describe (const GrlPinFault *self, const GrlProblem *problem);

/* The side of a violation that one of those shapes is, at its site nearest to `place`. */
GrlCulprit grl_shape_to_culprit (const GrlShape *self, const GrlProblem *problem, GrlBox place);
