/* A proof on free space: the room that wires can reach on each layer, its walls, and its gaps. */
#include "model/proof.h"
#include "scene/draw/draw-misses.h"

#include <glib/gi18n-lib.h>

/* More notes than these would hide what they point at. */
enum
{
  MOST_NAMED_WALLS = 4,
  MOST_NAMED_GAPS = 6
};

/* As wide as the wires in it, and in pieces that do not overlap, so that the wash is even. Returns
 * the largest. */
static GrlBox
draw_room (GrlScene *scene, const GrlProof *proof, int layer)
{
  g_autoptr (GArray) pieces = grl_boxes_new ();
  GrlBox largest = GRL_BOX_EMPTY;

  for (int i = 0; i < (int) proof->region->len; i++)
    if (grl_shapes_at (proof->region, i)->plane == GRL_METAL_PLANE (layer))
      {
        GrlBox box = grl_box_grow (grl_shapes_at (proof->region, i)->box,
                                   scene->grid->tech->layers[layer].width / 2);

        grl_boxes_subtract (pieces, box);
        grl_boxes_add (pieces, box);
        if (grl_box_is_empty (largest) || grl_box_area (box) > grl_box_area (largest))
          largest = box;
      }
  for (guint i = 0; i < pieces->len; i++)
    {
      GrlRect at =
          grl_rect_intersection (grl_rect_from_box (grl_boxes_at (pieces, i)), scene->bounds);

      if (!grl_rect_is_empty (at))
        grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_ROOM, layer, at });
    }
  return largest;
}

static GrlBox
start_of (const GrlProblem *problem, const GrlProof *proof, int *layer)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  if (proof->pin != GRL_NONE)
    grl_pin_add_shapes (grl_problem_pin (problem, proof->pin), problem->grid, shapes);
  else
    grl_fixed_add_shapes (grl_problem_fixed (problem, proof->fixed), problem->grid, shapes);
  *layer = shapes->len > 0 ? GRL_PLANE_LAYER (grl_shapes_at (shapes, 0)->plane) : 1;
  return grl_shapes_bounds (shapes);
}

static const char *
wall_label (const GrlWall *wall, const GrlProblem *problem)
{
  if (wall->pin != GRL_NONE)
    return grl_problem_pin (problem, wall->pin)->name;

  /* A blockage has no name but the word that is written on it. */
  if (wall->fixed == GRL_NONE
      || grl_fixed_kind (grl_problem_fixed (problem, wall->fixed)) == GRL_SHAPE_BLOCKAGE)
    return NULL;
  return grl_problem_fixed (problem, wall->fixed)->name;
}

/* Each name once on a layer, at the point of the wall that is nearest to `trouble`. */
static void
name_walls (GrlScene *scene, const GrlProblem *problem, const GrlProof *proof, GrlBox trouble)
{
  g_autoptr (GHashTable) named = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GrlPoint aim = grl_box_centre (trouble);

  for (int i = 0; i < (int) proof->walls->len && g_hash_table_size (named) < MOST_NAMED_WALLS; i++)
    {
      const GrlWall *wall = grl_proof_wall (proof, i);
      const char *name = wall_label (wall, problem);
      GrlRect at = grl_rect_intersection (grl_rect_from_box (wall->box), scene->bounds);
      double inset = MIN (MIN (grl_rect_width (at), grl_rect_height (at)) / 2, scene->pitch);
      double x = CLAMP (aim.x, at.x0 + inset, at.x1 - inset);
      double y = CLAMP (aim.y, at.y0 + inset, at.y1 - inset);

      if (name != NULL && !grl_rect_is_empty (at)
          && g_hash_table_add (named, g_strdup_printf ("%d %s", wall->plane, name)))
        grl_draw_on_plane (scene, wall->plane,
                           (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_MUTED, .at = { x, y, x, y }, name,
                                        .alone = TRUE });
    }
}

