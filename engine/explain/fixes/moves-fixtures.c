/* Trims and moves of blockages, straps and power vias. Power stays connected. */
#include "explain/fixes/real-moves.h"

#include "check/lef/pieces.h"
#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/edit/reshape.h"
#include "model/tech/lef-rule.h"
#include "model/tech/names.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_HOLES = 24,
  MOST_TRACKS = 3, /* by which an edge is pulled back */
  MOST_VIA_TRACKS = 12,
  VIA_PLACES = 4, /* that are tried each way */
  EXTENT_OF_A_MOVE = 6,
  EXTENT_OF_POWER = 8
};

/* The room that a victim gets beyond the spacing, in pitches. */
static const int margins[] = { 0, 1, 2, 4 };

typedef struct
{
  const GrlProblem *problem;
  const GrlShape *shape;
  int pitch, spacing;
  GArray *holes;
} Digging;

static int
round_down (int value, int step)
{
  return value - ((value % step) + step) % step;
}

/* Outwards to the manufacturing grid, and on to any edge that would leave a sliver. */
static void
add_hole (Digging *self, GrlBox hole)
{
  const GrlTech *tech = self->problem->grid->tech;
  int least = tech->layers[GRL_PLANE_LAYER (self->shape->plane)].width, step = tech->grid;
  GrlBox box = self->shape->box;

  if (!grl_box_overlaps (hole, box))
    return;
  hole = (GrlBox){ round_down (hole.x0, step), round_down (hole.y0, step),
                   -round_down (-hole.x1, step), -round_down (-hole.y1, step) };
  hole = (GrlBox){ hole.x0 - box.x0 < least ? box.x0 : hole.x0,
                   hole.y0 - box.y0 < least ? box.y0 : hole.y0,
                   box.x1 - hole.x1 < least ? box.x1 : hole.x1,
                   box.y1 - hole.y1 < least ? box.y1 : hole.y1 };
  for (guint i = 0; i < self->holes->len; i++)
    if (grl_box_equal (grl_boxes_at (self->holes, i), hole))
      return;
  grl_boxes_add (self->holes, hole);
}

/* The room itself, and a lane from there out of the shape to either side, or right through it. */
static void
dig_around (Digging *self, GrlBox victim)
{
  const GrlGrid *grid = self->problem->grid;
  gboolean lies =
      grl_grid_is_horizontal (grid, MIN (GRL_PLANE_LAYER (self->shape->plane), grid->n_layers));
  GrlBox box = self->shape->box;

  for (guint i = 0; i < G_N_ELEMENTS (margins) && !grl_box_is_empty (victim); i++)
    {
      GrlBox room = grl_box_grow (victim, self->spacing + margins[i] * self->pitch);
      GrlBox low = room, high = room;

      add_hole (self, room);
      if (margins[i] > 1)
        continue;
      low = lies ? (GrlBox){ box.x0, room.y0, room.x1, room.y1 }
                 : (GrlBox){ room.x0, box.y0, room.x1, room.y1 };
      high = lies ? (GrlBox){ room.x0, room.y0, box.x1, room.y1 }
                  : (GrlBox){ room.x0, room.y0, room.x1, box.y1 };
      add_hole (self, low);
      add_hole (self, high);
      add_hole (self, grl_box_union (low, high));
    }
}

/* Only an edge that the window has can be pulled back. */
static void
pull_back_edges (Digging *self)
{
  GrlBox box = self->shape->box,
         area = grl_box_grow (grl_grid_area (self->problem->grid), self->spacing);

  for (int depth = self->pitch; depth <= MOST_TRACKS * self->pitch; depth += self->pitch)
    {
      if (box.x0 > area.x0 && box.x0 < area.x1)
        add_hole (self, (GrlBox){ box.x0, box.y0, box.x0 + depth, box.y1 });
      if (box.x1 > area.x0 && box.x1 < area.x1)
        add_hole (self, (GrlBox){ box.x1 - depth, box.y0, box.x1, box.y1 });
      if (box.y0 > area.y0 && box.y0 < area.y1)
        add_hole (self, (GrlBox){ box.x0, box.y0, box.x1, box.y0 + depth });
      if (box.y1 > area.y0 && box.y1 < area.y1)
        add_hole (self, (GrlBox){ box.x0, box.y1 - depth, box.x1, box.y1 });
    }
}

