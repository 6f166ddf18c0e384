/* Parts: the smallest things that a routing is made of, and that a rule can forbid together. */
#pragma once

#include "model/grid.h"

typedef enum
{
  GRL_PART_METAL,    /* the site is occupied */
  GRL_PART_LOW_END,  /* a run starts here */
  GRL_PART_HIGH_END, /* a run ends here */
  GRL_PART_WIRE,     /* an edge from here to the next site of the track */
  GRL_PART_JOG,      /* an edge from here to the next track, on a two-way layer */
  GRL_PART_VIA       /* a via up from here; GRL_PART_VIA + k is one of shape k */
} GrlPartKind;

typedef struct
{
  GrlPartKind kind;
  GrlSite site;
} GrlPart;

static inline GrlPart
grl_part_line_end (GrlSite site, GrlSide side)
{
  return (GrlPart){ side == GRL_LOW ? GRL_PART_LOW_END : GRL_PART_HIGH_END, site };
}

static inline gboolean
grl_part_is_line_end (GrlPart part)
{
  return part.kind == GRL_PART_LOW_END || part.kind == GRL_PART_HIGH_END;
}

/* The way that a line end points. */
static inline GrlSide
grl_part_side (GrlPart line_end)
{
  return line_end.kind == GRL_PART_LOW_END ? GRL_LOW : GRL_HIGH;
}

static inline gboolean
grl_part_is_via (GrlPart part)
{
  return part.kind >= GRL_PART_VIA;
}

static inline gboolean
grl_part_equal (GrlPart a, GrlPart b)
{
  return a.kind == b.kind && grl_site_equal (a.site, b.site);
}
