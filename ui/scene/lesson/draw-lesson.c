#include "scene/lesson/draw-lesson.h"

#include "design/diagnosis/offence.h"
#include "scene/draw/draw-misses.h"
#include "teach/nanometres.h"
#include "teach/pieces.h"

#include <glib/gi18n-lib.h>

#define MOST_NAMED_PINS 16
#define MOST_SPARSE 100 /* shapes */
#define MOST_MARKERS 200
#define MOST_EXPLAINED 6
#define MARGIN 0.25 /* of a pitch, round the window */
#define MOST_TRACKS 400

static GrlInk
choose_ink (const GrlShape *shape)
{
  if (grl_shape_is_keepout (shape))
    return GRL_INK_OBSTACLE;
  return shape->kind == GRL_SHAPE_PIN ? GRL_INK_TERMINAL : GRL_INK_WIRE;
}

static GrlObject
find_piece (const GArray *pieces, const GrlShape *shape)
{
  gboolean is_of_cell = shape->owner != GRL_NONE
                        && (shape->kind == GRL_SHAPE_PIN || shape->kind == GRL_SHAPE_OBSTRUCTION);

  for (guint i = 0; pieces != NULL && i < pieces->len; i++)
    {
      const GrlPiece *piece = grl_pieces_at (pieces, i);

      if (is_of_cell ? piece->kind == GRL_PIECE_CELL && piece->index == shape->owner
          : shape->kind == GRL_SHAPE_PIN
              ? FALSE
              : piece->plane == shape->plane && piece->index == shape->net
                    && grl_box_equal (piece->box, shape->box))
        return (GrlObject){ GRL_OBJECT_OTHER, (int) i };
    }
  return GRL_NOTHING;
}

/* A pin of a cell goes by its own name, and all else by its net. */
static const char *
name_shape (const GrlDesign *design, const GrlShape *shape)
{
  if (shape->kind == GRL_SHAPE_PIN && shape->owner != GRL_NONE)
    return grl_macro_pin (grl_design_component (design, shape->owner)->macro, shape->item)->name;
  if (shape->kind == GRL_SHAPE_PIN)
    return grl_design_io_pin (design, shape->item)->name;
  if (shape->net == GRL_NONE
      || (shape->kind == GRL_SHAPE_WIRE
          && grl_segments_at (grl_design_net (design, shape->net)->wiring, shape->item)->kind
                 == GRL_SEGMENT_VIA))
    return NULL;
  return grl_design_net (design, shape->net)->name;
}

/* A name stands at one end of its shape, since vias and markers tend to be in the middle. */
static void
draw_shape (GrlScene *scene, const GrlShape *shape, GrlObject object, const char *name)
{
  GrlFigure figure = { GRL_PLANE_IS_CUT (shape->plane) ? GRL_FIGURE_VIA : GRL_FIGURE_RECT,
                       choose_ink (shape),
                       GRL_PLANE_LAYER (shape->plane),
                       grl_rect_intersection (grl_rect_from_box (shape->box), scene->bounds),
                       .object = object,
                       .owner = grl_object_net (shape->net) };
  double room = (name != NULL ? MAX ((double) g_utf8_strlen (name, -1) / 3, 1) : 0) * scene->pitch;
  double inset = shape->kind == GRL_SHAPE_WIRE ? scene->pitch / 2 : 0;

  if (grl_rect_is_empty (figure.at))
    return;
  grl_scene_add (scene, figure);
  if (name == NULL || figure.kind == GRL_FIGURE_VIA)
    return;
  figure.kind = GRL_FIGURE_LABEL;
  figure.text = name;
  if (grl_rect_width (figure.at) >= grl_rect_height (figure.at)
      && grl_rect_width (figure.at) > room + inset)
    figure.at =
        (GrlRect){ figure.at.x0 + inset, figure.at.y0, figure.at.x0 + inset + room, figure.at.y1 };
  figure.at.y0 = MAX (figure.at.y0, figure.at.y1 - scene->pitch / 2);
  grl_scene_add (scene, figure);
}

static void
draw_tracks (GrlScene *scene, const GrlTech *tech, int layer, GrlBox window)
{
  GrlDirection way = tech->layers[layer].direction;
  GrlBox lying = way == GRL_HORIZONTAL ? window : grl_box_transpose (window);
  g_autoptr (GArray) tracks = grl_ints_new ();

  if (grl_box_height (lying) / MAX (grl_tech_pitch (tech, layer), 1) < MOST_TRACKS)
    grl_tech_list_tracks (tech, layer, way, lying.y0, lying.y1, tracks);
  for (int i = 0; i < grl_ints_len (tracks); i++)
    {
      GrlBox line = { lying.x0, grl_ints_at (tracks, i), lying.x1, grl_ints_at (tracks, i) };

      grl_scene_add (
          scene, (GrlFigure){
                     GRL_FIGURE_LINE, GRL_INK_OFF, layer,
                     grl_rect_from_box (way == GRL_HORIZONTAL ? line : grl_box_transpose (line)) });
    }
}