/* Around those of the shapes that lie within `reach` of the obstacle. */
static GrlBox
bounds_near (const GArray *shapes, GrlBox box, int reach)
{
  GrlBox bounds = GRL_BOX_EMPTY;

  for (int i = 0; i < (int) shapes->len; i++)
    bounds = grl_box_union (
        bounds,
        grl_box_touches (grl_shapes_at (shapes, i)->box, grl_box_grow (box, reach))
            ? grl_box_intersection (grl_shapes_at (shapes, i)->box, grl_box_grow (box, reach))
            : GRL_BOX_EMPTY);
  return bounds;
}

/* An obstacle that covers one pin often covers its neighbours, which are in no minimal conflict. */
static GrlBox
bounds_of_pins_near (const GrlProblem *problem, const GrlShape *shape, int reach)
{
  g_autoptr (GArray) pins = grl_shapes_new ();

  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    if (!grl_problem_pin (problem, i)->off)
      grl_pin_add_shapes (grl_problem_pin (problem, i), problem->grid, pins);
  return bounds_near (pins, shape->box, reach);
}

static int
compare_areas (gconstpointer a, gconstpointer b)
{
  gint64 difference = grl_box_area (*(const GrlBox *) a) - grl_box_area (*(const GrlBox *) b);

  return (difference > 0) - (difference < 0);
}

static int
spacing_of (const GrlTech *tech, const GrlShape *shape)
{
  return grl_shape_stands_apart (shape) ? shape->spacing
                                        : grl_tech_rules_least_spacing (&tech->rules, shape->plane);
}

GArray *
grl_list_holes (const GrlProblem *problem, const GrlShape *shape, const GArray *victims)
{
  const GrlTech *tech = problem->grid->tech;
  Digging self = { problem, shape, grl_tech_pitch (tech, GRL_PLANE_LAYER (shape->plane)),
                   spacing_of (tech, shape), grl_boxes_new () };
  GrlBox near = bounds_near (victims, shape->box, self.spacing + 2 * self.pitch);

  /* A via needs only the middle of a long pin. */
  if (!grl_box_is_empty (near))
    add_hole (&self, grl_box_grow (grl_box_at (grl_box_centre (near)), self.spacing + self.pitch));
  dig_around (&self, !grl_box_is_empty (near) ? near : grl_shapes_bounds (victims));
  pull_back_edges (&self);
  g_array_sort (self.holes, compare_areas);
  g_array_set_size (self.holes, MIN (self.holes->len, MOST_HOLES));
  dig_around (&self, bounds_of_pins_near (problem, shape, self.spacing));
  g_array_sort (self.holes, compare_areas);
  return self.holes;
}

typedef struct
{
  GPtrArray *moves;
  const GrlProblem *problem;
  const GrlTech *tech;
  const GrlBlame *blame;
  int index; /* of the obstacle */
  const GrlShape *shape;
  GArray *power; /* the shapes of its net, if it has one */
  GArray *vias;  /* those of them that make the vias near it */
} Fixture;

static void
add_move (Fixture *self, int subject, int extent, GString *edit, char *text)
{
  grl_moves_add (self->moves,
                 (GrlMove){ GRL_FIX_OBSTACLE, subject, 0,
                            grl_design_fix_size (GRL_DESIGN_FIX_OBSTACLE,
                                                 extent + (self->power ? EXTENT_OF_POWER : 0)),
                            g_string_free (edit, FALSE), text });
}

static GString *
begin_edit (const Fixture *self, const char *verb)
{
  g_autofree char *place =
      grl_fixed_real_place (grl_problem_fixed (self->problem, self->index), self->problem->grid);
  GString *edit = g_string_new (NULL);

  g_string_printf (edit, "%s obstacle %s", verb, place);
  return edit;
}

/* 0 for a hole of a pitch square, and one more for each time that it doubles. */
static int
extent_of_hole (const Fixture *self, GrlBox hole)
{
  gint64 pitch = grl_tech_pitch (self->tech, GRL_PLANE_LAYER (self->shape->plane));

  return (int) g_bit_storage (grl_box_area (hole) / (pitch * pitch));
}

/* The net is in no more pieces than it was, and every via and supply pin keeps what lay on it. The
 * window cannot see the strap's far ends, so a hole must not reach those. */
