/* An incremental SAT solver: CaDiCaL, with constants and a budget. */
#pragma once

#include "base/budget.h"

typedef enum
{
  GRL_UNKNOWN,
  GRL_SAT,
  GRL_UNSAT
} GrlOutcome;

/* A literal is a variable or its negation, as in DIMACS. The first variable is always true, so an
 * encoder can pass these wherever a part is known to be there or not. */
#define GRL_TRUE 1
#define GRL_FALSE (-1)

/* One thread at a time. */
typedef struct _GrlSat GrlSat;

GrlSat *grl_sat_new (void);
void grl_sat_free (GrlSat *self);

/* Sets one of CaDiCaL's options, before the first clause. */
void grl_sat_set_option (GrlSat *self, const char *name, int value);

/* From now on, also appends each clause to `clauses`, an array of int, ending it with 0. */
void grl_sat_record (GrlSat *self, GArray *clauses);

int grl_sat_new_var (GrlSat *self);

/* A variable that will be assumed or used again after a solve, and so is not simplified away. */
int grl_sat_new_selector (GrlSat *self);
int grl_sat_get_n_vars (const GrlSat *self);

void grl_sat_add (GrlSat *self, const int *literals, int n_literals);
#define grl_sat_clause(self, ...)                                                                  \
  grl_sat_add (self, (const int[]){ __VA_ARGS__ },                                                 \
               (int) (sizeof ((const int[]){ __VA_ARGS__ }) / sizeof (int)))
void grl_sat_at_most_one (GrlSat *self, const int *literals, int n_literals);

/* Holds for the next solve only. */
void grl_sat_assume (GrlSat *self, int literal);

/* Gives up after `max_conflicts`, unless that is negative. Unlike a deadline, that limit gives the
 * same outcome in every run. */
GrlOutcome grl_sat_solve (GrlSat *self, int max_conflicts, const GrlBudget *budget);

/* After GRL_SAT, and before the next clause or assumption. */
gboolean grl_sat_value (GrlSat *self, int literal);

/* After GRL_UNSAT: whether the proof needed this assumption. */
gboolean grl_sat_failed (GrlSat *self, int literal);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSat, grl_sat_free)
