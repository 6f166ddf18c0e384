/* A violation's promise, spelt out for whoever learns from it: the violation, or a short, occurs in
 * every layout that has `present` and lacks `absent`, whatever else is drawn. */
#pragma once

#include "check/lef/drc.h"

typedef struct
{
  GArray *present; /* ints: shapes of the layout, the two that are blamed among them */
  GArray *absent;  /* of GrlPremise: boxes in which that conductor has no metal at all */
  GrlNetsNeeded nets;
} GrlPromise;

/* `shapes` and `premises` are those of the check that found the violation. */
GrlPromise grl_promise_of (const GrlDrcViolation *violation, const GArray *shapes,
                           const GArray *premises);
void grl_promise_clear (GrlPromise *self);

/* Whether `shape` is of the conductor that the premise speaks of. */
static inline gboolean
grl_premise_is_about (const GrlPremise *self, const GArray *shapes, const GrlShape *shape)
{
  return self->shape == GRL_NONE
         || grl_shapes_are_one_conductor (shape, grl_shapes_at (shapes, self->shape));
}

/* The promise of a rule that has made none: nothing changes within the halo, which by the rule's
 * own reach and sight holds all that decides the violation. */
void grl_promise_surroundings (GrlDrcViolation *violation, const GrlTechRules *tech_rules,
                               GArray *premises);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlPromise, grl_promise_clear)