static gboolean
keeps_power (const Fixture *self, GrlBox hole)
{
  g_autoptr (GArray) rest = g_array_copy (self->power);
  GrlBox area = grl_grid_area (self->problem->grid), box = self->shape->box;
  gboolean lies = grl_box_width (box) >= grl_box_height (box);
  int n_before, n_after;

  if (lies ? (hole.x0 == box.x0 && box.x0 < area.x0) || (hole.x1 == box.x1 && box.x1 > area.x1)
           : (hole.y0 == box.y0 && box.y0 < area.y0) || (hole.y1 == box.y1 && box.y1 > area.y1))
    return FALSE;
  for (int i = 0; i < (int) self->power->len; i++)
    {
      const GrlShape *other = grl_shapes_at (self->power, i);

      if (ABS (other->plane - self->shape->plane) <= 1 && grl_box_overlaps (other->box, hole)
          && (other->plane != self->shape->plane || other->kind == GRL_SHAPE_PIN
              || grl_power_holds (self->vias, other)))
        return FALSE;
    }
  g_array_unref (grl_shapes_find_pieces (rest, &n_before));
  grl_shapes_cut_out (rest, self->shape->plane, hole);
  g_array_unref (grl_shapes_find_pieces (rest, &n_after));
  return n_after <= n_before;
}

static void
add_trims (Fixture *self)
{
  g_autoptr (GArray) holes = grl_list_holes (self->problem, self->shape, self->blame->victims);

  for (guint i = 0; i < holes->len; i++)
    {
      GrlBox hole = grl_boxes_at (holes, i);
      g_autofree char *corners = grl_box_to_microns (hole, self->tech);
      g_autofree char *name = NULL, *at = NULL, *text = NULL;
      GString *edit;

      if (grl_box_equal (hole, self->shape->box) || (self->power && !keeps_power (self, hole)))
        continue;
      name = grl_fixed_name_real (self->problem, self->index, hole);
      at = grl_point_phrase (grl_box_centre (hole), self->tech);
      edit = begin_edit (self, "trim");
      g_string_append_printf (edit, " at %s", corners);
      text = g_strdup_printf (_ ("Trim %s × %s µm off %s, around %s."),
                              grl_tech_length (self->tech, grl_box_width (hole)).text,
                              grl_tech_length (self->tech, grl_box_height (hole)).text, name, at);
      add_move (self, self->index, extent_of_hole (self, hole), edit,
                g_strjoin (" ", text, self->power ? _ ("It stays connected.") : NULL, NULL));
    }
}

/* Only what the window has whole can be moved, and only within the window. */
static void
add_blockage_moves (Fixture *self)
{
  const GrlFixed *fixed = grl_problem_fixed (self->problem, self->index);
  int pitch = grl_tech_pitch (self->tech, GRL_PLANE_LAYER (self->shape->plane));
  GrlBox box = self->shape->box, area = grl_box_grow (grl_grid_area (self->problem->grid), pitch);
  GrlBox near = bounds_near (self->blame->victims, box, 2 * pitch);
  g_autofree char *name = grl_fixed_name_real (self->problem, self->index, GRL_BOX_EMPTY);

  for (int n_tracks = 0; n_tracks <= 1 && fixed->real.n_shapes == 1 && !grl_box_is_empty (near);
       n_tracks++)
    {
      GrlBox room = grl_box_grow (near, spacing_of (self->tech, self->shape) + n_tracks * pitch);
      const GrlPoint ways[] = { { room.x0 - box.x1, 0 },
                                { room.x1 - box.x0, 0 },
                                { 0, room.y0 - box.y1 },
                                { 0, room.y1 - box.y0 } };

      for (guint i = 0; i < G_N_ELEMENTS (ways) && grl_box_overlaps (room, box); i++)
        {
          GString *edit;

          if (!grl_box_covers (area, grl_box_union (box, grl_box_move (box, ways[i].x, ways[i].y))))
            continue;
          edit = g_string_append (begin_edit (self, "move"), " by");
          grl_edit_add_point (edit, self->tech, ways[i]);
          add_move (self, self->index, EXTENT_OF_A_MOVE + ABS (ways[i].x + ways[i].y) / pitch, edit,
                    grl_describe_move (self->tech, name, ways[i]));
        }
    }
}

/* What the stack's pads share with each shape of the net that stays, summed by plane. */
static void
measure_contact (const GArray *power, const GArray *stack, GrlPoint by, gint64 *areas)
{
  for (int k = 0; k < (int) power->len; k++)
    {
      const GrlShape *other = grl_shapes_at (power, k);

      for (int i = 0; i < (int) stack->len && other->kind == GRL_SHAPE_SPECIAL; i++)
        {
          const GrlShape *pad = grl_shapes_at (stack, i);
          GrlBox box = grl_box_move (pad->box, by.x, by.y);

          if (pad->plane == other->plane && grl_box_overlaps (box, other->box)
              && !grl_power_holds (stack, other))
            areas[pad->plane] += grl_box_area (grl_box_intersection (box, other->box));
        }
    }
}

