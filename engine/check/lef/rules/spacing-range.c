/* Metal whose width lies in a range keeps that range's spacing from other nets. */
#include "check/lef/drc-plane.h"

static int
spacing (const GrlLayerRules *rules, GrlFacing facing)
{
  int most = 0;

  for (int i = 0; i < rules->n_ranges && !facing.within_net; i++)
    {
      GrlRangeRule range = rules->ranges[i];

      if ((range.min_width <= facing.width_a && facing.width_a <= range.max_width)
          || (range.min_width <= facing.width_b && facing.width_b <= range.max_width))
        most = MAX (most, range.space);
    }
  return most;
}

/* Both more metal and less can take a side out of the range. */
static GrlSidesNeeded
sides (const GrlLayerRules *rules)
{
  return GRL_SIDES_EXACTLY;
}

const GrlCheck grl_check_spacing_range = { .spacing = spacing, .sides = sides };
