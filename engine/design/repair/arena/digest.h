/* A design's rules and habits in the round terms by which repair steers. They prove nothing: the
 * checker has the last word on all that is drawn by them. */
#pragma once

#include "model/design/design.h"
#include "model/tech/lef-rule.h"

#define GRL_N_VIA_CHOICES 4
#define GRL_N_EXTENSIONS 3

typedef struct
{
  int type;
  GrlBox pads[2], cut; /* about its origin; the lower pad first */
} GrlViaChoice;

/* The gaps along the tracks at which two line ends clash; none if `low` is above `high`. */
typedef struct
{
  int low, high;
} GrlGapRange;

typedef struct
{
  gboolean horizontal, may_jog, may_leave_tracks, wide_obstructions;
  int width, jog_width, pitch, space;
  gint64 area;
  int pad_reach; /* from a via's centre to the line end that its usual pad makes */
  int shortfall; /* how much longer a bare pad must be for the least area */

  /* The lengths by which search thinks of extending a line end, the least first. */
  int extensions[GRL_N_EXTENSIONS];

  /* By the distance across the tracks, from 0 for ends on one track up to `end_reach`, which is 0
   * if no rule speaks of line ends. */
  int end_reach;
  GrlGapRange *facing, *alike;

  /* Of the cut above. */
  int cut_space, n_vias;
  GrlViaChoice vias[GRL_N_VIA_CHOICES];
} GrlLayerDigest;

typedef struct
{
  const GrlTech *tech;
  GrlTechRules *rules;
  int pitch;                 /* in which regions and costs are measured */
  int step;                  /* new metal keeps to multiples of this */
  int used_bottom, used_top; /* the layers on which signals have wires */
  GrlLayerDigest layers[GRL_MAX_LAYERS + 1];
} GrlDigest;

GrlDigest *grl_digest_new (const GrlDesign *design);
void grl_digest_free (GrlDigest *self);

/* `aside` is negative for ends that overlap across the tracks. */
static inline GrlGapRange
grl_digest_end_gaps (const GrlLayerDigest *self, gboolean facing, int aside)
{
  if (aside >= self->end_reach || self->end_reach == 0)
    return (GrlGapRange){ 1, 0 };
  return (facing ? self->facing : self->alike)[MAX (aside, 0)];
}

/* With x along the layer's tracks; and back. */
static inline GrlBox
grl_digest_lying (const GrlLayerDigest *self, GrlBox box)
{
  return self->horizontal ? box : grl_box_transpose (box);
}

static inline int
grl_digest_round_up (const GrlDigest *self, int length)
{
  return length + (self->step - length % self->step) % self->step;
}

static inline int
grl_digest_round_down (const GrlDigest *self, int length)
{
  return -grl_digest_round_up (self, -length);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlDigest, grl_digest_free)