/* On each layer it keeps at least half its contact, and the net is in no more pieces. */
static gboolean
stays_connected (const GArray *power, const GArray *stack, GrlPoint by)
{
  g_autoptr (GArray) moved = g_array_copy ((GArray *) power);
  gint64 before[GRL_N_PLANES] = { 0 }, after[GRL_N_PLANES] = { 0 };
  int n_before, n_after;

  measure_contact (power, stack, (GrlPoint){ 0 }, before);
  measure_contact (power, stack, by, after);
  for (int plane = 0; plane < GRL_N_PLANES; plane++)
    if (2 * after[plane] < before[plane])
      return FALSE;
  g_array_unref (grl_shapes_find_pieces (moved, &n_before));
  for (int i = 0; i < (int) moved->len; i++)
    if (grl_power_holds (stack, grl_shapes_at (moved, i)))
      grl_shapes_at (moved, i)->box = grl_box_move (grl_shapes_at (moved, i)->box, by.x, by.y);
  g_array_unref (grl_shapes_find_pieces (moved, &n_after));
  return n_after <= n_before;
}

/* By halves of a pitch at first, since a stack has little room on its strap. */
static void
add_stack_moves (Fixture *self, const GrlShape *cut, const GArray *stack)
{
  int pitch = grl_tech_pitch (self->tech, 2), step = self->tech->grid;
  g_autofree char *name = grl_fixed_name_real (self->problem, cut->owner, GRL_BOX_EMPTY);
  GrlBox area = grl_box_grow (grl_grid_area (self->problem->grid), pitch);
  const GrlPoint ways[] = { { -1, 0 }, { 1, 0 }, { 0, -1 }, { 0, 1 } };

  for (guint i = 0; i < G_N_ELEMENTS (ways); i++)
    for (int halves = 1; halves <= 2 * MOST_VIA_TRACKS; halves += halves < VIA_PLACES ? 1 : 2)
      {
        int distance = round_down (halves * pitch / 2, step);
        GrlPoint by = { ways[i].x * distance, ways[i].y * distance };
        GrlPoint to = grl_box_centre (grl_box_move (cut->box, by.x, by.y));
        g_autofree char *text = NULL;
        GString *edit;

        if (!grl_box_holds (area, to.x, to.y) || !stays_connected (self->power, stack, by))
          break;
        edit = g_string_new ("move stack");
        grl_edit_add_name (edit, grl_tech_plane_name (self->tech, cut->plane));
        grl_edit_add_point (edit, self->tech, grl_box_centre (cut->box));
        grl_edit_add_point (g_string_append (edit, " by"), self->tech, by);
        text = grl_describe_move (self->tech, name, by);
        add_move (self, cut->owner, halves / 2, edit,
                  g_strjoin (" ", text, _ ("It stays connected."), NULL));
      }
}

/* Returns whether the shape is part of a via. */
static gboolean
add_via_moves (Fixture *self, int item)
{
  GrlShape own = { .owner = self->index, .item = item };

  for (int i = 0; i < (int) self->power->len; i++)
    {
      const GrlShape *cut = grl_shapes_at (self->power, i);
      g_autoptr (GArray) stack = NULL;

      if (!GRL_PLANE_IS_CUT (cut->plane) || !grl_box_touches (cut->box, self->shape->box)
          || grl_power_holds (self->vias, cut))
        continue;
      stack = grl_power_find_stack (self->power, self->tech, cut);
      g_array_append_vals (self->vias, stack->data, stack->len);
      if (grl_power_holds (stack, &own))
        add_stack_moves (self, cut, stack);
    }
  return grl_power_holds (self->vias, &own);
}

void
grl_moves_add_for_fixtures (GPtrArray *moves, const GrlProblem *problem, const GrlBlame *blame)
{
  for (int i = 0; i < (int) blame->obstacles->len; i++)
    {
      const GrlShape *blamed = grl_shapes_at (blame->obstacles, i);
      g_autoptr (GArray) power = NULL;
      g_autoptr (GArray) vias = grl_shapes_new ();
      Fixture self = { moves, problem, problem->grid->tech, blame, .vias = vias };
      int item;

      if ((blamed->kind != GRL_SHAPE_BLOCKAGE && blamed->kind != GRL_SHAPE_SPECIAL)
          || (self.index = grl_problem_find_obstacle (problem, blamed, &item)) == GRL_NONE)
        continue;
      self.shape = &grl_problem_fixed (problem, self.index)->real.shapes[item];
      if (blamed->net != GRL_NONE)
        self.power = power = grl_problem_list_power (problem, blamed->net);
      if (power == NULL)
        add_blockage_moves (&self);
      if (power == NULL || (!add_via_moves (&self, item) && !GRL_PLANE_IS_CUT (blamed->plane)))
        add_trims (&self);
    }
}
