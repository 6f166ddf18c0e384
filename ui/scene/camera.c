#include "scene/camera.h"

#include <math.h>

/* In text sizes. */
#define HEADING_HEIGHT 2.3
#define RULER_HEIGHT 1.5
#define RULER_WIDTH 2.5
#define STACK_BORDER 3.0

#define PANE_GAP 8         /* pixels */
#define FLAT_BORDER 2      /* pixels */
#define MOST_PITCH 160.0   /* pixels from track to track, at the closest zoom */
#define MOST_FIT_PITCH 64. /* and at the closest that framing goes by itself */
#define LEAST_WORLD 48.0   /* pixels across the world, at the furthest zoom */

#define RADIANS_PER_PIXEL 0.006
#define LEAST_ELEVATION 0.12
#define MOST_ELEVATION (G_PI / 2)

/* The distance between layers of the stack, and the most for all of them, in world sizes. */
#define LAYER_GAP 0.5
#define STACK_HEIGHT 1.6

static const char *const view_names[] = { "layers", "flat", "3d" };

const char *
grl_view_name (GrlView view)
{
  return view_names[view];
}

gboolean
grl_view_from_name (const char *name, GrlView *view)
{
  for (guint i = 0; i < G_N_ELEMENTS (view_names); i++)
    if (g_ascii_strcasecmp (name, view_names[i]) == 0)
      {
        *view = i;
        return TRUE;
      }
  return FALSE;
}

void
grl_camera_init (GrlCamera *self)
{
  *self = (GrlCamera){
    .text_size = 12,
    .bounds = { 0, 0, 1, 1 },
    .framed = { 0, 0, 1, 1 },
    .pitch = 1,
    .scale = 1,
    .azimuth = 0.36,
    .elevation = 0.46,
  };
  grl_camera_arrange (self);
}

static gboolean
is_visible (const GrlCamera *self, int layer)
{
  return layer >= 1 && layer <= self->n_layers
         && !((self->hidden | self->folded) & GRL_LAYER_BIT (layer));
}

static int
count_visible (const GrlCamera *self, int below)
{
  int count = 0;

  for (int layer = 1; layer < below; layer++)
    count += is_visible (self, layer);
  return count;
}

gboolean
grl_camera_shows (const GrlCamera *self, const GrlPane *pane, int layer)
{
  return is_visible (self, layer) && (pane->layer == GRL_ALL_LAYERS || pane->layer == layer);
}

int
grl_camera_lowest_layer (const GrlCamera *self, const GrlPane *pane)
{
  for (int layer = 1; layer <= self->n_layers; layer++)
    if (grl_camera_shows (self, pane, layer))
      return layer;
  return 0;
}

GrlRect
grl_rect_transform (GrlRect rect, const cairo_matrix_t *matrix)
{
  GrlRect by_x = grl_rect_around (matrix->xx * rect.x0, matrix->yx * rect.x0, matrix->xx * rect.x1,
                                  matrix->yx * rect.x1);
  GrlRect by_y = grl_rect_around (matrix->xy * rect.y0, matrix->yy * rect.y0, matrix->xy * rect.y1,
                                  matrix->yy * rect.y1);

  return (GrlRect){ by_x.x0 + by_y.x0 + matrix->x0, by_x.y0 + by_y.y0 + matrix->y0,
                    by_x.x1 + by_y.x1 + matrix->x0, by_x.y1 + by_y.y1 + matrix->y0 };
}

