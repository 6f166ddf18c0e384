#include "scene/draw/design-view.h"

#include "scene/draw/draw-tracks.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In pixels. */
#define LEAST_PITCH 4.0 /* from track to track, at which shapes replace the map */
#define LEAST_MARKER 7.0

#define MOST_SHAPES 150000
#define SPARE_SHARE 0.25 /* of the view, drawn on each side of it so that a pan finds shapes */
#define BLOCK_PITCHES 60 /* a component that is this large each way shows on the map */
#define CELL_LABEL_PITCHES 0.6 /* its height, and how far it keeps from the rail */
#define STRAP_PITCHES 3

GrlBox
grl_box_from_rect (GrlRect rect)
{
  return (GrlBox){ (int) floor (rect.x0), (int) floor (rect.y0), (int) ceil (rect.x1),
                   (int) ceil (rect.y1) };
}

GrlPlaneMask
grl_camera_planes (const GrlCamera *camera)
{
  GrlPlaneMask planes = 0;

  for (int layer = 1; layer <= camera->n_layers; layer++)
    if (!((camera->hidden | camera->folded) & GRL_LAYER_BIT (layer)))
      planes |= GRL_PLANE_BIT (GRL_METAL_PLANE (layer)) | GRL_PLANE_BIT (GRL_CUT_PLANE (layer));
  return planes;
}

GrlRect
grl_camera_enlarge (const GrlCamera *camera, GrlBox box)
{
  GrlRect middle = grl_rect_from_box (grl_box_at (grl_box_centre (box)));

  return grl_rect_union (grl_rect_from_box (box),
                         grl_rect_grow (middle, LEAST_MARKER / 2 / camera->scale));
}

/* Power would hide the signals under it, so it is only a wash, and a broad strap a fainter one. */
static GrlInk
choose_ink (const GrlDesign *design, const GrlShape *shape)
{
  if (grl_shape_is_keepout (shape))
    return GRL_INK_OBSTACLE;
  if (shape->kind == GRL_SHAPE_SPECIAL
      || (shape->net != GRL_NONE && !grl_design_net (design, shape->net)->regular))
    return grl_box_breadth (shape->box) / STRAP_PITCHES > grl_tech_pitch (design->tech, 1)
               ? GRL_INK_GHOST
               : GRL_INK_TINT;
  return shape->kind == GRL_SHAPE_PIN ? GRL_INK_TERMINAL : GRL_INK_WIRE;
}

static GrlFigure
shape_figure (const GrlDesign *design, const GrlShape *shape)
{
  GrlInk ink = choose_ink (design, shape);
  gboolean is_via = GRL_PLANE_IS_CUT (shape->plane) && ink != GRL_INK_TINT && ink != GRL_INK_GHOST;

  return (GrlFigure){
    is_via ? GRL_FIGURE_VIA : GRL_FIGURE_RECT,
    ink,
    GRL_PLANE_LAYER (shape->plane),
    grl_rect_from_box (shape->box),
    .owner = grl_object_net (shape->net),
    .hue = (guint8) (shape->kind == GRL_SHAPE_OBSTRUCTION ? GRL_PLANE_LAYER (shape->plane) : 0)
  };
}

gboolean
grl_macro_has_only_supplies (const GrlMacro *macro)
{
  for (guint i = 0; i < macro->pins->len; i++)
    if (!grl_macro_pin (macro, i)->supply)
      return FALSE;
  return TRUE;
}

static void
draw_component (GrlScene *scene, const GrlComponent *component)
{
  GrlFigure figure = { GRL_FIGURE_RECT, GRL_INK_CELL, GRL_ALL_LAYERS,
                       grl_rect_from_box (grl_component_outline (component)) };

  grl_scene_add (scene, figure);
  if (grl_box_breadth (grl_component_outline (component)) < BLOCK_PITCHES * scene->pitch)
    {
      figure.at.y1 -= CELL_LABEL_PITCHES * scene->pitch;
      figure.at.y0 = figure.at.y1 - CELL_LABEL_PITCHES * scene->pitch;
    }
  else
    grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_SHADE, GRL_ALL_LAYERS, figure.at });
  figure.kind = GRL_FIGURE_LABEL;
  figure.ink = GRL_INK_MUTED;
  figure.text = grl_macro_has_only_supplies (component->macro) ? NULL : component->name;
  grl_scene_add (scene, figure);
}