static void
draw_cells (GrlScene *scene, const GrlDesign *design, const GArray *pieces, GrlBox window)
{
  g_autoptr (GArray) cells = grl_ints_new ();

  grl_design_find_components (design, window, cells);
  for (int i = 0; i < grl_ints_len (cells); i++)
    {
      const GrlComponent *cell = grl_design_component (design, grl_ints_at (cells, i));
      GrlShape part = { .kind = GRL_SHAPE_OBSTRUCTION, .owner = grl_ints_at (cells, i) };
      GrlFigure figure = { GRL_FIGURE_RECT, GRL_INK_CELL, GRL_ALL_LAYERS,
                           grl_rect_intersection (grl_rect_from_box (grl_component_outline (cell)),
                                                  scene->bounds),
                           .object = find_piece (pieces, &part) };

      if (grl_rect_is_empty (figure.at))
        continue;
      grl_scene_add (scene, figure);
      figure.kind = GRL_FIGURE_LABEL;
      figure.ink = GRL_INK_OBSTACLE;
      figure.text = cell->name;
      figure.at.y0 = MAX (figure.at.y0, figure.at.y1 - scene->pitch / 2);
      figure.at.x1 = MIN (figure.at.x1, figure.at.x0 + 2 * scene->pitch);
      grl_scene_add (scene, figure);
    }
}

GrlScene *
grl_draw_lesson_design (const GrlLesson *lesson, const GrlDesign *design, const GArray *pieces,
                        const GrlAnswer *answer)
{
  const GrlTech *tech = design->tech;
  GrlBox window = lesson->plan->window;
  int pitch = MAX (1, grl_tech_pitch (tech, MIN (2, tech->n_layers)));
  GrlScene *scene =
      grl_scene_new (grl_rect_grow (grl_rect_from_box (window), MARGIN * pitch), pitch);
  gboolean is_routed = answer != NULL && answer->routing != NULL;
  g_autoptr (GArray) shapes = grl_shapes_new ();
  guint64 bare;

  /* Rulers count in this unit. */
  scene->units_per_micron = tech->rules.units / GRL_NM_PER_MICRON;
  for (int layer = 1; layer <= tech->n_layers; layer++)
    grl_scene_add_layer (scene, tech->layers[layer].name);
  grl_design_find_shapes (design, window, GRL_ALL_PLANES, GRL_MAX_LESSON_SHAPES, shapes);
  scene->is_sparse = shapes->len <= MOST_SPARSE;
  for (guint i = 0; i < shapes->len; i++)
    if (!is_routed || grl_shapes_at (shapes, i)->kind != GRL_SHAPE_WIRE)
      draw_shape (scene, grl_shapes_at (shapes, i), find_piece (pieces, grl_shapes_at (shapes, i)),
                  name_shape (design, grl_shapes_at (shapes, i)));
  draw_cells (scene, design, pieces, window);
  g_array_set_size (shapes, 0);
  if (is_routed)
    grl_routing_add_shapes (answer->routing, answer->problem->grid, shapes);
  for (guint i = 0; i < shapes->len; i++)
    draw_shape (scene, grl_shapes_at (shapes, i), GRL_NOTHING, NULL);
  bare = grl_scene_find_bare_layers (scene);
  for (int layer = 1; lesson->plan->shows_tracks && layer <= tech->n_layers; layer++)
    if (!(bare & GRL_LAYER_BIT (layer)))
      draw_tracks (scene, tech, layer, window);
  return scene;
}

guint64
grl_scene_find_bare_layers (const GrlScene *scene)
{
  GrlSceneCursor cursor = { 0 };
  guint64 used = 0;

  for (const GrlFigure *figure; (figure = grl_scene_next (scene, &cursor)) != NULL;)
    if (figure->layer != GRL_ALL_LAYERS)
      used |= GRL_LAYER_BIT (figure->layer);
  return used != 0 ? (GRL_LAYER_BIT (scene->n_layers + 1) - 2) & ~used : 0;
}

/* The zone and the dimension line. The note is the lesson's own. */
static void
draw_measure (GrlScene *scene, const GrlDesign *design, const GrlMarker *marker)
{
  g_autoptr (GrlOffence) offence = grl_offence_new (design, marker);
  g_autoptr (GrlScene) miss = grl_scene_new_overlay (scene);
  GrlBox off = grl_marker_way_to_track (marker, design->tech);
  GrlSceneCursor cursor = { 0 };

  miss->units_per_micron = design->tech->rules.units;
  if (offence->miss.plane != 0 && !offence->is_open)
    grl_draw_miss (miss, &offence->miss);
  else
    grl_draw_on_plane (
        miss, marker->plane,
        (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_CONFLICT, .at = grl_rect_from_box (marker->box) });
  if (!grl_box_is_empty (off))
    grl_draw_on_plane (
        miss, marker->plane,
        (GrlFigure){ GRL_FIGURE_DIMENSION, GRL_INK_CONFLICT, .at = grl_rect_from_box (off) });
  for (const GrlFigure *figure; (figure = grl_scene_next (miss, &cursor)) != NULL;)
    if (figure->kind != GRL_FIGURE_NOTE)
      grl_scene_add (scene, (GrlFigure){ figure->kind, figure->ink, figure->layer, figure->at });
}