/* From the world to the plane of the screen, before scale and pan. */
static cairo_matrix_t
projection (const GrlCamera *self, int layer)
{
  cairo_matrix_t matrix;

  cairo_matrix_init_identity (&matrix);
  if (self->view == GRL_VIEW_STACK)
    {
      int n_gaps = MAX (1, count_visible (self, self->n_layers + 1) - 1);
      double size = sqrt (grl_rect_width (self->bounds) * grl_rect_height (self->bounds));
      double gap = size * MIN (LAYER_GAP, STACK_HEIGHT / n_gaps);
      double height = gap * (count_visible (self, layer) - n_gaps / 2.0);

      cairo_matrix_translate (&matrix, 0, -height * cos (self->elevation));
      cairo_matrix_scale (&matrix, 1, sin (self->elevation));
      cairo_matrix_rotate (&matrix, self->azimuth);
    }
  cairo_matrix_scale (&matrix, 1, self->y_up ? -1 : 1);
  cairo_matrix_translate (&matrix, -grl_rect_centre_x (self->bounds),
                          -grl_rect_centre_y (self->bounds));
  return matrix;
}

cairo_matrix_t
grl_camera_matrix (const GrlCamera *self, const GrlPane *pane, int layer)
{
  cairo_matrix_t matrix = projection (self, layer);
  double scale = self->scale;

  return (cairo_matrix_t){
    matrix.xx * scale,
    matrix.yx * scale,
    matrix.xy * scale,
    matrix.yy * scale,
    floor (grl_rect_centre_x (pane->area)) + round (matrix.x0 * scale)
        - round (self->centre_u * scale),
    floor (grl_rect_centre_y (pane->area)) + round (matrix.y0 * scale)
        - round (self->centre_v * scale),
  };
}

static GrlPane
make_pane (const GrlCamera *self, int layer, int place, int n_columns, int n_rows)
{
  int width = (self->width - PANE_GAP) / n_columns, height = (self->height - PANE_GAP) / n_rows;
  int x = PANE_GAP + place % n_columns * width, y = PANE_GAP + place / n_columns * height;
  GrlPane pane = { layer, { x, y, x + width - PANE_GAP, y + height - PANE_GAP } };

  if (self->view == GRL_VIEW_STACK)
    pane.area = pane.frame = (GrlRect){ 0, 0, self->width, self->height };
  else
    pane.area = (GrlRect){ x + round (RULER_WIDTH * self->text_size),
                           y + round (HEADING_HEIGHT * self->text_size), pane.frame.x1 - PANE_GAP,
                           pane.frame.y1 - round (RULER_HEIGHT * self->text_size) };
  pane.area.x1 = MAX (pane.area.x1, pane.area.x0 + 1);
  pane.area.y1 = MAX (pane.area.y1, pane.area.y0 + 1);
  return pane;
}

static double
scale_to_fit (GrlRect part, GrlRect area)
{
  return MIN (grl_rect_width (area) / MAX (grl_rect_width (part), G_MINFLOAT),
              grl_rect_height (area) / MAX (grl_rect_height (part), G_MINFLOAT));
}

/* The number of columns at which the world comes out largest. */
static int
best_columns (const GrlCamera *self, int n_panes)
{
  double best_scale = 0;
  int best = 1;

  for (int n_columns = 1; n_columns <= n_panes; n_columns++)
    {
      GrlPane pane = make_pane (self, 1, 0, n_columns, (n_panes + n_columns - 1) / n_columns);
      double scale = scale_to_fit (self->bounds, pane.area);

      if (scale > best_scale)
        {
          best_scale = scale;
          best = n_columns;
        }
    }
  return best;
}

void
grl_camera_arrange (GrlCamera *self)
{
  int n_apart = self->view == GRL_VIEW_LAYERS ? count_visible (self, self->n_layers + 1) : 0;
  int n_columns = best_columns (self, n_apart);
  int n_rows = MAX (1, (n_apart + n_columns - 1) / n_columns);

  self->n_panes = 0;
  for (int layer = 1; n_apart > 0 && layer <= self->n_layers; layer++)
    if (is_visible (self, layer))
      {
        self->panes[self->n_panes] = make_pane (self, layer, self->n_panes, n_columns, n_rows);
        self->n_panes++;
      }

  /* A place that is left over shows all layers together. */
  if (n_apart < n_columns * n_rows)
    self->panes[self->n_panes++] = make_pane (self, GRL_ALL_LAYERS, n_apart, n_columns, n_rows);
  if (!grl_rect_is_empty (self->framed))
    grl_camera_frame (self, self->framed);
}