/* Each pin has its name on its largest rectangle. A pin's shapes follow each other. */
static void
label_pins (GrlScene *scene, const GrlDesign *design, const GArray *shapes)
{
  for (guint i = 0; i < shapes->len;)
    {
      const GrlShape *largest = grl_shapes_at (shapes, i);
      GrlFigure label;

      while (++i < shapes->len && grl_shapes_are_one_pin (largest, grl_shapes_at (shapes, i)))
        if (grl_box_area (grl_shapes_at (shapes, i)->box) > grl_box_area (largest->box))
          largest = grl_shapes_at (shapes, i);
      label = shape_figure (design, largest);
      if (label.ink != GRL_INK_TERMINAL)
        continue;
      label.kind = GRL_FIGURE_LABEL;
      label.text =
          largest->owner == GRL_NONE
              ? grl_design_io_pin (design, largest->item)->name
              : grl_macro_pin (grl_design_component (design, largest->owner)->macro, largest->item)
                    ->name;
      grl_scene_add (scene, label);
    }
}

void
grl_draw_design_shapes (GrlScene *scene, const GrlDesign *design, const GArray *shapes)
{
  for (guint i = 0; i < shapes->len; i++)
    grl_scene_add (scene, shape_figure (design, grl_shapes_at (shapes, i)));
  label_pins (scene, design, shapes);
}

/* NULL if there is too much to draw. */
static GrlScene *
draw_close_up (const GrlDesignView *self, GrlBox box, GrlPlaneMask planes)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) components = grl_ints_new ();
  GrlScene *scene;

  if (!grl_design_find_shapes (self->design, box, planes, MOST_SHAPES, shapes))
    return NULL;
  scene = grl_scene_new_overlay (self->map);
  grl_draw_tracks (scene, self->design->tech, grl_box_intersection (box, self->design->die),
                   planes);
  grl_design_find_components (self->design, box, components);
  for (int i = 0; components->len <= MOST_SHAPES && i < grl_ints_len (components); i++)
    draw_component (scene, grl_design_component (self->design, grl_ints_at (components, i)));
  grl_draw_design_shapes (scene, self->design, shapes);
  return scene;
}

static GrlScene *
draw_map (const GrlDesign *design, const GrlDensity *density)
{
  const GrlTech *tech = design->tech;
  int pitch = MAX (1, grl_tech_pitch (tech, MIN (2, tech->n_layers)));
  GrlScene *scene = grl_scene_new (
      grl_rect_grow (grl_rect_from_box (grl_box_union (density->area, grl_design_bounds (design))),
                     pitch),
      pitch);

  scene->units_per_micron = tech->rules.units;
  for (int layer = 1; layer <= tech->n_layers; layer++)
    grl_scene_add_layer (scene, tech->layers[layer].name);
  for (int i = 0; i < grl_density_n_squares (density); i++)
    if (density->counts[i] > 0)
      grl_scene_add (scene,
                     (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_HEAT, GRL_ALL_LAYERS,
                                  grl_rect_from_box (grl_density_square (density, i)),
                                  .hue = (guint8) ceil ((double) GRL_N_HEATS * density->counts[i]
                                                        / density->most) });
  for (guint i = 0; i < design->components->len; i++)
    {
      const GrlComponent *component = grl_design_component (design, i);

      if (component->placed
          && grl_box_breadth (grl_component_outline (component)) >= BLOCK_PITCHES * scene->pitch)
        draw_component (scene, component);
    }
  return scene;
}

GrlDesignView *
grl_design_view_new (const GrlDesign *design)
{
  GrlDesignView *self = g_new0 (GrlDesignView, 1);

  self->design = grl_design_ref (design);
  self->density = grl_density_new (design);
  self->map = draw_map (design, self->density);
  return self;
}