static void
draw_markers (GrlScene *scene, const GrlDesign *design, const GArray *markers, gboolean measured)
{
  g_autoptr (GHashTable) notes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < MIN (markers->len, MOST_MARKERS); i++)
    {
      const GrlMarker *marker = grl_markers_at (markers, i);
      g_autofree char *measure =
          measured ? grl_marker_describe_measure (marker, design->tech) : NULL;
      char *text = g_strjoin (
          "\n", grl_violation_title (grl_marker_get_kind (marker, design->tech)), measure, NULL);
      GrlFigure figure = { GRL_FIGURE_RECT, GRL_INK_CONFLICT,
                           .at = grl_rect_from_box (marker->box) };

      if (measured && i < MOST_EXPLAINED)
        draw_measure (scene, design, marker);
      else
        grl_draw_on_plane (scene, marker->plane, figure);
      figure.kind = GRL_FIGURE_NOTE;
      figure.text = text;
      if (g_hash_table_add (notes, text) && g_hash_table_size (notes) <= MOST_EXPLAINED)
        grl_draw_on_plane (scene, marker->plane, figure);
    }
}

static void
draw_conflict (GrlScene *scene, const GrlAnswer *answer)
{
  g_autoptr (GrlScene) base = grl_draw_problem (answer->problem, NULL);
  g_autoptr (GrlScene) conflict = grl_draw_conflict (base, answer->problem, answer->conflict);
  GrlSceneCursor cursor = { 0 };

  /* The lesson's scene has the members already, under their names. */
  for (const GrlFigure *figure; (figure = grl_scene_next (conflict, &cursor)) != NULL;)
    {
      g_autofree char *text = figure->text != NULL ? grl_text_in_nanometres (figure->text) : NULL;

      if (figure->ink != GRL_INK_TERMINAL && figure->ink != GRL_INK_OBSTACLE
          && figure->ink != GRL_INK_GHOST && figure->kind != GRL_FIGURE_LABEL)
        grl_scene_add (scene, (GrlFigure){ figure->kind, figure->ink, figure->layer, figure->at,
                                           text, .hue = figure->hue, .alone = figure->alone });
    }
}

GrlScene *
grl_draw_lesson_findings (const GrlScene *base, const GrlJudgement *judgement, GrlHidden hidden)
{
  GrlScene *scene = grl_scene_new_overlay (base);
  const GrlAnswer *answer = judgement->answer;

  if (!(hidden & GRL_HIDES_CLASS) && judgement->markers != NULL)
    draw_markers (scene, judgement->progress->layout, judgement->markers,
                  !(hidden & GRL_HIDES_MEASURES));
  if (!(hidden & GRL_HIDES_MEASURES) && answer != NULL && answer->conflict != NULL)
    draw_conflict (scene, answer);
  return scene;
}

void
grl_draw_pin_names (GrlScene *scene, const GrlProblem *problem)
{
  scene->is_sparse = grl_problem_n_pins (problem) <= MOST_NAMED_PINS;
  for (int i = 0; scene->is_sparse && i < grl_problem_n_pins (problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, i);
      g_autofree char *text =
          g_strjoin (" · ", pin->name,
                     pin->net != GRL_NONE ? grl_problem_net (problem, pin->net)->name : NULL, NULL);

      grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_TERMINAL, pin->run.layer,
                                         grl_run_rect (scene, pin->run), text });
    }
}

void
grl_picture_show_lesson (GrlPicture *self, const GrlJudgement *judgement, GrlHidden hidden,
                         gboolean is_bare)
{
  const GrlProgress *progress = judgement->progress;
  const GrlAnswer *answer = judgement->answer;
  g_autoptr (GrlScene) scene = NULL, focus = NULL;

  if (progress->lesson->start == NULL)
    {
      scene = grl_draw_lesson_design (progress->lesson, progress->layout, NULL,
                                      is_bare ? NULL : answer);
      focus = is_bare ? NULL : grl_draw_lesson_findings (scene, judgement, hidden);
      grl_picture_get_camera (self)->hidden = grl_scene_find_bare_layers (scene);
    }
  else
    {
      scene = grl_draw_problem (answer->problem, is_bare ? NULL : answer->routing);
      grl_draw_pin_names (scene, answer->problem);
      if (progress->lesson->plan->shows_graph)
        grl_draw_graph (scene, answer->problem);
      if (!is_bare && answer->conflict != NULL && !(hidden & GRL_HIDES_CLASS))
        focus = grl_draw_conflict (scene, answer->problem, answer->conflict);
    }
  grl_picture_set_scene (self, scene);
  grl_picture_set_overlay (self, GRL_OVERLAY_FOCUS, focus);
}
