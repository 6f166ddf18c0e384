#include "solve/exact/points.h"

#include "base/ints.h"
#include "base/outline.h"
#include "model/tech/lef-rule.h"

#define MOST_TRACKS_ON_A_PIN 6

static void
add_tracks (const GrlTech *tech, GrlBox area, int layer, GrlDirection way, GArray *const tracks[2])
{
  area = grl_box_lying (area, way);
  grl_tech_list_tracks (tech, layer, way, area.y0, area.y1, tracks[way]);
}

void
grl_window_list_tracks (const GrlTech *tech, GrlBox area, int bottom, int top, int layer,
                        GArray *const tracks[2])
{
  GrlDirection way = tech->layers[layer].direction;
  GrlBox ends = grl_box_lying (area, !way);

  add_tracks (tech, area, layer, way, tracks);
  for (int other = layer - 1; other <= layer + 1; other += 2)
    if (other >= 1 && other <= top)
      {
        GrlDirection other_way = tech->layers[other].direction;

        if (other >= bottom || other_way != way)
          add_tracks (tech, area, other, other_way, tracks);
        if (other_way == way)
          add_tracks (tech, area, MIN (layer, other), !way, tracks);
      }
  g_array_append_vals (tracks[!way], (int[]){ ends.y0, ends.y1 }, 2);
  if (tracks[way]->len == 0)
    grl_ints_add (tracks[way], grl_box_lying (area, way).y0);
}

static int
to_grid (const GrlTech *tech, int coordinate)
{
  return coordinate - (coordinate % tech->grid + tech->grid) % tech->grid;
}

/* The lowest few distinct coordinates of those that are offered within a range. */
typedef struct
{
  int low, high;
  int n, values[MOST_TRACKS_ON_A_PIN + 1];
} Choices;

static void
offer (Choices *self, int value)
{
  int place = self->n;

  while (place > 0 && self->values[place - 1] > value)
    place--;
  if (value < self->low || value > self->high || (place > 0 && self->values[place - 1] == value))
    return;
  for (int i = self->n; i > place; i--)
    self->values[i] = self->values[i - 1];
  self->values[place] = value;
  self->n = MIN (self->n + 1, MOST_TRACKS_ON_A_PIN);
}

/* The coordinates of lines in direction `way` through a rectangle of the pin. */
static Choices
list_choices (const GrlLanding *self, GrlBox rectangle, GrlDirection way, GrlPointChoice choice)
{
  const GrlTech *tech = self->tech;
  const GArray *tracks = self->tracks[way];
  GrlBox span = grl_box_lying (rectangle, way), area = grl_box_lying (self->area, way);
  Choices found = { MAX (span.y0, area.y0), MIN (span.y1, area.y1) };
  int first = grl_ints_rank (tracks, span.y0), end = first;

  while (end < grl_ints_len (tracks) && grl_ints_at (tracks, end) <= span.y1)
    end++;
  for (int i = first; choice == GRL_POINT_ON_TRACK && i < end; i++)
    offer (&found, grl_ints_at (tracks, i));
  for (int i = MAX (first, 1);
       choice == GRL_POINT_BETWEEN_TRACKS && i < MIN (end + 2, grl_ints_len (tracks)); i++)
    offer (&found, to_grid (tech, (grl_ints_at (tracks, i - 1) + grl_ints_at (tracks, i)) / 2));
  if (choice == GRL_POINT_CENTRE)
    offer (&found, to_grid (tech, grl_box_centre (grl_box_intersection (span, area)).y));
  for (int i = 0; choice == GRL_POINT_FLUSH && i < grl_ints_len (self->vias); i++)
    {
      GrlBox pad =
          grl_box_lying (grl_via_type_box (grl_tech_via (tech, grl_ints_at (self->vias, i)),
                                           GRL_METAL_PLANE (self->layer)),
                         way);

      offer (&found, to_grid (tech, span.y0 - pad.y0 + tech->grid - 1));
      offer (&found, to_grid (tech, span.y1 - pad.y1));
    }
  return found;
}

