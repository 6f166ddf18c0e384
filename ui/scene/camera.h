/* Where a scene falls on the screen. In every view a layer is an affine image of the world, so
 * painting and picking are the same in all three. */
#pragma once

#include "scene/scene.h"

#include <cairo.h>

typedef enum
{
  GRL_VIEW_LAYERS, /* side by side, with linked pan and zoom */
  GRL_VIEW_FLAT,
  GRL_VIEW_STACK /* exploded, in three dimensions */
} GrlView;

/* "layers", "flat" or "3d". */
const char *grl_view_name (GrlView view);
gboolean grl_view_from_name (const char *name, GrlView *view);

/* In pixels. */
typedef struct
{
  int layer;     /* or GRL_ALL_LAYERS */
  GrlRect frame; /* with its heading and rulers */
  GrlRect area;  /* the drawing alone */
} GrlPane;

#define GRL_MAX_PANES (GRL_MAX_LAYERS + 1)
#define GRL_LAYER_BIT(layer) ((guint64) 1 << (layer))

/* A plain value. After a change to the first group of fields, call grl_camera_arrange. */
typedef struct
{
  GrlView view;
  int width, height;
  double text_size;
  guint64 hidden; /* layers, one bit each */
  guint64 folded; /* likewise: those that the picture has no use for just now */
  GrlRect bounds;
  double pitch;
  gboolean y_up;
  int n_layers;

  double scale;              /* pixels to the unit */
  double centre_u, centre_v; /* the point in the middle of each pane, after projection */
  double azimuth, elevation; /* of the stack */
  GrlRect framed; /* kept in view through changes of size; empty once the user has moved */

  int n_panes;
  GrlPane panes[GRL_MAX_PANES];
} GrlCamera;

void grl_camera_init (GrlCamera *self);
void grl_camera_arrange (GrlCamera *self);

/* Makes this part of the world fill the panes. */
void grl_camera_frame (GrlCamera *self, GrlRect part);

/* Shows what another camera on the same world shows. */
void grl_camera_look_as (GrlCamera *self, const GrlCamera *model);

/* These take pixels. The point under (x, y) stays where it is in a zoom. */
void grl_camera_pan (GrlCamera *self, double dx, double dy);
void grl_camera_zoom (GrlCamera *self, double factor, double x, double y);
void grl_camera_zoom_to_box (GrlCamera *self, GrlRect box);
void grl_camera_turn (GrlCamera *self, double dx, double dy);

/* The pane whose frame holds the pixel, or else the first. */
const GrlPane *grl_camera_pane_at (const GrlCamera *self, double x, double y);

gboolean grl_camera_shows (const GrlCamera *self, const GrlPane *pane, int layer);

/* The lowest layer that the pane shows, or 0. */
int grl_camera_lowest_layer (const GrlCamera *self, const GrlPane *pane);

/* From the world of `layer` to pixels. Its offset is a whole number of pixels. */
cairo_matrix_t grl_camera_matrix (const GrlCamera *self, const GrlPane *pane, int layer);

/* The smallest rectangle that holds the image of `rect`. */
GrlRect grl_rect_transform (GrlRect rect, const cairo_matrix_t *matrix);
