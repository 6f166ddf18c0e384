/* Clauses of linear inequalities over bounded whole numbers, solved by z3. */
#pragma once

#include "solve/sat/sat.h"

/* One thread at a time. z3 is slow to start, so it is started on first use, and one solver should
 * serve many questions. */
typedef struct _GrlLinear GrlLinear;

GrlLinear *grl_linear_new (void);
void grl_linear_free (GrlLinear *self);

/* Forgets all variables and clauses. It comes before the first of them too. */
void grl_linear_reset (GrlLinear *self);

/* A variable from 0 to `most`. Variables, like clauses, are numbered from 0. */
int grl_linear_new_var (GrlLinear *self, int most);

/* Terms add up to a sum, which grl_linear_or_at_least makes one choice of the clause. */
void grl_linear_add_term (GrlLinear *self, int var, gint64 factor);
void grl_linear_or_at_least (GrlLinear *self, gint64 least);
int grl_linear_end_clause (GrlLinear *self);

/* Gives up after a fixed amount of work, and so alike in every run. */
GrlOutcome grl_linear_solve (GrlLinear *self);

/* After GRL_SAT. */
int grl_linear_value (const GrlLinear *self, int var);

/* After GRL_UNSAT: a list of the clauses that the proof needed. */
GArray *grl_linear_get_core (const GrlLinear *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlLinear, grl_linear_free)
