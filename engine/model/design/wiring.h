/* The wiring of a net, as DEF gives it. */
#pragma once

#include "model/tech/tech.h"

typedef struct
{
  const char *name;
  int width[GRL_MAX_LAYERS + 1], spacing[GRL_MAX_LAYERS + 1]; /* 0 where the layer's own holds */
  gboolean hard_spacing;            /* without it, `spacing` is only a preference */
  int n_vias, vias[GRL_MAX_LAYERS]; /* of the technology: the first that it has for each cut */
} GrlNonDefaultRule;

typedef enum
{
  GRL_SEGMENT_WIRE, /* along its centre line */
  GRL_SEGMENT_VIA,  /* at `from` */
  GRL_SEGMENT_PATCH /* a rectangle from corner to corner */
} GrlSegmentKind;

typedef struct
{
  GrlSegmentKind kind;
  int plane;         /* of a wire or a patch */
  GrlPoint from, to; /* low end first */
  int width, extension_from, extension_to;
  union
  {
    int via;        /* among the technology's */
    gboolean rough; /* of a patch: as in GrlShape */
  };
  GrlOrient orient;
  int mask;                      /* DEF's colour, or 0 */
  const GrlNonDefaultRule *rule; /* or NULL */
  gboolean special;              /* it stands in SPECIALNETS */
  gboolean locked;               /* special, FIXED or COVER: no router may move it */
} GrlSegment;

static inline GArray *
grl_segments_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (GrlSegment));
}

static inline GrlSegment *
grl_segments_at (const GArray *segments, guint i)
{
  return &g_array_index (segments, GrlSegment, i);
}

/* The width of a wire under `rule`, which may be NULL. */
int grl_wire_width (const GrlTech *tech, const GrlNonDefaultRule *rule, int layer);

/* A signal wire, which reaches past its ends by half its width. */
GrlSegment grl_segment_wire (const GrlTech *tech, const GrlNonDefaultRule *rule, int layer,
                             GrlPoint from, GrlPoint to);
GrlSegment grl_segment_via (const GrlNonDefaultRule *rule, int via, GrlPoint at);

/* Appends the segment's rectangles, as shapes of `net` with `item` for their item. */
void grl_segment_add_shapes (const GrlSegment *self, const GrlTech *tech, int net, int item,
                             GArray *shapes);