/* Where a part of the world falls on all the layers together, before scale and pan. */
static GrlRect
project (const GrlCamera *self, GrlRect part)
{
  cairo_matrix_t matrix = projection (self, 1);
  GrlRect image = grl_rect_transform (part, &matrix);

  for (int layer = 2; layer <= self->n_layers; layer++)
    if (is_visible (self, layer))
      {
        matrix = projection (self, layer);
        image = grl_rect_union (image, grl_rect_transform (part, &matrix));
      }
  return image;
}

void
grl_camera_frame (GrlCamera *self, GrlRect part)
{
  GrlRect image = project (self, part);
  GrlRect area = self->panes[0].area;
  double border = MIN (self->view == GRL_VIEW_STACK ? STACK_BORDER * self->text_size : FLAT_BORDER,
                       MIN (grl_rect_width (area), grl_rect_height (area)) / 4);

  self->framed = part;
  self->scale =
      MIN (scale_to_fit (image, grl_rect_grow (area, -border)), MOST_FIT_PITCH / self->pitch);
  self->centre_u = grl_rect_centre_x (image);
  self->centre_v = grl_rect_centre_y (image);
}

const GrlPane *
grl_camera_pane_at (const GrlCamera *self, double x, double y)
{
  for (int i = 0; i < self->n_panes; i++)
    if (grl_rect_holds (self->panes[i].frame, x, y))
      return &self->panes[i];
  return &self->panes[0];
}

void
grl_camera_pan (GrlCamera *self, double dx, double dy)
{
  /* The world cannot be pushed out of sight. */
  GrlRect area = self->panes[0].area;
  double slack = MIN (grl_rect_width (area), grl_rect_height (area)) / self->scale / 3;
  GrlRect reach = grl_rect_grow (project (self, self->bounds), slack);

  self->centre_u = CLAMP (self->centre_u - dx / self->scale, reach.x0, reach.x1);
  self->centre_v = CLAMP (self->centre_v - dy / self->scale, reach.y0, reach.y1);
  self->framed = GRL_RECT_EMPTY;
}

void
grl_camera_zoom (GrlCamera *self, double factor, double x, double y)
{
  GrlRect area = grl_camera_pane_at (self, x, y)->area;
  double size = MAX (grl_rect_width (self->bounds), grl_rect_height (self->bounds));
  double scale = MIN (MAX (self->scale * factor, LEAST_WORLD / size), MOST_PITCH / self->pitch);
  double grown = scale / self->scale;

  self->scale = scale;
  grl_camera_pan (self, (x - grl_rect_centre_x (area)) * (1 - grown),
                  (y - grl_rect_centre_y (area)) * (1 - grown));
}

void
grl_camera_zoom_to_box (GrlCamera *self, GrlRect box)
{
  double x = grl_rect_centre_x (box), y = grl_rect_centre_y (box);
  GrlRect area = grl_camera_pane_at (self, x, y)->area;

  grl_camera_pan (self, grl_rect_centre_x (area) - x, grl_rect_centre_y (area) - y);
  grl_camera_zoom (self, scale_to_fit (box, area), grl_rect_centre_x (area),
                   grl_rect_centre_y (area));
}

void
grl_camera_turn (GrlCamera *self, double dx, double dy)
{
  self->azimuth = remainder (self->azimuth - dx * RADIANS_PER_PIXEL, 2 * G_PI);
  self->elevation =
      CLAMP (self->elevation + dy * RADIANS_PER_PIXEL, LEAST_ELEVATION, MOST_ELEVATION);
  self->framed = GRL_RECT_EMPTY;
}

void
grl_camera_look_as (GrlCamera *self, const GrlCamera *model)
{
  self->scale = model->scale;
  self->centre_u = model->centre_u;
  self->centre_v = model->centre_v;
  self->azimuth = model->azimuth;
  self->elevation = model->elevation;
  self->framed = model->framed;
}
