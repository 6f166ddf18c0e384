/* Where to branch: on a use of a part that other trees of the mix clash with. Of these, the one
 * that should raise the bound most on both sides, going by what it did before. */
#pragma once

#include "solve/optimize/relaxation.h"

typedef struct _GrlBranching GrlBranching;

GrlBranching *grl_branching_new (GrlMesh *mesh);
void grl_branching_free (GrlBranching *self);

/* Sets `choice` to the side to try first. Returns FALSE if all the trees of the mix go together. */
gboolean grl_branching_choose (GrlBranching *self, const GrlMix *mix, GrlChoice *choice);

/* Notes by how much a choice raised the value of the mix. */
void grl_branching_note (GrlBranching *self, GrlChoice choice, double gain);
