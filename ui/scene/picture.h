/* A scene and its overlays as seen through a camera: paints them, and says what lies at a pixel.
 * For one thread at a time. */
#pragma once

#include "scene/camera.h"

typedef struct
{
  gboolean dark;
  gboolean by_net;    /* metal takes a colour from its net, and keeps its layer's hatch */
  gboolean no_labels; /* notes are still shown */
  gboolean on_paper;  /* all round the world too, for print */
} GrlLook;

/* In painting order. */
typedef enum
{
  GRL_OVERLAY_FOCUS, /* what the picture is about: the conflict, or a step of its explanation */
  GRL_OVERLAY_SELECTION,
  GRL_OVERLAY_HIGHLIGHT, /* what the pointer is on, in the picture or in a list */
  GRL_OVERLAY_TOOL,
  GRL_N_OVERLAYS
} GrlOverlay;

/* What lies at a pixel. */
typedef struct
{
  gboolean on_world;
  int layer; /* of the figure, or else of the pane or plate; 0 on bare paper in a flat pane */
  double x, y;
  const GrlFigure *figure; /* or NULL; valid until the picture gets another scene or overlay */
} GrlSpot;

typedef struct _GrlPicture GrlPicture;

GrlPicture *grl_picture_new (void);
void grl_picture_free (GrlPicture *self);

/* The camera stays where it is if the new scene has the same world. Either may be NULL. */
void grl_picture_set_scene (GrlPicture *self, const GrlScene *scene);
void grl_picture_set_overlay (GrlPicture *self, GrlOverlay slot, const GrlScene *overlay);
const GrlScene *grl_picture_get_scene (const GrlPicture *self);
const GrlScene *grl_picture_get_overlay (const GrlPicture *self, GrlOverlay slot);

/* Both belong to the picture, and may be changed between one painting and the next. */
GrlCamera *grl_picture_get_camera (GrlPicture *self);
GrlLook *grl_picture_get_look (GrlPicture *self);

void grl_picture_set_size (GrlPicture *self, int width, int height);
void grl_picture_set_view (GrlPicture *self, GrlView view);

/* The part of the lowest world that the first pane shows. */
GrlRect grl_picture_part_in_view (const GrlPicture *self);

/* Frames the whole world, or `part` with some of its surroundings. */
void grl_picture_fit (GrlPicture *self);
void grl_picture_frame (GrlPicture *self, GrlRect part);

/* Frames `part` unless it is in view already, and large enough to read. */
void grl_picture_reveal (GrlPicture *self, GrlRect part);

/* Paints every figure anew, for a file. */
void grl_picture_paint (GrlPicture *self, cairo_t *cr);

/* Paints for a screen of `scale` pixels to the unit, reusing the last frame where it can. With
 * `hurry`, a scene too large to paint within a frame is stretched from the last one: then the
 * result is FALSE, and the caller should paint again without hurry once the user rests. */
gboolean grl_picture_paint_frame (GrlPicture *self, cairo_t *cr, int scale, gboolean hurry);

GrlSpot grl_picture_pick (const GrlPicture *self, double x, double y);

/* The point of one layer's world at a pixel, as `pane` sees it. For drags, which may leave their
 * pane. */
GrlSpot grl_picture_locate (const GrlPicture *self, const GrlPane *pane, int layer, double x,
                            double y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPicture, grl_picture_free)
