/* Each note tries places round what it points at, and takes the one that hides least. */
#include "scene/paint/painter.h"

#include <math.h>

/* In pixels. */
#define PADDING_X 7
#define PADDING_Y 3
#define CORNER_RADIUS 5
#define CLEARANCE 3
#define FIRST_DISTANCE 12
#define DISTANCE_STEP 16
#define LEAST_EXPANSE 60

/* In text sizes. */
#define ROOMY_PANE 20
#define LEAST_TEXT 0.85

#define N_DIRECTIONS 12
#define N_DISTANCES 7
#define N_LEADER_SAMPLES 12
#define MOST_NOTES 24
#define MOST_OBSTRUCTIONS 400

/* What it costs to cover one pixel of each, and to stand one pixel further away. */
#define ZONE_COST 0.25
#define EXPANSE_COST 0.05 /* metal so large that a note hides nothing of it */
#define FIGURE_COST 1.0
#define NOTE_COST 12.0
#define SUBJECT_COST 40.0 /* an arrow, a handle, or what a note names */
#define DISTANCE_COST 9.0
#define CROSSING_COST 450.0 /* of a leader over a figure */

typedef struct
{
  GrlRect pixels;
  double cost;
} Obstruction;

typedef struct
{
  const GrlFigure *figure;
  GrlRect target, box;
} Note;

static gboolean
is_shown (const GrlPainter *self, const GrlFigure *figure)
{
  if (!grl_painter_has_room_for (self, figure))
    return FALSE;
  return figure->layer == GRL_ALL_LAYERS
         || grl_camera_shows (self->camera, self->pane, figure->layer);
}

static GrlRect
pixels_of (const GrlPainter *self, const GrlFigure *figure)
{
  cairo_matrix_t matrix = grl_camera_matrix (self->camera, self->pane, MAX (figure->layer, 1));

  return grl_rect_transform (grl_figure_extent (figure), &matrix);
}

static void
obstruct (GArray *obstructions, GrlRect pixels, double cost)
{
  Obstruction obstruction = { grl_rect_grow (pixels, CLEARANCE), cost };

  g_array_append_val (obstructions, obstruction);
}

/* From the target to just inside the box. */
static GrlRect
find_leader (GrlRect box, GrlRect target)
{
  double x = CLAMP (grl_rect_centre_x (box), target.x0, target.x1);
  double y = CLAMP (grl_rect_centre_y (box), target.y0, target.y1);
  GrlRect inner = grl_rect_grow (box, -CORNER_RADIUS);

  return (GrlRect){ x, y, CLAMP (x, inner.x0, inner.x1), CLAMP (y, inner.y0, inner.y1) };
}

static double
cost_of (GrlRect box, const GArray *obstructions)
{
  double cost = 0;

  for (guint i = 0; i < obstructions->len; i++)
    {
      const Obstruction *obstruction = &g_array_index (obstructions, Obstruction, i);
      GrlRect covered = grl_rect_intersection (box, obstruction->pixels);

      if (!grl_rect_is_empty (covered))
        cost += obstruction->cost * grl_rect_width (covered) * grl_rect_height (covered);
    }
  return cost;
}

/* A leader that runs over something else seems to point at that. */
static double
cost_of_leader (GrlRect box, GrlRect target, const GArray *obstructions)
{
  GrlRect leader = find_leader (box, target);
  double cost = 0;

  for (guint i = 0; i < obstructions->len; i++)
    {
      const Obstruction *obstruction = &g_array_index (obstructions, Obstruction, i);
      gboolean crosses = FALSE;

      if (grl_rect_holds (obstruction->pixels, leader.x0, leader.y0)
          || !grl_rect_touches (obstruction->pixels,
                                grl_rect_around (leader.x0, leader.y0, leader.x1, leader.y1)))
        continue;
      for (int k = 1; k < N_LEADER_SAMPLES; k++)
        crosses |= grl_rect_holds (obstruction->pixels,
                                   leader.x0 + grl_rect_width (leader) * k / N_LEADER_SAMPLES,
                                   leader.y0 + grl_rect_height (leader) * k / N_LEADER_SAMPLES);
      cost += crosses * CROSSING_COST * MIN (obstruction->cost, FIGURE_COST);
    }
  return cost;
}

static GrlRect
find_place (GrlRect target, double width, double height, GrlRect room, const GArray *obstructions)
{
  double best_cost = G_MAXDOUBLE;
  GrlRect best = target;

  for (int step = 0; step < N_DISTANCES; step++)
    for (int turn = 0; turn < N_DIRECTIONS; turn++)
      {
        double distance = FIRST_DISTANCE + step * DISTANCE_STEP;
        double angle = -G_PI_2 + 2 * G_PI * turn / N_DIRECTIONS;
        double stretch = 1 / MAX (fabs (cos (angle)), fabs (sin (angle)));
        double x = grl_rect_centre_x (target) - width / 2
                   + cos (angle) * (distance + stretch * (grl_rect_width (target) + width) / 2);
        double y = grl_rect_centre_y (target) - height / 2
                   + sin (angle) * (distance + stretch * (grl_rect_height (target) + height) / 2);
        GrlRect box;
        double cost;

        x = round (MAX (room.x0, MIN (x, room.x1 - width)));
        y = round (MAX (room.y0, MIN (y, room.y1 - height)));
        box = (GrlRect){ x, y, x + width, y + height };
        cost = cost_of (box, obstructions) + DISTANCE_COST * distance;
        if (cost < best_cost)
          cost += cost_of_leader (box, target, obstructions);
        if (cost < best_cost)
          {
            best_cost = cost;
            best = box;
          }
      }
  return best;
}

