/* A scene: figures on layers, in the coordinates of what it shows. It knows nothing of pixels,
 * views or colours, so one scene serves the window and every export, light and dark.
 *
 * An overlay is a scene too, painted over the one that it was made for. */
#pragma once

#include "gridlock.h"

typedef struct
{
  double x0, y0, x1, y1;
} GrlRect;

typedef enum
{
  GRL_OBJECT_NONE,
  GRL_OBJECT_NET,
  GRL_OBJECT_PIN,
  GRL_OBJECT_FIXED,
  GRL_OBJECT_CELL,
  GRL_OBJECT_RULE,
  GRL_OBJECT_OTHER /* the scene's maker gives the index its meaning */
} GrlObjectKind;

/* What a figure stands for. All zeros is nothing. */
typedef struct
{
  GrlObjectKind kind;
  int index;
} GrlObject;

#define GRL_NOTHING ((GrlObject){ GRL_OBJECT_NONE, 0 })

typedef enum
{
  GRL_FIGURE_RECT,
  GRL_FIGURE_DISC,      /* the ellipse that fills `at` */
  GRL_FIGURE_VIA,       /* a cut from its layer to the one above */
  GRL_FIGURE_LINE,      /* from (x0, y0) to (x1, y1) */
  GRL_FIGURE_DIMENSION, /* the same, with an arrowhead at each end */
  GRL_FIGURE_DOT,       /* marks stand at the centre of `at`, and stay legible at any zoom */
  GRL_FIGURE_RING,
  GRL_FIGURE_CROSS,
  GRL_FIGURE_TICK,
  GRL_FIGURE_LABEL, /* `text` along the longer side of `at`, at zooms where it fits */
  GRL_FIGURE_NOTE   /* `text` in a box that finds room nearby and points at `at`; always shown.
                     * Of several lines, the first is a heading. */
} GrlFigureKind;

/* What a figure means. The palette turns that into colour, hatch and outline. */
typedef enum
{
  GRL_INK_WIRE,     /* routed metal, in its layer's colour and hatch */
  GRL_INK_TERMINAL, /* pins, ports and locked wires: solid, in the layer's colour */
  GRL_INK_OBSTACLE,
  GRL_INK_OFF,   /* switched off: a dashed outline */
  GRL_INK_GHOST, /* a hint of something on another layer */
  GRL_INK_TINT,  /* a wash of the layer's colour, under the metal */
  GRL_INK_SHADE, /* a grey wash: rails and margins */
  GRL_INK_CELL,  /* a thin outline under the metal */
  GRL_INK_TEXT,
  GRL_INK_MUTED,
  GRL_INK_CONFLICT, /* on a rectangle, this and the next two are an outline just outside it */
  GRL_INK_ACCENT,
  GRL_INK_GOOD,
  GRL_INK_ZONE, /* where a rule forbids something */
  GRL_INK_RULED_OUT,
  GRL_INK_ROOM, /* where wires can get to */
  GRL_INK_HEAT, /* a tile of a map, whose `hue` is its level, from 1 to GRL_N_HEATS */
  GRL_N_INKS
} GrlInk;

#define GRL_N_HEATS 12

typedef struct
{
  GrlFigureKind kind;
  GrlInk ink;
  int layer; /* from 1, or GRL_ALL_LAYERS */
  GrlRect at;
  const char *text; /* plain text; of a figure that is no label or note, what pointing at it says */
  GrlObject object; /* only a figure that stands for something can be picked */
  GrlObject owner;  /* usually its net: it lights up with that too */
  guint8 hue;       /* unless 0, the colour of that layer in place of its own layer's */
  guint8 alone;     /* shown only where its layer has a pane or plate to itself */
} GrlFigure;

/* Figures are painted depth by depth, then layer by layer, then in the order of adding. */
typedef enum
{
  GRL_DEPTH_GROUND,
  GRL_DEPTH_METAL,
  GRL_DEPTH_VIAS,
  GRL_DEPTH_MARKS,
  GRL_DEPTH_NOTES,
  GRL_N_DEPTHS
} GrlDepth;

/* Filled in by whoever made it, and never changed once a picture holds it. */
typedef struct
{
  GrlRect bounds; /* the world that is drawn on */
  double pitch;   /* a typical distance between tracks, which sets the size of marks */
  gboolean y_up;
  double units_per_micron; /* rulers count microns; if 0, the grid's rows and columns */
  int n_layers;
  const char *layer_names[GRL_MAX_LAYERS + 1];
  guint8 layer_hues[GRL_MAX_LAYERS + 1]; /* unless 0, the `hue` that a layer's figures have */

  GrlGrid *grid;       /* whose tracks are drawn under the figures, or NULL */
  gboolean show_graph; /* with its vertices, and its vias in 3-D */
  gboolean dims;       /* of an overlay: the scene under it fades */
  gboolean is_sparse;  /* it has so little metal that notes keep off that too */

  GArray *figures[GRL_N_DEPTHS][GRL_MAX_LAYERS + 1]; /* NULL where there are none */
  GStringChunk *strings;
} GrlScene;

