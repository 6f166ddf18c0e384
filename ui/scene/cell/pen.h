/* What the drawings on a cell's sheet share. Each works out its own size from its labels, so that
 * they cannot collide, and is then scaled to its panel. */
#pragma once

#include "cell/explain/cell-steps.h"
#include "scene/paint/painter.h"

#define GRL_PEN_TEXT 12
#define GRL_PEN_SMALL_TEXT 10

typedef struct
{
  cairo_t *cr;
  GrlKit kit;
  gboolean dark;
} GrlPen;

static inline GrlColour
grl_pen_tone (const GrlPen *self, GrlTone tone)
{
  return grl_palette_tone (tone, self->dark);
}

/* A colour of the layers, at a strength from 0, the paper, to 1. */
GrlColour grl_pen_hue (const GrlPen *self, int hue, double strength);

/* A name is cut short if it is long. `align` is 0 for text that starts at `x`, and 1 for text that
 * ends there; `y` is its middle. */
double grl_pen_measure (GrlPen *self, const char *name, int size);
void grl_pen_write (GrlPen *self, const char *name, int size, double x, double y, double align,
                    GrlColour colour);

void grl_pen_line (GrlPen *self, GrlRect ends, double width, GrlColour colour);
void grl_pen_box (GrlPen *self, GrlRect box, GrlColour fill, GrlColour outline);

/* Moves and scales so that a drawing of this size, from the origin, is centred in the panel. */
void grl_pen_fit (GrlPen *self, GrlRect panel, double width, double height);

/* The drawings. `reached` is the kind of the step on show, which decides how much they tell yet. */
void grl_paint_schematic (GrlPen *pen, GrlRect panel, const GrlSynthesis *result);
void grl_paint_diffusion_graph (GrlPen *pen, GrlRect panel, const GrlSynthesis *result,
                                GrlCellStepKind reached);
void grl_paint_strip (GrlPen *pen, GrlRect panel, const GrlSynthesis *result,
                      GrlCellStepKind reached);

/* Each chain has one colour, in the graph and in the strip. */
GrlColour grl_pen_chain_colour (const GrlPen *self, const GrlCellSteps *steps, int gate);
