/* Other conductors keep from a net the spacing that its non-default rule gives. */
#include "check/lef/drc-plane.h"

static void
check (GrlPlane *self)
{
  grl_plane_check_own_spacing (self, FALSE);
}

const GrlCheck grl_check_non_default = { check };
