/* Colours and hatches, for a light and a dark ground. The first seven layer colours follow Okabe
 * and Ito's set for colour-blind readers. Red is kept for conflicts. */
#pragma once

#include "scene/scene.h"

#include <cairo.h>

typedef struct
{
  double red, green, blue, alpha;
} GrlColour;

typedef enum
{
  GRL_TONE_BACKDROP,
  GRL_TONE_PAPER,
  GRL_TONE_TEXT,
  GRL_TONE_GREY,
  GRL_TONE_CONFLICT,
  GRL_TONE_ACCENT,
  GRL_TONE_GOOD,
  GRL_TONE_LAYER /* whichever the figure's layer has */
} GrlTone;

typedef enum
{
  GRL_HATCH_NONE,
  GRL_HATCH_RISING,
  GRL_HATCH_FALLING,
  GRL_HATCH_DOTS,
  GRL_HATCH_SQUARES,
  GRL_HATCH_CROSSED,
  GRL_HATCH_LAYER /* whichever the figure's layer has */
} GrlHatch;

#define GRL_HATCH_PERIOD 6 /* pixels */

/* How an ink is laid down. Strengths run from 0, the paper, to 1, the full tone. */
typedef struct
{
  GrlTone tone;
  GrlDepth depth; /* of its rectangles and discs */
  double fill, stroke;
  GrlHatch hatch;
  gboolean dashed;
  gboolean halo; /* a bold line outside the figure */
} GrlInkStyle;

const GrlInkStyle *grl_ink_get (GrlInk ink);

GrlColour grl_palette_tone (GrlTone tone, gboolean dark);
GrlColour grl_palette_layer (int layer, gboolean dark);
GrlColour grl_palette_heat (int level, gboolean dark);
GrlHatch grl_palette_layer_hatch (int layer);

/* Goes from `from` at 0 to `to` at 1. */
GrlColour grl_colour_mix (GrlColour from, GrlColour to, double share);
GrlColour grl_colour_fade (GrlColour colour, double alpha);
void grl_colour_use (GrlColour colour, cairo_t *cr);

/* A repeating pattern, made of lines for a vector surface and otherwise of pixels, `scale` to the
 * unit. */
cairo_pattern_t *grl_hatch_new (GrlHatch hatch, GrlColour ground, GrlColour lines, gboolean vector,
                                int scale);

/* A patch of a layer's metal, for a key. */
void grl_palette_paint_swatch (cairo_t *cr, int layer, GrlInk ink, int width, int height,
                               gboolean dark);
