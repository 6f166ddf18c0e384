#include "cell/scaling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static double
width_of (const GrlCellLayout *layout)
{
  return layout->placement.width;
}

static double
area_of (const GrlCellLayout *layout)
{
  return 1e-6 * layout->placement.width * grl_cell_spec_get (layout->spec, GRL_OPTION_CPP)
         * grl_cell_spec_get (layout->spec, GRL_OPTION_HEIGHT);
}

static double
metal_of (const GrlCellLayout *layout)
{
  double nm = 0;

  for (int i = 0; i < grl_routing_n_wires (layout->routing); i++)
    {
      GrlRun run = grl_routing_wire (layout->routing, i)->run;

      nm += grl_frame_length (&layout->frame, run)
            * (run.layer == GRL_LAYER_M1 ? grl_cell_spec_get (layout->spec, GRL_OPTION_TRACK_PITCH)
                                         : grl_cell_spec_get (layout->spec, GRL_OPTION_CPP) / 2.0);
    }
  return round (nm) / 1000;
}

static double
tracks_of (const GrlCellLayout *layout)
{
  return layout->m2_tracks;
}

const GrlCellMeasure grl_cell_measures[GRL_N_CELL_MEASURES] = {
  { "width", N_ ("Width (CPP)"), width_of, TRUE },
  { "area", N_ ("Area (µm²)"), area_of },
  { "metal", N_ ("Metal (µm)"), metal_of },
  { "m2_tracks", N_ ("M2 tracks"), tracks_of, TRUE },
};
