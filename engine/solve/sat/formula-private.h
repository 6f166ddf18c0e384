/* The encoding. Each part is a variable. Each vertex spells out the net that it belongs to in a
 * few bits, its colour, which edges carry along. Paths are flows, and because colours keep the nets
 * apart, all nets share the same few sets of flow variables: one for each connection that the
 * largest net needs. */
#pragma once

#include "check/lef/inspector.h"
#include "solve/graph/clash-cache.h"
#include "solve/sat/formula.h"

/* What one net has to do inside the window. */
typedef struct
{
  int net;
  GArray *groups;     /* of GrlTerminal: vertices inside that conduct to each other */
  GArray *leaks;      /* the vertices, one for each group, that conduct out of an open window */
  gboolean must_exit; /* it must reach an exit, or the edge of an open window */
  gboolean escapes;   /* it must reach the edge of an open window */
} GrlDemand;

struct _GrlFormula
{
  GrlGraph *graph;
  GrlSat *sat;
  GrlBox window;
  gboolean closed;
  GPtrArray *start;
  GArray *vertices; /* that are inside, and can have metal */
  int *literals;    /* by part; 0 for one that is not there */
  int *owners;      /* by vertex: 1 more than the net that has it in the start layout, or its pin */
  int *first_bits;  /* by vertex: where its colour starts in `bits`; 0 if it is that of its owner */
  GArray *bits;

  GHashTable *same_net; /* from a pair of places to the variable that implies it */
  guint8 *spelt_out;    /* by part, where clashes are added on demand: its own have been */
  GrlClashCache clashes;

  GArray *demands; /* of GrlDemand */
  int *colours;    /* by net; 0 for one that has no demand */
  int n_bits;      /* the last is set in the colours of nets that must exit */

  GArray *causes; /* that have a selector */
  int *selectors[GRL_N_CAUSE_KINDS];
  GArray *assumed; /* the causes of the last solve */

  /* For lazy.c. */
  GArray *footings;          /* of GrlFooting, one for each lemma */
  gboolean default_promises; /* learn as if no rule had made its own, to test that one */
  GrlInspector *whole;       /* of all the fixed metal; NULL until it is needed */
  GArray *fillers; /* causes whose being on meets a lemma, so they are held off unless asked for */
};

/* Makes it on first use. In a closed window every selector is GRL_TRUE. */
int grl_formula_selector (GrlFormula *self, GrlCauseKind kind, int index);

/* A place is what has a colour: a vertex, or a net itself. */
static inline int
grl_formula_place_of_net (const GrlFormula *self, int net)
{
  return self->graph->n_vertices + net;
}

int grl_formula_colour_bit (const GrlFormula *self, int place, int bit);

/* A variable that implies that two places have one colour. */
int grl_formula_same_net (GrlFormula *self, int a, int b);

/* The steps of building, in order: demands.c, parts.c and flows.c. */
void grl_formula_find_demands (GrlFormula *self);
gboolean grl_formula_add_parts (GrlFormula *self, const GrlBudget *budget);
gboolean grl_formula_add_connections (GrlFormula *self, const GrlBudget *budget);

/* Clauses that follow from the flows of an open window, and spare the solver a long search. */
void grl_formula_add_dead_ends (GrlFormula *self);

/* After GRL_SAT, in a window of a design: adds the clashes of the parts that clash in the model,
 * and returns whether there were any. */
gboolean grl_formula_spell_out_clashes (GrlFormula *self);

/* In lazy.c, for a window of a design. The inspector sees only `causes`, or all if that is NULL.
 * After GRL_SAT, it judges the model; returns whether that led to new clauses. */
GrlInspector *grl_formula_new_inspector (const GrlFormula *self, const GArray *causes);
gboolean grl_formula_learn_from_model (GrlFormula *self, GrlInspector *inspector);

static inline gboolean
grl_formula_holds (const GrlFormula *self, int vertex)
{
  return grl_graph_is_in (self->graph, self->window, vertex);
}

/* Whether the part lies inside with both its ends. */
gboolean grl_formula_holds_part (const GrlFormula *self, int part);
