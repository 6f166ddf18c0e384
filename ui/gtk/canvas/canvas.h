/* Shows a picture, and lets the user move about in it. It knows nothing of what the scene means. */
#pragma once

#include "scene/picture.h"

#include <adwaita.h>

/* Properties: "view" (the name of a GrlView), "by-net", "labels" and "large-text".
 * Actions: canvas.fit, canvas.zoom-in and canvas.zoom-out.
 *
 * Signals, none with arguments; grl_canvas_get_pointer says where and how:
 *   "moved"      the user has panned, zoomed or turned the picture
 *   "painting"   a frame is about to be painted: the picture may be given a scene that suits it
 *   "pointed"    the pointer has moved or left, or the picture has moved under it
 *   "grabbed"    the primary button went down. A handler returns TRUE to have the drag, which
 *                otherwise pans, or turns the stack
 *   "dragged"    a drag that a handler has taken goes on
 *   "dropped"    and has ended
 *   "clicked"    the button came up where it went down, in place of "dropped"
 *   "inspected"  a double click, or a click of the secondary button */
#define GRL_TYPE_CANVAS (grl_canvas_get_type ())
G_DECLARE_FINAL_TYPE (GrlCanvas, grl_canvas, GRL, CANVAS, GtkWidget)

/* In the widget's pixels. */
typedef struct
{
  gboolean inside;
  double x, y;
  double grab_x, grab_y; /* where the last drag began */
  GdkModifierType modifiers;
} GrlPointer;

GtkWidget *grl_canvas_new (void);

/* Takes the view and the look from `model`, from now on: another canvas. */
void grl_canvas_follow (GrlCanvas *self, gpointer model);

/* A canvas that is kept flat follows no other view, and the window offers none for it. */
void grl_canvas_keep_flat (GrlCanvas *self);
gboolean grl_canvas_is_kept_flat (GrlCanvas *self);

/* The canvas owns the picture. After changing it directly, call gtk_widget_queue_draw. */
GrlPicture *grl_canvas_get_picture (GrlCanvas *self);

void grl_canvas_set_scene (GrlCanvas *self, const GrlScene *scene);
void grl_canvas_set_overlay (GrlCanvas *self, GrlOverlay slot, const GrlScene *overlay);

/* Brings a part of the scene into view, unless it can be read already. */
void grl_canvas_reveal (GrlCanvas *self, GrlRect part);

const GrlPointer *grl_canvas_get_pointer (GrlCanvas *self);

/* What lies under the pointer. */
GrlSpot grl_canvas_get_spot (GrlCanvas *self);

/* The point of `layer` under the pointer, in the pane where the drag began. */
GrlSpot grl_canvas_locate (GrlCanvas *self, int layer);

/* The pixels of a rectangle on a layer, for a popover to point at. */
GdkRectangle grl_canvas_get_pixels (GrlCanvas *self, int layer, GrlRect part);
