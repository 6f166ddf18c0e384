/* Metal keeps the layer's spacing from other metal, or an obstruction's own from that. */
#include "check/lef/drc-plane.h"

static void
check (GrlPlane *self)
{
  grl_plane_check_own_spacing (self, TRUE);
}

static int
spacing (const GrlLayerRules *rules, GrlFacing facing)
{
  return rules->spacing;
}

static GrlSidesNeeded
sides (const GrlLayerRules *rules)
{
  return GRL_SIDES_FACING;
}

const GrlCheck grl_check_spacing = { check, spacing, sides, .among_fixed = TRUE };