GArray *
grl_landing_list_points (const GrlLanding *self, GrlPointChoice across, GrlPointChoice along)
{
  GrlDirection way = self->tech->layers[self->layer + 1].direction;
  GArray *points = g_array_sized_new (FALSE, FALSE, sizeof (GrlPoint),
                                      MOST_TRACKS_ON_A_PIN * MOST_TRACKS_ON_A_PIN);

  for (guint i = 0; i < self->rectangles->len; i++)
    {
      GrlBox rectangle = grl_boxes_at (self->rectangles, i);
      Choices tracks = list_choices (self, rectangle, way, across), places;
      GrlPoint crossings[MOST_TRACKS_ON_A_PIN * MOST_TRACKS_ON_A_PIN];
      guint n = 0;

      if (tracks.n == 0)
        continue;
      places = list_choices (self, rectangle, !way, along);
      for (const int *track = tracks.values; track < tracks.values + tracks.n; track++)
        for (const int *place = places.values; place < places.values + places.n; place++)
          crossings[n++] =
              way == GRL_HORIZONTAL ? (GrlPoint){ *place, *track } : (GrlPoint){ *track, *place };
      g_array_append_vals (points, crossings, n);
    }
  return points;
}

static gboolean
has_site_at (const GrlGrid *grid, int layer, GrlPoint point)
{
  GrlSite site = grl_grid_site_near (grid, layer, point);

  return grid->x[site.col] == point.x && grid->y[site.row] == point.y;
}

static void
add_every_kind (const GrlGrid *grid, const GrlLanding *landing, GArray *sites)
{
  gboolean keeps_to_tracks =
      grl_tech_rules_limits (&grid->tech->rules, landing->layer + 1).on_tracks_only;

  for (GrlPointChoice across = GRL_POINT_ON_TRACK;
       across < (keeps_to_tracks ? GRL_POINT_CENTRE : GRL_N_POINT_CHOICES); across++)
    for (GrlPointChoice along = GRL_POINT_ON_TRACK; along < GRL_N_POINT_CHOICES; along++)
      {
        g_autoptr (GArray) points = grl_landing_list_points (landing, across, along);

        for (guint i = 0; i < points->len; i++)
          {
            GrlPoint at = g_array_index (points, GrlPoint, i);
            int layer = landing->layer + has_site_at (grid, landing->layer, at);

            if (!has_site_at (grid, layer, at))
              grl_shapes_add (
                  sites, grl_shape_on (GRL_METAL_PLANE (layer), grl_box_at (at), GRL_SHAPE_PIN));
          }
      }
}

/* The pin's largest rectangles on a layer; none unless it overlaps `box` there. */
static GArray *
trace_pin (const GrlPin *pin, const GrlGrid *grid, int layer, GrlBox box)
{
  g_autoptr (GArray) boxes = grl_boxes_new ();
  GArray *rectangles = grl_boxes_new ();
  GrlBox bounds = GRL_BOX_EMPTY;

  for (int i = 0; i < pin->real.n_shapes; i++)
    if (pin->real.shapes[i].plane == GRL_METAL_PLANE (layer)
        && grl_box_touches (pin->real.shapes[i].box, grl_grid_area (grid)))
      {
        grl_boxes_add (boxes, pin->real.shapes[i].box);
        bounds = grl_box_union (bounds, pin->real.shapes[i].box);
      }
  if (boxes->len > 0 && grl_box_overlaps (bounds, box))
    grl_outline_trace (boxes, rectangles, NULL);
  return rectangles;
}

GArray *
grl_problem_list_access_points (const GrlProblem *self, GrlBox box)
{
  const GrlGrid *grid = self->grid;
  GArray *sites = grl_shapes_new ();

  for (int layer = 1; layer < grid->n_layers; layer++)
    {
      g_autoptr (GArray) rows = grl_ints_new ();
      g_autoptr (GArray) cols = grl_ints_new ();
      g_autoptr (GArray) vias = grl_ints_new ();
      GArray *const tracks[] = { [GRL_HORIZONTAL] = rows, [GRL_VERTICAL] = cols };
      GrlLanding landing = { grid->tech, grl_grid_area (grid), layer, NULL, tracks, vias };

      grl_window_list_tracks (grid->tech, landing.area, 1 + grid->layers[1].pins_only,
                              grid->n_layers, layer + 1, tracks);
      grl_ints_make_set (rows);
      grl_ints_make_set (cols);
      for (int shape = 0; shape < grid->layers[layer].n_via_shapes; shape++)
        grl_ints_add (vias, grid->layers[layer].vias[shape].type);
      for (int i = 0; i < grl_problem_n_pins (self); i++)
        if (!grl_problem_pin (self, i)->off
            && grl_problem_pin_is_live (self, grl_problem_pin (self, i)))
          {
            g_autoptr (GArray) rectangles = trace_pin (grl_problem_pin (self, i), grid, layer, box);

            landing.rectangles = rectangles;
            if (rectangles->len > 0)
              add_every_kind (grid, &landing, sites);
          }
    }
  return sites;
}
