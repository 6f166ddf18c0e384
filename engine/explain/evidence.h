/* A conflict as a formula that any SAT or SMT solver can find unsatisfiable. */
#pragma once

#include "base/budget.h"
#include "model/conflict.h"

typedef enum
{
  GRL_EVIDENCE_DIMACS,
  GRL_EVIDENCE_SMTLIB
} GrlEvidenceFormat;

/* The file's text, with comments that say what its variables stand for. NULL if the budget is spent
 * before the formula has been refuted once more. */
char *grl_evidence_write (const GrlProblem *problem, const GrlConflict *conflict,
                          GrlEvidenceFormat format, const GrlBudget *budget);
