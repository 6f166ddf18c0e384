/* Fixes the violations of a routed design, one small window at a time. */
#pragma once

#include "design/remedy.h"

typedef struct
{
  int n_before;
  union
  {
    int n_repaired[GRL_N_REMEDIES]; /* windows that were rerouted, by what it took */
    int n_mended[GRL_N_REMEDIES];   /* deprecated */
  };
  GArray *left;         /* of GrlMarker: what is still wrong, each with a note that says why */
  GArray *kinds;        /* ints: the GrlRemedyKind of each of those */
  GArray *changed_nets; /* sorted ints */
} GrlDesignRepair;

/* Changes the design. No step adds a violation or opens a net. NULL if the budget was spent before
 * the first check was through; later, what has been repaired stays. `rules` may be NULL. */
GrlDesignRepair *grl_design_repair (GrlDesign *design, const GrlRules *rules,
                                    const GrlBudget *budget);
void grl_design_repair_free (GrlDesignRepair *self);

/* Gives the design the routing, in the nets where it differs from the old one, and the places that
 * the cells have in `problem`, which is the cutout's after any edits. `routing` may be NULL. */
void grl_cutout_apply (const GrlCutout *self, const GrlProblem *problem, const GrlRouting *routing,
                       GrlDesign *design);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlDesignRepair, grl_design_repair_free)
