#include "scene/paint/painter.h"
#include "scene/sites.h"

#include <math.h>

/* Pixels from track to track, below which each would be a grey blur. */
#define LEAST_TRACK_PITCH 6
#define LEAST_VERTEX_PITCH 9

#define TRACK_STRENGTH 0.13
#define EDGE_STRENGTH 0.36
#define VERTEX_STRENGTH 0.6
#define VIA_EDGE_STRENGTH 0.09

static void
use_strength (GrlPainter *self, double strength)
{
  grl_colour_use (grl_colour_mix (grl_painter_tone (self, GRL_TONE_PAPER),
                                  grl_painter_tone (self, GRL_TONE_GREY),
                                  self->dimmed ? 0.7 * strength : strength),
                  self->cr);
}

static void
paint_track (GrlPainter *self, GrlRect track)
{
  track = grl_rect_intersection (track, self->visible);
  if (grl_rect_is_empty (track))
    return;
  if (grl_painter_is_stack (self))
    {
      cairo_matrix_transform_point (&self->matrix, &track.x0, &track.y0);
      cairo_matrix_transform_point (&self->matrix, &track.x1, &track.y1);
      cairo_move_to (self->cr, track.x0, track.y0);
      cairo_line_to (self->cr, track.x1, track.y1);
      cairo_stroke (self->cr);
      return;
    }
  grl_trace_rect (self->cr, grl_painter_snap (self, track));
  cairo_fill (self->cr);
}

static void
paint_tracks (GrlPainter *self, const GrlGrid *grid, GrlBox seen, gboolean with_jogs)
{
  const GrlLayer *layer = &grid->layers[self->layer];
  gboolean horizontal = layer->direction == GRL_HORIZONTAL, both = with_jogs && layer->two_way;

  cairo_set_line_width (self->cr, 1);
  for (int row = seen.y0; (horizontal || both) && row <= seen.y1; row++)
    if (layer->has_row[row])
      paint_track (self,
                   (GrlRect){ grid->x[0], grid->y[row], grid->x[grid->n_cols - 1], grid->y[row] });
  for (int col = seen.x0; (!horizontal || both) && col <= seen.x1; col++)
    if (layer->has_col[col])
      paint_track (self,
                   (GrlRect){ grid->x[col], grid->y[0], grid->x[col], grid->y[grid->n_rows - 1] });
}

/* With a `rise`, the vias that could stand on the vertices instead. */
static void
paint_vertices (GrlPainter *self, const GrlGrid *grid, GrlBox seen, double rise)
{
  double radius = grl_painter_pitch (self) < 4 * LEAST_VERTEX_PITCH ? 1 : 2;

  for (int row = seen.y0; row <= seen.y1; row++)
    {
      for (int col = seen.x0; col <= seen.x1; col++)
        {
          GrlSite site = { self->layer, row, col };
          GrlRect pixel = grl_painter_snap (self, grl_site_point (grid, site));

          if (!grl_grid_has_site (grid, site))
            continue;
          if (rise == 0)
            grl_trace_rect (self->cr, grl_rect_grow (pixel, radius));
          else if (grl_grid_has_site (grid, grl_site_above (site)))
            cairo_rectangle (self->cr, pixel.x0, pixel.y0 - rise, 1, rise);
        }
      cairo_fill (self->cr);
    }
}

void
grl_paint_grid (GrlPainter *self, const GrlScene *scene)
{
  const GrlGrid *grid = scene->grid;
  gboolean graph = scene->show_graph && grl_painter_pitch (self) >= LEAST_VERTEX_PITCH;
  GrlBox seen;

  if (grid == NULL || self->layer > grid->n_layers || grl_painter_pitch (self) < LEAST_TRACK_PITCH)
    return;
  seen = grl_sites_within (grid, self->visible);
  seen.x0 = MAX (seen.x0, 0);
  seen.x1 = MIN (seen.x1, grid->n_cols - 1);
  if (grid->layers[self->layer].pins_only)
    {
      use_strength (self, TRACK_STRENGTH);
      if (self->pane->layer != GRL_ALL_LAYERS && (grid->tech == NULL || graph)
          && grl_painter_pitch (self) >= LEAST_VERTEX_PITCH)
        paint_vertices (self, grid, seen, 0);
      return;
    }
  use_strength (self, graph ? EDGE_STRENGTH : TRACK_STRENGTH);
  paint_tracks (self, grid, seen, graph);
  if (!graph)
    return;
  use_strength (self, VERTEX_STRENGTH);
  paint_vertices (self, grid, seen, 0);
  if (grl_painter_is_stack (self) && grl_camera_shows (self->camera, self->pane, self->layer + 1))
    {
      grl_colour_use (grl_colour_fade (grl_painter_tone (self, GRL_TONE_GREY), VIA_EDGE_STRENGTH),
                      self->cr);
      paint_vertices (self, grid, seen,
                      self->matrix.y0
                          - grl_camera_matrix (self->camera, self->pane, self->layer + 1).y0);
    }
}
