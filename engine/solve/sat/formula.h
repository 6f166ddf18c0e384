/* A window of a graph as a SAT formula.
 *
 * An open window is a relaxation: outside it, anything may happen. So what it refutes is refuted
 * for the whole graph; and if it covers the graph, it is exact. Each net, pin, obstacle and rule
 * has a selector, so one solver serves every subset of them.
 *
 * A closed window is a restriction: outside it, a layout stays as it is. So what it finds fixes
 * that layout. */
#pragma once

#include "solve/graph/layout.h"
#include "solve/sat/sat.h"

typedef struct _GrlFormula GrlFormula;

typedef struct
{
  GrlBox window;          /* columns and rows */
  const GPtrArray *start; /* a layout that the solver tries first, or NULL */
  gboolean closed;        /* then every net has a route in `start` */
  GArray *record;         /* if not NULL, receives the clauses, as with grl_sat_record */
} GrlFormulaPlan;

/* NULL if the budget was spent first. */
GrlFormula *grl_formula_new (const GrlGraph *graph, const GrlFormulaPlan *plan,
                             const GrlBudget *budget);
void grl_formula_free (GrlFormula *self);

/* Solves with only `causes` present, or with all of them if that is NULL. In a window of a design
 * it also has the checker judge each model, and adds clauses until one passes. */
GrlOutcome grl_formula_solve (GrlFormula *self, const GArray *causes, int max_conflicts,
                              const GrlBudget *budget);

/* After GRL_UNSAT: the causes that the proof needed. */
GArray *grl_formula_get_core (GrlFormula *self);

/* After GRL_SAT, unless the window is open and smaller than the graph: the edges of the nets in the
 * window, for grl_router_adopt. */
GPtrArray *grl_formula_get_layout (GrlFormula *self);

/* For callers with clauses or assumptions of their own. A part that cannot be there is GRL_FALSE;
 * a cause that the window has nothing to do with has the selector GRL_TRUE. */
GrlSat *grl_formula_get_sat (GrlFormula *self);
int grl_formula_get_literal (const GrlFormula *self, int part);
int grl_formula_get_selector (const GrlFormula *self, GrlCause cause);

/* What it was made of, and all the causes that have a selector. */
const GrlGraph *grl_formula_get_graph (const GrlFormula *self);
GrlBox grl_formula_get_window (const GrlFormula *self);
const GArray *grl_formula_get_causes (const GrlFormula *self);

/* Whether it has learnt from the checker, and so knows more than the graph does. */
gboolean grl_formula_has_lemmas (const GrlFormula *self);

/* A GrlFooting for each lemma. */
const GArray *grl_formula_get_footings (const GrlFormula *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlFormula, grl_formula_free)
