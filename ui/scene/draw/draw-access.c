#include "scene/draw/draw-access.h"

#include "design/access/macro.h"
#include "scene/draw/draw.h"

/* Access points lie much closer together than tracks do. */
#define MARK_SCALE 0.4
#define MOST_NOTES 4
#define BLOCK_MARGINS 20 /* that make the longer side of a macro */

static GrlScene *
new_world (const GrlCellAccess *cell, const GrlAccess *access)
{
  const GrlTech *tech = cell->library->tech;
  int top = 2, pitch = grl_tech_pitch (tech, MIN (top, tech->n_layers));
  GrlBox bounds = cell->macro->bounds;
  int longer = grl_macro_is_signal_block (cell->macro)
                   ? MAX (grl_box_width (bounds), grl_box_height (bounds))
                   : 0;
  GrlBox least = grl_box_grow (grl_box_at (grl_box_centre (bounds)), longer / 4);
  GrlScene *scene =
      grl_scene_new (grl_rect_from_box (grl_box_union (
                         least, grl_box_grow (bounds, MAX (pitch, longer / BLOCK_MARGINS)))),
                     pitch * MARK_SCALE);

  for (guint i = 0; i < access->pins->len; i++)
    top = MAX (top, grl_access_pin (access, i)->layer + 1);
  for (int layer = 1; layer <= MIN (top, tech->n_layers); layer++)
    grl_scene_add_layer (scene, tech->layers[layer].name);
  scene->units_per_micron = tech->rules.units;
  return scene;
}

/* The shapes of one pin, or with -1 the obstructions. */
static void
draw_item (GrlScene *scene, const GArray *all, int item, GrlFigure like, const char *name)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  for (guint i = 0; i < all->len; i++)
    if (grl_shapes_at (all, i)->item == item)
      grl_shapes_add (shapes, *grl_shapes_at (all, i));
  grl_draw_shapes (scene, shapes, like, name);
}

static void
draw_metal (GrlScene *scene, const GrlMacro *macro, const GrlAccess *access)
{
  gboolean is_block = grl_macro_is_signal_block (macro);

  draw_item (scene, macro->shapes, -1,
             (GrlFigure){ .ink = is_block ? GRL_INK_SHADE : GRL_INK_OBSTACLE, .text = "OBS" },
             NULL);
  if (is_block)
    draw_item (scene, macro->shapes, -1, (GrlFigure){ .ink = GRL_INK_CELL }, NULL);
  for (int i = 0; i < (int) macro->pins->len; i++)
    {
      const GrlMacroPin *pin = grl_macro_pin (macro, i);
      GrlObject object = pin->supply ? GRL_NOTHING : (GrlObject){ GRL_OBJECT_PIN, i };

      draw_item (scene, macro->shapes, i,
                 (GrlFigure){ .ink = !pin->supply ? GRL_INK_TERMINAL
                                     : is_block   ? GRL_INK_GHOST
                                                  : GRL_INK_OBSTACLE,
                              .text = pin->name,
                              .object = object },
                 pin->name);
      draw_item (scene, access->metal, i, (GrlFigure){ .ink = GRL_INK_WIRE, .owner = object },
                 NULL);
    }
}

static void
draw_tracks (GrlScene *scene, const GrlAccess *access)
{
  for (guint i = 0; i < access->tracks->len; i++)
    {
      const GrlCellTrack *track = &g_array_index (access->tracks, GrlCellTrack, i);
      gboolean needed = access->verdict == GRL_VERDICT_ROUTABLE && !track->spare;

      grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_LINE, needed ? GRL_INK_ACCENT : GRL_INK_CELL, 2,
                                         grl_rect_from_box (track->line) });
    }
}

static void
draw_candidates (GrlScene *scene, const GrlPinAccess *pin)
{
  for (guint i = 0; i < pin->candidates->len; i++)
    {
      const GrlCandidate *candidate = grl_pin_candidate (pin, i);

      grl_scene_add (scene, (GrlFigure){ candidate->legal ? GRL_FIGURE_DOT : GRL_FIGURE_CROSS,
                                         candidate->legal ? GRL_INK_GOOD : GRL_INK_CONFLICT,
                                         pin->layer, grl_rect_from_box (grl_box_at (candidate->at)),
                                         .owner = { GRL_OBJECT_PIN, pin->pin } });
    }
}

