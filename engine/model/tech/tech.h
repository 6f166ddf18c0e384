/* A technology: its routing layers with their tracks, its vias, and its design rules. Lengths are
 * in database units, `rules.units` to the micron. */
#pragma once

#include "base/text.h"
#include "model/problem.h"
#include "model/tech/tech-rules.h"

typedef struct
{
  int start, step, count;
} GrlTrackSet;

typedef struct
{
  char *name, *cut_name; /* the cut above it; NULL if there is none */
  GrlDirection direction;
  int width;
  int pitch[2], offset[2]; /* of the tracks that run in each GrlDirection */
  GArray *tracks[2];       /* of GrlTrackSet, likewise */
  gboolean backside;       /* it lies under the devices */
  int wrong_way_width;     /* of wires that run against `direction`; 0 if that is `width` */
} GrlTechLayer;

typedef struct
{
  char *name;
  int layer;      /* the lower routing layer; 0 if it does not join two */
  GArray *shapes; /* of GrlShape, about its origin */
  gboolean is_default;
  gboolean in_design; /* the DEF defines it, not the LEF */
} GrlViaType;

/* What the user's router may do. All zeros set no limit. */
typedef struct
{
  int bottom, top; /* no wire or via lies outside these, but to reach a pin below `bottom` */
} GrlRouterLimits;

/* Filled in by whoever made it, and never changed once it has been handed on. */
struct _GrlTech
{
  int n_layers;
  int grid; /* new metal keeps to multiples of this */
  GrlTechLayer layers[GRL_MAX_LAYERS + 1];
  GPtrArray *vias; /* of GrlViaType */
  union
  {
    GrlTechRules rules;
    GrlTechRules deck; /* deprecated */
  };
  GPtrArray *unmodelled; /* of strings: "MASK on M8" */
  GrlRouterLimits router;

  /* Of GrlShape, in threes: the lower pad, cut and upper pad of the least vias that the LEF lets a
   * router generate. Proofs allow for them. A window has them among its surroundings. */
  GArray *generated;
};

GrlTech *grl_tech_new (int units);
GrlTech *grl_tech_ref (const GrlTech *self);
void grl_tech_unref (GrlTech *self);

/* Adds a via without shapes, which the technology owns. */
GrlViaType *grl_tech_add_via (GrlTech *self, const char *name);

/* Works out the via's layer, once it has its shapes. */
void grl_via_type_finish (GrlViaType *self);

/* The box around the via's shapes on one plane. */
GrlBox grl_via_type_box (const GrlViaType *self, int plane);

/* Whether it joins wires that end at its origin on `layer` and on the one above. */
gboolean grl_via_type_leads_up (const GrlViaType *self, int layer);

/* NULL for a plane that the technology lacks. */
const char *grl_tech_plane_name (const GrlTech *self, int plane);

/* The plane of this name, or 0. */
int grl_tech_find_plane (const GrlTech *self, const char *name);

/* Adds to a list of ints the coordinates, from `low` to `high`, of a layer's tracks that run in
 * `direction`. They may repeat, and come in any order. */
void grl_tech_list_tracks (const GrlTech *self, int layer, GrlDirection direction, int low,
                           int high, GArray *coordinates);
gboolean grl_tech_is_on_track (const GrlTech *self, int layer, GrlDirection direction,
                               int coordinate);

/* The highest layer of the front side. Those of the back side are numbered after it. */
static inline int
grl_tech_top_front_layer (const GrlTech *self)
{
  int layer = self->n_layers;

  while (layer > 1 && self->layers[layer].backside && !self->layers[1].backside)
    layer--;
  return layer;
}

/* The width of a layer's wires that run in `direction`. */
static inline int
grl_tech_wire_width (const GrlTech *self, int layer, GrlDirection direction)
{
  const GrlTechLayer *own = &self->layers[layer];

  return direction == own->direction ? own->width : MAX (own->width, own->wrong_way_width);
}

/* Whether a centre line runs against the layer's direction. A point does not. */
static inline gboolean
grl_tech_is_wrong_way (const GrlTech *self, int layer, GrlBox line)
{
  return self->layers[layer].direction == GRL_HORIZONTAL ? line.y1 > line.y0 : line.x1 > line.x0;
}

/* The distance between a layer's tracks in its own direction. */
static inline int
grl_tech_pitch (const GrlTech *self, int layer)
{
  return self->layers[layer].pitch[self->layers[layer].direction];
}

static inline const GrlViaType *
grl_tech_via (const GrlTech *self, int i)
{
  return (const GrlViaType *) g_ptr_array_index (self->vias, i);
}

static inline double
grl_tech_microns (const GrlTech *self, gint64 length)
{
  return (double) length / self->rules.units;
}

/* A length in microns, as text. */
static inline GrlNumberText
grl_tech_length (const GrlTech *self, gint64 length)
{
  return grl_number (grl_tech_microns (self, length));
}

/* A grid of the technology's lowest layers, with the coordinates in two sorted lists of ints. Every
 * layer has every site, may be routed both ways, and has no via yet. */
GrlGrid *grl_tech_new_grid (const GrlTech *self, int n_layers, const GArray *xs, const GArray *ys,
                            GError **error);

/* A problem that holds nothing but the technology's layers and rules, for edits of those rules. */
GrlProblem *grl_tech_blank_problem (const GrlTech *self);

/* "x0,y0,x1,y1" in microns, as --box takes it. */
char *grl_box_to_microns (GrlBox box, const GrlTech *tech);
gboolean grl_box_from_microns (const char *text, const GrlTech *tech, GrlBox *box, GError **error);

/* Microns to units; FALSE if the result would be out of range. */
gboolean grl_tech_from_microns (const GrlTech *self, double microns, int *length);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlTech, grl_tech_unref)