/* An empty world with no layers yet, and y upwards. */
GrlScene *grl_scene_new (GrlRect bounds, double pitch);

/* An empty world with the grid's layers and tracks. Rows of a clip count downwards. */
GrlScene *grl_scene_new_for_grid (const GrlGrid *grid);

/* No figures, on the world, layers and grid of `base`. */
GrlScene *grl_scene_new_overlay (const GrlScene *base);

GrlScene *grl_scene_ref (const GrlScene *self);
void grl_scene_unref (GrlScene *self);

/* Gives the new layer's number. There is room for GRL_MAX_LAYERS. */
int grl_scene_add_layer (GrlScene *self, const char *name);

/* Keeps a copy of the figure's text. */
void grl_scene_add (GrlScene *self, GrlFigure figure);

/* Steps through all figures in painting order: start with a cursor of all zeros. */
typedef struct
{
  int depth, layer;
  guint next;
} GrlSceneCursor;

const GrlFigure *grl_scene_next (const GrlScene *self, GrlSceneCursor *cursor);

/* Copies from `source` the figures of the objects, and what they own. */
void grl_scene_copy_objects (GrlScene *self, const GrlScene *source, const GrlObject *objects,
                             int n_objects);

/* Draws a line round each of them, in GRL_INK_ACCENT, GRL_INK_CONFLICT or GRL_INK_GOOD. */
void grl_scene_outline_objects (GrlScene *self, const GrlScene *source, const GrlObject *objects,
                                int n_objects, GrlInk ink);

/* What the figures cover: all of them, or those of one object. Empty if there are none. */
GrlRect grl_scene_extent (const GrlScene *self);
GrlRect grl_scene_object_extent (const GrlScene *self, GrlObject object);

/* Where an overlay's point lies: what its notes and marks cover, since its metal may run on for the
 * whole world. Without any, its extent. */
GrlRect grl_scene_focus (const GrlScene *self);

static inline gboolean
grl_object_equal (GrlObject a, GrlObject b)
{
  return a.kind == b.kind && a.index == b.index;
}

/* Nothing, for GRL_NONE. */
static inline GrlObject
grl_object_net (int net)
{
  return net == GRL_NONE ? GRL_NOTHING : (GrlObject){ GRL_OBJECT_NET, net };
}

#define GRL_RECT_EMPTY ((GrlRect){ G_MAXDOUBLE, G_MAXDOUBLE, -G_MAXDOUBLE, -G_MAXDOUBLE })

static inline GrlRect
grl_rect_from_box (GrlBox box)
{
  return (GrlRect){ box.x0, box.y0, box.x1, box.y1 };
}

static inline GrlRect
grl_rect_around (double xa, double ya, double xb, double yb)
{
  return (GrlRect){ MIN (xa, xb), MIN (ya, yb), MAX (xa, xb), MAX (ya, yb) };
}

static inline gboolean
grl_rect_is_empty (GrlRect rect)
{
  return rect.x0 > rect.x1 || rect.y0 > rect.y1;
}

static inline double
grl_rect_width (GrlRect rect)
{
  return rect.x1 - rect.x0;
}

static inline double
grl_rect_height (GrlRect rect)
{
  return rect.y1 - rect.y0;
}

static inline double
grl_rect_centre_x (GrlRect rect)
{
  return (rect.x0 + rect.x1) / 2;
}

static inline double
grl_rect_centre_y (GrlRect rect)
{
  return (rect.y0 + rect.y1) / 2;
}

static inline GrlRect
grl_rect_grow (GrlRect rect, double by)
{
  return (GrlRect){ rect.x0 - by, rect.y0 - by, rect.x1 + by, rect.y1 + by };
}

static inline GrlRect
grl_rect_union (GrlRect a, GrlRect b)
{
  return (GrlRect){ MIN (a.x0, b.x0), MIN (a.y0, b.y0), MAX (a.x1, b.x1), MAX (a.y1, b.y1) };
}

static inline GrlRect
grl_rect_intersection (GrlRect a, GrlRect b)
{
  return (GrlRect){ MAX (a.x0, b.x0), MAX (a.y0, b.y0), MIN (a.x1, b.x1), MIN (a.y1, b.y1) };
}

static inline gboolean
grl_rect_touches (GrlRect a, GrlRect b)
{
  return a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
}

static inline gboolean
grl_rect_holds (GrlRect rect, double x, double y)
{
  return x >= rect.x0 && x <= rect.x1 && y >= rect.y0 && y <= rect.y1;
}

/* `at`, with its corners in order even if the figure is a line that runs backwards. */
static inline GrlRect
grl_figure_extent (const GrlFigure *figure)
{
  return grl_rect_around (figure->at.x0, figure->at.y0, figure->at.x1, figure->at.y1);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlScene, grl_scene_unref)
