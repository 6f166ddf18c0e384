/* The picture of the chosen cell: pointing at an access point explains it, and dragging a pin
 * extends it. */
#include "gtk/library/library-page.h"

#include "gtk/widgets/widgets.h"
#include "scene/draw/draw-access.h"

#include <math.h>

typedef struct
{
  GrlLibraryWork *work;
  GrlCellAccess *cell; /* that is shown */
  const GrlAccess *access;
  GrlShape grabbed, extension;
} View;

static View *
view_of (GrlCanvas *canvas)
{
  return g_object_get_data (G_OBJECT (canvas), "library-view");
}

static void
free_view (gpointer data)
{
  g_clear_pointer (&((View *) data)->cell, grl_cell_access_unref);
  g_free (data);
}

static const GrlScene *
scene_of (GrlCanvas *canvas)
{
  return grl_picture_get_scene (grl_canvas_get_picture (canvas));
}

static void
show_suggestion (GrlCanvas *canvas)
{
  const View *self = view_of (canvas);
  gboolean searching;
  const GrlCellAccess *better = grl_library_work_get_suggestion (self->work, &searching);
  g_autoptr (GrlScene) overlay =
      better ? grl_draw_extensions (scene_of (canvas), grl_shapes_at (better->extensions, 0),
                                    better->extensions->len, GRL_INK_GOOD)
             : NULL;

  grl_canvas_set_overlay (canvas, GRL_OVERLAY_SELECTION, overlay);
}

static void
refresh (GrlCanvas *canvas)
{
  View *self = view_of (canvas);
  const GrlAccess *access = grl_library_work_get_access (self->work);

  if (access == NULL)
    return;
  if (access != self->access)
    {
      g_autoptr (GrlScene) scene = NULL;

      g_clear_pointer (&self->cell, grl_cell_access_unref);
      self->cell = grl_cell_access_ref (grl_library_work_get_cell (self->work));
      self->access = access;
      self->grabbed.plane = 0;
      grl_canvas_set_scene (canvas, scene = grl_draw_cell_access (self->cell, access));
      grl_canvas_set_overlay (canvas, GRL_OVERLAY_HIGHLIGHT, NULL);
    }
  show_suggestion (canvas);
}

static const GrlCandidate *
find_candidate (const View *self, GrlSpot spot, double reach)
{
  const GrlCandidate *nearest = NULL;

  for (guint i = 0; spot.on_world && i < self->access->pins->len; i++)
    for (guint k = 0; k < grl_access_pin (self->access, i)->candidates->len; k++)
      {
        const GrlCandidate *candidate = grl_pin_candidate (grl_access_pin (self->access, i), k);
        double distance = hypot (candidate->at.x - spot.x, candidate->at.y - spot.y);

        if (distance < reach)
          {
            reach = distance;
            nearest = candidate;
          }
      }
  return nearest;
}

static void
on_pointed (GrlCanvas *canvas)
{
  const View *self = view_of (canvas);
  const GrlCandidate *candidate =
      self->access && self->grabbed.plane == 0
          ? find_candidate (self, grl_canvas_get_spot (canvas), scene_of (canvas)->pitch / 2)
          : NULL;
  g_autoptr (GrlScene) overlay =
      candidate ? grl_draw_candidate (scene_of (canvas), self->cell, candidate) : NULL;

  grl_canvas_set_overlay (canvas, GRL_OVERLAY_HIGHLIGHT, overlay);
}

static gboolean
on_grabbed (GrlCanvas *canvas)
{
  View *self = view_of (canvas);
  const GrlFigure *figure = grl_canvas_get_spot (canvas).figure;

  if (figure == NULL || figure->object.kind != GRL_OBJECT_PIN || figure->kind == GRL_FIGURE_VIA)
    return FALSE;
  self->extension = self->grabbed =
      grl_extension_new (figure->object.index, GRL_METAL_PLANE (figure->layer),
                         (GrlBox){ (int) figure->at.x0, (int) figure->at.y0, (int) figure->at.x1,
                                   (int) figure->at.y1 });
  return TRUE;
}

static int
snap (double coordinate, double low, double high, int grid)
{
  return grid * (int) lround (CLAMP (coordinate, low, high) / grid);
}

/* The rectangle grows towards the pointer, along the axis on which that is further out. */
static void
on_dragged (GrlCanvas *canvas)
{
  View *self = view_of (canvas);
  GrlRect world = scene_of (canvas)->bounds;
  int grid = self->cell->library->tech->grid;
  GrlBox box = self->grabbed.box, pointer;
  g_autoptr (GrlScene) overlay = NULL;
  GrlPoint gaps;
  GrlSpot spot;

  if (self->grabbed.plane == 0)
    return;
  spot = grl_canvas_locate (canvas, GRL_PLANE_LAYER (self->grabbed.plane));
  pointer = grl_box_at ((GrlPoint){ snap (spot.x, world.x0, world.x1, grid),
                                    snap (spot.y, world.y0, world.y1, grid) });
  gaps = grl_box_gaps (box, pointer);
  self->extension.box =
      grl_box_union (box, gaps.x > gaps.y ? (GrlBox){ pointer.x0, box.y0, pointer.x0, box.y1 }
                                          : (GrlBox){ box.x0, pointer.y0, box.x1, pointer.y0 });
  overlay = grl_draw_extensions (
      scene_of (canvas), &self->extension, 1,
      grl_extension_check (self->cell, &self->extension, NULL) ? GRL_INK_ACCENT : GRL_INK_CONFLICT);
  grl_canvas_set_overlay (canvas, GRL_OVERLAY_TOOL, overlay);
}

static void
on_released (GrlCanvas *canvas)
{
  View *self = view_of (canvas);
  GrlWindow *window = grl_window_of (canvas);
  g_autoptr (GError) error = NULL;

  grl_canvas_set_overlay (canvas, GRL_OVERLAY_TOOL, NULL);
  if (self->grabbed.plane != 0 && !grl_box_equal (self->grabbed.box, self->extension.box)
      && !grl_library_work_extend (self->work, self->extension, &error))
    grl_workspace_notify (grl_window_get_workspace (window), error->message);
  self->grabbed.plane = 0;
}

void
grl_library_canvas_attach (GrlCanvas *canvas, GrlLibraryWork *work)
{
  g_object_set_data_full (G_OBJECT (canvas), "library-view",
                          g_memdup2 (&(View){ work }, sizeof (View)), free_view);
  grl_widget_watch (canvas, work, "changed", refresh);
  g_signal_connect (canvas, "pointed", G_CALLBACK (on_pointed), NULL);
  g_signal_connect (canvas, "grabbed", G_CALLBACK (on_grabbed), NULL);
  g_signal_connect (canvas, "dragged", G_CALLBACK (on_dragged), NULL);
  g_signal_connect (canvas, "dropped", G_CALLBACK (on_released), NULL);
  g_signal_connect (canvas, "clicked", G_CALLBACK (on_released), NULL);
}