/* Each wall's clearance is shaded, so what is left between them shows as too narrow. */
static void
draw_gap (GrlScene *scene, const GrlProof *proof, const GrlGap *gap, const char *text)
{
  GrlBox place = grl_gap_place (gap, scene->grid);
  GrlRect at = grl_rect_intersection (grl_rect_from_box (place), scene->bounds);
  const GrlWall *a = grl_proof_wall (proof, gap->walls[0]),
                *b = grl_proof_wall (proof, gap->walls[1]);

  if (grl_rect_is_empty (at))
    return;
  for (int i = 0; i < 2; i++)
    {
      const GrlWall *wall = i == 0 ? a : b;
      GrlRect zone =
          grl_rect_intersection (at, grl_rect_from_box (grl_box_grow (wall->box, wall->clearance)));

      if (wall->clearance > 0 && !grl_rect_is_empty (zone))
        grl_draw_on_plane (scene, gap->plane,
                           (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_ZONE, .at = zone });
    }
  if (!grl_draw_distance (scene, gap->plane, grl_box_intersection (a->box, place),
                          grl_box_intersection (b->box, place), gap->width, GRL_INK_CONFLICT))
    grl_draw_dimension (scene, gap->plane, at, gap->width, GRL_INK_CONFLICT);
  if (text != NULL)
    grl_draw_on_plane (scene, gap->plane,
                       (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_CONFLICT, .at = at, text });
}

static void
draw_exit (GrlScene *scene, const GrlProof *proof, const GrlGap *gap)
{
  const GrlTech *tech = scene->grid->tech;
  g_autofree char *text = g_strdup_printf (_ ("%s µm too narrow\nis %s µm, needs %s µm"),
                                           grl_tech_length (tech, gap->needed - gap->width).text,
                                           grl_tech_length (tech, gap->width).text,
                                           grl_tech_length (tech, gap->needed).text);

  draw_gap (scene, proof, gap, text);
}

static void
draw_capacities (GrlScene *scene, const GrlProof *proof, gboolean with_count)
{
  for (int i = 0, n_named = 0; i < (int) proof->gaps->len; i++)
    {
      const GrlGap *gap = grl_proof_gap (proof, i);
      g_autoptr (GString) text = g_string_new (NULL);

      g_string_printf (text,
                       g_dngettext (GETTEXT_PACKAGE, "Room for %d wire\nin %s µm",
                                    "Room for %d wires\nin %s µm", gap->capacity),
                       gap->capacity, grl_tech_length (scene->grid->tech, gap->width).text);
      if (with_count && i == 0)
        g_string_append_printf (text, _ ("\n%d in all, for %u nets"), grl_proof_capacity (proof),
                                proof->nets->len);
      draw_gap (scene, proof, gap, n_named++ < MOST_NAMED_GAPS ? text->str : NULL);
    }
}

void
grl_draw_proof (GrlScene *scene, const GrlProblem *problem, const GrlProof *proof, GrlStepType type)
{
  const GrlGap *gap = grl_proof_nearest_miss (proof);
  gboolean is_pocket = proof->kind == GRL_PROOF_POCKET;
  int home = 0;
  GrlBox trouble = is_pocket     ? start_of (problem, proof, &home)
                   : gap != NULL ? gap->box
                                 : grl_grid_area (problem->grid);

  for (int layer = 1; layer <= scene->n_layers; layer++)
    {
      GrlRect room = grl_rect_intersection (grl_rect_from_box (draw_room (scene, proof, layer)),
                                            scene->bounds);

      if (type == GRL_STEP_POCKET && !grl_rect_is_empty (room))
        grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_ACCENT, layer, room,
                                           _ ("All it can reach"), .alone = layer != home });
    }
  if (is_pocket && (gap == NULL || type == GRL_STEP_POCKET)
      && (proof->region->len == 0 || type != GRL_STEP_POCKET))
    grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_CONFLICT,
                                       MIN (home, scene->n_layers), grl_rect_from_box (trouble),
                                       proof->region->len == 0 ? _ ("Buried") : _ ("Walled in") });
  if (gap != NULL && (type == GRL_STEP_EXIT || (is_pocket && type == GRL_STEP_CONCLUSION)))
    draw_exit (scene, proof, gap);
  else if (!is_pocket)
    draw_capacities (scene, proof, type != GRL_STEP_GAPS);
  if (type == GRL_STEP_POCKET || type == GRL_STEP_GAPS)
    name_walls (scene, problem, proof, trouble);
}
