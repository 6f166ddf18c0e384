/* What the sentence of a proof on free space and its steps both say. Each string is translated, and
 * the caller's. */
#pragma once

#include "model/proof.h"
#include "model/tech/names.h"

/* "metal2 to metal4", or the one layer's name. */
char *grl_layers_phrase (const GrlTech *tech, int bottom, int top);

/* `near` is as for grl_fixed_name_real. */
char *grl_wall_name (const GrlWall *wall, const GrlProblem *problem, GrlBox near);

/* What the gap is too narrow for: "a wire", "one more wire", or a via by its name. */
char *grl_gap_user_phrase (const GrlGap *gap, const GrlTech *tech);

/* The gap that lacks the least to take one more wire, or NULL. */
const GrlGap *grl_proof_nearest_miss (const GrlProof *proof);
