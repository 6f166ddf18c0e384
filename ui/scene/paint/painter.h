/* What the painting code shares. Private to ui/scene. */
#pragma once

#include "scene/palette.h"
#include "scene/picture.h"

#include <pango/pangocairo.h>

/* Laid-out texts and hatch tiles, which are costly to make and are kept from frame to frame. */
typedef struct
{
  PangoContext *context;
  GHashTable *layouts, *hatches;
} GrlKit;

void grl_kit_init (GrlKit *self);
void grl_kit_clear (GrlKit *self);

typedef enum
{
  GRL_TEXT_PLAIN,
  GRL_TEXT_BOLD,
  GRL_TEXT_HEADED /* wrapped to the width of a note, with its first line bold */
} GrlTextStyle;

/* Valid until the kit lays out another text. */
typedef struct
{
  PangoLayout *layout;
  int width, height;
} GrlText;

GrlText grl_kit_text (GrlKit *self, const char *text, int size, GrlTextStyle style);

/* The kit owns the pattern. A `scale` of 0 asks for one that suits a vector surface. */
cairo_pattern_t *grl_kit_hatch (GrlKit *self, GrlHatch hatch, GrlColour ground, GrlColour lines,
                                int scale);

/* The state of painting one pane. Cairo's user space is always in pixels. */
typedef struct
{
  cairo_t *cr;
  GrlKit *kit;
  int device_scale; /* 0 on a vector surface */
  GrlLook look;
  const GrlCamera *camera;
  const GrlPane *pane;
  GrlRect clip; /* the pixels that need painting */
  gboolean dimmed;

  /* Of the layer at hand. */
  int layer;
  cairo_matrix_t matrix;
  GrlRect visible; /* the part of the world that can reach `clip` */
} GrlPainter;

void grl_painter_enter_layer (GrlPainter *self, int layer);
void grl_painter_clip (GrlPainter *self, GrlRect pixels);

static inline gboolean
grl_painter_is_stack (const GrlPainter *self)
{
  return self->camera->view == GRL_VIEW_STACK;
}

/* A plate of the stack is as good as a pane of its own, but for hints. */
static inline gboolean
grl_painter_has_room_for (const GrlPainter *self, const GrlFigure *figure)
{
  return !figure->alone || self->pane->layer != GRL_ALL_LAYERS
         || (grl_painter_is_stack (self) && figure->ink != GRL_INK_GHOST);
}

static inline GrlColour
grl_look_backdrop (const GrlLook *self)
{
  return grl_palette_tone (self->on_paper ? GRL_TONE_PAPER : GRL_TONE_BACKDROP, self->dark);
}

/* Pixels from track to track. */
static inline double
grl_painter_pitch (const GrlPainter *self)
{
  return self->camera->scale * self->camera->pitch;
}

static inline GrlColour
grl_painter_tone (const GrlPainter *self, GrlTone tone)
{
  return grl_palette_tone (tone, self->look.dark);
}

/* The full colour of a figure, and a colour as it shows while the painter is dimmed. */
GrlColour grl_painter_colour (const GrlPainter *self, const GrlFigure *figure);
GrlColour grl_painter_dim (const GrlPainter *self, GrlColour colour);

/* Of black and white, the one that reads better on `ground`. */
GrlColour grl_colour_on (GrlColour ground);

/* Paths: of a rectangle in pixels, the same with round corners, and of a rectangle of the world. */
void grl_trace_rect (cairo_t *cr, GrlRect rect);
void grl_trace_rounded (cairo_t *cr, GrlRect rect, double radius);
void grl_painter_trace_quad (GrlPainter *self, GrlRect rect);

/* The whole pixels of a rectangle of the world. Equal widths stay equal, centred on their track. */
GrlRect grl_painter_snap (const GrlPainter *self, GrlRect rect);

/* `align` is the share of the text's width that lies left of x; y is its middle. */
void grl_painter_write (GrlPainter *self, GrlText text, double x, double y, double align,
                        GrlColour colour);

/* paint-figure.c */
void grl_paint_figure (GrlPainter *self, const GrlFigure *figure);

/* paint-via.c: a via as one of its two layers sees it, and as a pillar of the stack. */
void grl_paint_via_glyph (GrlPainter *self, GrlRect pixels, GrlColour colour, gboolean leads_up);
void grl_paint_via (GrlPainter *self, const GrlFigure *via);
void grl_paint_pillar (GrlPainter *self, const GrlFigure *via);

/* paint-grid.c: the tracks of the layer at hand, and its graph if the scene shows that. */
void grl_paint_grid (GrlPainter *self, const GrlScene *scene);

/* paint-scene.c: all but the notes. An overlay has no paper or tracks of its own. */
void grl_paint_scene (GrlPainter *self, const GrlScene *scene, gboolean is_overlay);

/* paint-notes.c: the notes of several scenes, which keep clear of each other. */
void grl_paint_notes (GrlPainter *self, const GrlScene *const *scenes, int n_scenes);

/* paint-frame.c: what stands round a pane's drawing. */
void grl_paint_frame (GrlPainter *self, const GrlScene *scene);

/* pane-cache.c: the last pixels of the scene in one pane. All zeros is an empty cache. */
typedef struct
{
  cairo_surface_t *front, *back;
  cairo_matrix_t matrix; /* from the lowest world to `front` */
  GrlPainter painted_by;
  GrlCamera camera;
  int pane_layer;
  gboolean is_slow;
} GrlPaneCache;

void grl_pane_cache_clear (GrlPaneCache *self);

/* Has the pixels painted again, as after a change of scene. */
void grl_pane_cache_forget (GrlPaneCache *self);

/* Returns FALSE if it painted only a stretched draft. */
gboolean grl_pane_cache_paint (GrlPaneCache *self, GrlPainter *painter, const GrlScene *scene,
                               gboolean hurry);
