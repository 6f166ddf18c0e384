/* The graph of a window of a design, whose parts are real rectangles.
 *
 * Bans and clashes hold only what no further metal could fix: shorts, spacing between conductors,
 * and cuts. A layer's sites lie on a full grid, so two wires are nearest at two of their sites, and
 * only sites and vias need clashes. The rules about merged shapes are left to the checker, which
 * the router and the formula ask as they go. */
#pragma once

#include "check/lef/inspector.h"
#include "solve/graph/graph.h"

/* Among `rules_of_kind` but never among `rules`: clashes between line ends that are likely rather
 * than certain. They steer the router, and prove nothing. */
#define GRL_ADVICE (GRL_NO_RULE + 1)

/* Two shapes of free nets that are too near before anything is routed, as in a library that breaks
 * its own rules. Metal on them that comes no nearer adds nothing to the violation, so it has no
 * clash there, and is left to the checker. */
typedef struct
{
  int layer;
  GrlBox gap;
  gint64 distance_squared;
} GrlOldViolation;

/* Gives the graph its hints, terminals and bans; the others are the last steps of the first. */
void grl_graph_add_real_contents (GrlGraph *self);
void grl_graph_add_real_bans (GrlGraph *self, const GArray *shapes);
void grl_graph_add_limits (GrlGraph *self, const GArray *shapes);

void grl_graph_foreach_real_clash (const GrlGraph *self, GrlPart part, GrlRuleMask rules,
                                   GrlClashFunc func, gpointer data);

/* The rules in force on a plane that have the trait. */
static inline GrlRuleMask
grl_graph_rules_on (const GrlGraph *self, int plane, GrlTrait trait)
{
  return self->rules_on[plane] & grl_rules_with (trait);
}

/* Whether some rule of the layer advises against the two line ends. */
gboolean grl_graph_ends_may_clash (const GrlGraph *self, int layer, GrlEndPair pair);

/* Steps through the cuts of a via, of which its box on that plane is only the hull: start with an
 * `index` of 0. */
gboolean grl_graph_next_cut (const GrlGraph *self, GrlPart via, guint *index, GrlBox *cut);

/* The first of `rules` that forbids the cuts of two vias together, or GRL_NO_RULE. */
GrlRuleId grl_graph_find_cut_clash (const GrlGraph *graph, GrlRuleMask rules, GrlPart a, GrlPart b);

/* Calls `func` on each part of the graph that has metal or a cut on `plane` touching `box`. */
typedef void (*GrlPartBoxFunc) (int part, GrlBox box, gpointer data);
void grl_graph_foreach_part_at (const GrlGraph *self, int plane, GrlBox box, GrlPartBoxFunc func,
                                gpointer data);

/* What answers for a shape of grl_problem_list_shapes. */
GrlCause grl_graph_cause_of_shape (const GrlProblem *problem, const GrlShape *shape);

/* An inspector for `problem`, which is the graph's or a part of it, and a run of it on a layout.
 * A routed shape's `item` is its part. */
GrlInspector *grl_graph_new_inspector (const GrlGraph *self, const GrlProblem *problem);
const GArray *grl_graph_inspect (const GrlGraph *self, GrlInspector *inspector,
                                 const GPtrArray *layout);

/* The same for the shapes that the inspector has been given. */
const GArray *grl_graph_run_inspector (const GrlGraph *self, GrlInspector *inspector);

/* Adds to `footings` that of a ban or a lemma which comes of the violation. */
void grl_graph_add_footing (const GrlGraph *self, const GrlDrcViolation *violation,
                            const GArray *shapes, const GArray *premises, GArray *footings);
