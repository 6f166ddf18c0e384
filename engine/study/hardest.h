/* The hardest clips of a design, by Han, Kahng and Lee's pin cost. */
#pragma once

#include "model/design/design.h"
#include "study/study.h"

#define GRL_HARDEST_CLIPS 20
#define GRL_CLIP_PITCHES 10 /* the side of a clip, in pitches of the lowest layer */

typedef struct
{
  GrlBox box;
  double pin_cost;
} GrlTile;

/* Of signal pins, each an array of GrlBox: 1 for each, more for a small one, and more for each pair
 * that is close. The paper's θ is one square pitch for areas, and a third of one for spacings. */
double grl_pin_cost (const GPtrArray *pins, int pitch);

/* An array of GrlTile, hardest first: squares of this side that tile the die and hold a pin. */
GArray *grl_design_rank_tiles (const GrlDesign *design, int side);

/* Reads a design's files, and adds its `count` hardest clips. Their side is in microns; 0 chooses.
 */
gboolean grl_study_add_hardest (GrlStudy *self, const char *const *paths, int count, double side,
                                GError **error);

/* The window of a clip that has files and a box, before any edit. */
GrlProblem *grl_study_cut_again (const GrlStudyClip *clip, GError **error);