/* A macro's pins are specks from afar, so each gets a mark, and each trouble a note. */
static void
mark_block_pins (GrlScene *scene, const GrlMacro *macro, const GrlAccess *access)
{
  g_autoptr (GArray) groups = grl_access_group_pins (access, macro);

  for (guint i = 0; i < access->pins->len; i++)
    {
      const GrlPinAccess *pin = grl_access_pin (access, i);
      GrlObject object = { GRL_OBJECT_PIN, pin->pin };
      GrlRect at = GRL_RECT_EMPTY;

      for (int k = 0; k < (int) macro->shapes->len && grl_rect_is_empty (at); k++)
        if (grl_shapes_at (macro->shapes, k)->item == pin->pin
            && grl_shapes_at (macro->shapes, k)->plane == GRL_METAL_PLANE (pin->layer))
          at = grl_rect_from_box (grl_shapes_at (macro->shapes, k)->box);
      if (grl_rect_is_empty (at))
        continue;
      grl_scene_add (scene,
                     (GrlFigure){ pin->cause == GRL_PIN_FINE ? GRL_FIGURE_RING : GRL_FIGURE_CROSS,
                                  pin->cause == GRL_PIN_FINE ? GRL_INK_GOOD : GRL_INK_CONFLICT,
                                  pin->layer, at, .owner = object });
      if (pin->cause != GRL_PIN_FINE)
        grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_CONFLICT, pin->layer, at });
      for (guint k = 0; k < MIN (groups->len, MOST_NOTES); k++)
        {
          const GrlPinGroup *group = &g_array_index (groups, GrlPinGroup, k);
          g_autofree char *text = group->fails && group->first == i
                                      ? g_strconcat (group->title, "\n", pin->finding, NULL)
                                      : NULL;

          if (text != NULL)
            grl_scene_add (scene,
                           (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_CONFLICT, pin->layer, at, text });
        }
    }
}

GrlScene *
grl_draw_cell_access (const GrlCellAccess *cell, const GrlAccess *access)
{
  GrlScene *scene = new_world (cell, access);

  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_CELL, GRL_ALL_LAYERS,
                                     grl_rect_from_box (grl_macro_outline (cell->macro)) });
  draw_metal (scene, cell->macro, access);
  draw_tracks (scene, access);
  if (grl_macro_is_signal_block (cell->macro))
    mark_block_pins (scene, cell->macro, access);
  else
    for (guint i = 0; i < access->pins->len; i++)
      draw_candidates (scene, grl_access_pin (access, i));
  return scene;
}

GrlScene *
grl_draw_candidate (const GrlScene *base, const GrlCellAccess *cell, const GrlCandidate *candidate)
{
  const GrlViaType *via = grl_tech_via (cell->library->tech, candidate->via);
  GrlScene *scene = grl_scene_new_overlay (base);
  g_autofree char *text = grl_candidate_describe (candidate, cell);
  int layer = candidate->legal ? via->layer : GRL_PLANE_LAYER (candidate->plane);
  GrlInk ink = candidate->legal ? GRL_INK_GOOD : GRL_INK_CONFLICT;

  for (int on = via->layer; on <= via->layer + 1; on++)
    {
      GrlBox pad = grl_box_move (grl_via_type_box (via, GRL_METAL_PLANE (on)), candidate->at.x,
                                 candidate->at.y);

      grl_scene_add (scene,
                     (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_ACCENT, on, grl_rect_from_box (pad) });
    }
  if (!candidate->legal)
    {
      grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_ZONE, layer,
                                         grl_rect_from_box (candidate->gap) });
      grl_scene_add (
          scene, (GrlFigure){ GRL_FIGURE_RECT, ink, layer, grl_rect_from_box (candidate->shape) });
    }
  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_NOTE, ink, layer,
                                     grl_rect_from_box (grl_box_at (candidate->at)), text });
  return scene;
}

GrlScene *
grl_draw_extensions (const GrlScene *base, const GrlShape *extensions, guint n, GrlInk ink)
{
  GrlScene *scene = grl_scene_new_overlay (base);

  for (guint i = 0; i < n; i++)
    grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, ink, GRL_PLANE_LAYER (extensions[i].plane),
                                       grl_rect_from_box (extensions[i].box) });
  return scene;
}