GrlDesignView *
grl_design_view_new_edited (const GrlDesignView *model, const GrlDesign *design)
{
  GrlDesignView *self = g_new0 (GrlDesignView, 1);

  self->design = grl_design_ref (design);
  self->density = g_memdup2 (
      model->density, sizeof (GrlDensity) + grl_density_n_squares (model->density) * sizeof (int));
  self->map = grl_scene_ref (model->map);
  self->prefers_shapes = model->prefers_shapes;
  return self;
}

void
grl_design_view_free (GrlDesignView *self)
{
  grl_design_unref (self->design);
  g_free (self->density);
  grl_scene_unref (self->map);
  g_clear_pointer (&self->close_up, grl_scene_unref);
  g_free (self);
}

char *
grl_design_view_describe_map (const GrlDesignView *self)
{
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Up to %d pin in a square of %s µm",
                                       "Up to %d pins in a square of %s µm", self->density->most),
                          self->density->most,
                          grl_tech_length (self->design->tech, self->density->side).text);
}

char *
grl_describe_markers (const GArray *markers, gboolean are_reported)
{
  guint n = markers->len;

  if (n == 0)
    return g_strdup (_ ("No violations found"));
  if (are_reported)
    return g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE, "%u marker in the report", "%u markers in the report", n), n);
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u violation found", "%u violations found", n), n);
}

static const GrlScene *
choose_scene (GrlDesignView *self, const GrlCamera *camera, GrlRect seen)
{
  GrlPlaneMask planes = grl_camera_planes (camera);
  double spare = SPARE_SHARE * MIN (grl_rect_width (seen), grl_rect_height (seen));

  if (grl_rect_is_empty (seen)
      || (!self->prefers_shapes && camera->scale * camera->pitch < LEAST_PITCH))
    return self->map;
  if (self->close_up == NULL || planes != self->planes
      || !grl_box_covers (self->covered, grl_box_from_rect (seen)))
    {
      g_clear_pointer (&self->close_up, grl_scene_unref);
      self->covered =
          grl_box_from_rect (grl_rect_intersection (grl_rect_grow (seen, spare), camera->bounds));
      self->planes = planes;
      self->close_up = draw_close_up (self, self->covered, planes);
    }
  return self->close_up != NULL ? self->close_up : self->map;
}

/* Of the small markers that fall on the same few pixels, one stands for all. */
static GrlScene *
draw_markers (const GrlScene *base, const GrlCamera *camera, GrlRect seen, const GArray *markers)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  GrlScene *scene = grl_scene_new_overlay (base);
  double step = LEAST_MARKER / camera->scale;

  for (guint i = 0; i < markers->len; i++)
    {
      GrlBox box = grl_markers_at (markers, i)->box;
      GrlRect at = grl_camera_enlarge (camera, box);

      if (!grl_rect_touches (at, seen))
        continue;
      if (MAX (grl_box_width (box), grl_box_height (box)) < step
          && !g_hash_table_add (taken,
                                GINT_TO_POINTER ((int) ((at.y1 - seen.y0) / step) * camera->width
                                                 + (int) ((at.x1 - seen.x0) / step))))
        continue;
      grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_CONFLICT, GRL_ALL_LAYERS, at });

      /* Its pale rim sets it off from a dark square of the map. */
      if (MAX (grl_box_width (box), grl_box_height (box)) < step)
        grl_scene_add (scene,
                       (GrlFigure){ GRL_FIGURE_CROSS, GRL_INK_CONFLICT, GRL_ALL_LAYERS, at });
    }
  return scene;
}

void
grl_design_view_aim (GrlDesignView *self, GrlPicture *picture, const GArray *markers)
{
  const GrlCamera *camera = grl_picture_get_camera (picture);
  GrlRect seen =
      camera->view == GRL_VIEW_STACK ? camera->bounds : grl_picture_part_in_view (picture);
  g_autoptr (GrlScene) focus =
      markers != NULL ? draw_markers (self->map, camera, seen, markers) : NULL;

  grl_picture_set_scene (picture, choose_scene (self, camera, seen));
  if (markers != NULL)
    grl_picture_set_overlay (picture, GRL_OVERLAY_FOCUS, focus);
}