static GrlText
text_of (GrlPainter *self, const GrlFigure *note)
{
  double size = self->camera->text_size;

  /* In a narrow pane a note gives up some of its size. */
  size = CLAMP (grl_rect_width (self->pane->area) / ROOMY_PANE, LEAST_TEXT * size, size);
  return grl_kit_text (self->kit, note->text, (int) size, GRL_TEXT_HEADED);
}

static void
paint_leader (GrlPainter *self, const Note *note)
{
  GrlRect leader = find_leader (note->box, note->target);

  grl_colour_use (grl_painter_colour (self, note->figure), self->cr);
  cairo_set_line_width (self->cr, 1.2);
  cairo_move_to (self->cr, leader.x0, leader.y0);
  cairo_line_to (self->cr, leader.x1, leader.y1);
  cairo_stroke (self->cr);
}

/* A note in a signal colour is filled with it. Any other is paper with an outline. */
static void
paint_box (GrlPainter *self, const Note *note)
{
  GrlColour colour = grl_painter_colour (self, note->figure);
  GrlColour ground =
      grl_ink_get (note->figure->ink)->halo ? colour : grl_painter_tone (self, GRL_TONE_PAPER);

  grl_trace_rounded (self->cr, grl_rect_grow (note->box, -0.5), CORNER_RADIUS);
  grl_colour_use (ground, self->cr);
  cairo_fill_preserve (self->cr);
  grl_colour_use (colour, self->cr);
  cairo_set_line_width (self->cr, 1);
  cairo_stroke (self->cr);
  grl_painter_write (self, text_of (self, note->figure), note->box.x0 + PADDING_X,
                     grl_rect_centre_y (note->box), 0, grl_colour_on (ground));
}

static double
cost_of_covering (int depth, GrlRect pixels)
{
  if (depth == GRL_DEPTH_METAL
      && MIN (grl_rect_width (pixels), grl_rect_height (pixels)) > LEAST_EXPANSE)
    return EXPANSE_COST;
  return depth == GRL_DEPTH_GROUND ? ZONE_COST : FIGURE_COST;
}

static gboolean
must_stay_in_sight (const GrlFigure *figure)
{
  return figure->kind == GRL_FIGURE_DIMENSION
         || (figure->kind == GRL_FIGURE_DOT && figure->ink == GRL_INK_ACCENT);
}

/* The first scene is the ground that notes may cover; the figures of the others are in the way. */
static int
collect (GrlPainter *self, const GrlScene *const *scenes, int n_scenes, Note *notes,
         GArray *obstructions)
{
  int n_notes = 0;

  /* The notes of a scene that has faded would only take the room of its overlay's. */
  for (int i = n_scenes > 1 && scenes[1]->dims; i < n_scenes; i++)
    {
      GrlSceneCursor cursor = { .depth = i > 0                  ? GRL_DEPTH_GROUND
                                         : scenes[0]->is_sparse ? GRL_DEPTH_METAL
                                                                : GRL_DEPTH_NOTES };

      for (const GrlFigure *figure; (figure = grl_scene_next (scenes[i], &cursor)) != NULL;)
        {
          GrlRect pixels = grl_rect_intersection (pixels_of (self, figure), self->clip);

          if (!is_shown (self, figure) || grl_rect_is_empty (pixels))
            continue;
          if (figure->kind == GRL_FIGURE_NOTE && n_notes < MOST_NOTES)
            {
              notes[n_notes++] = (Note){ figure, pixels };
              if (MIN (grl_rect_width (pixels), grl_rect_height (pixels)) <= LEAST_EXPANSE)
                obstruct (obstructions, pixels, SUBJECT_COST);
            }
          else if (must_stay_in_sight (figure) && obstructions->len < 2 * MOST_OBSTRUCTIONS)
            obstruct (obstructions, grl_rect_grow (pixels, CLEARANCE), SUBJECT_COST);

          /* Notes would jump about if they made way for what the pointer lights up. */
          else if ((i == 1 || (i == 0 && figure->kind == GRL_FIGURE_RECT))
                   && obstructions->len < MOST_OBSTRUCTIONS)
            obstruct (obstructions, pixels, cost_of_covering (cursor.depth, pixels));
        }
    }
  return n_notes;
}

/* Headings and rulers stand above, below and left of the world; right of it there is room. */
static GrlRect
find_room (GrlPainter *self, double width, double height)
{
  GrlRect pane = grl_rect_grow (self->clip, -CLEARANCE), room;

  grl_painter_enter_layer (self, 1);
  room = grl_rect_intersection (pane, grl_painter_snap (self, self->camera->bounds));
  room.x1 = pane.x1;
  return grl_painter_is_stack (self) || grl_rect_width (room) < width
                 || grl_rect_height (room) < height
             ? pane
             : room;
}

void
grl_paint_notes (GrlPainter *self, const GrlScene *const *scenes, int n_scenes)
{
  g_autoptr (GArray) obstructions = g_array_new (FALSE, FALSE, sizeof (Obstruction));
  Note notes[MOST_NOTES];
  int n_notes = collect (self, scenes, n_scenes, notes, obstructions);

  for (int i = 0; i < n_notes; i++)
    {
      GrlText text = text_of (self, notes[i].figure);
      double width = text.width + 2 * PADDING_X, height = text.height + 2 * PADDING_Y;

      notes[i].box = find_place (notes[i].target, width, height, find_room (self, width, height),
                                 obstructions);
      obstruct (obstructions, notes[i].box, NOTE_COST);
      paint_leader (self, &notes[i]);
    }
  for (int i = 0; i < n_notes; i++)
    paint_box (self, &notes[i]);
}
