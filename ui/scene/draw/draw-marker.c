#include "scene/draw/draw-marker.h"

#include "scene/draw/draw-misses.h"

#include <glib/gi18n-lib.h>

#define SURROUNDING_PITCHES 40 /* how far from the subject its nets are followed */
#define NAMED_PITCHES 4        /* and within which a net's name is written on it */
#define CELL_PITCHES 4         /* and a cell that moves is shown */
#define CONTOUR_PITCHES 0.1    /* from new metal to the line round it */
#define MOST_SHAPES 50000
#define MOST_IN_CONTOUR 2000 /* boxes */

static GArray *
shapes_near (const GrlScene *scene, const GrlDesign *design, GrlBox box)
{
  GArray *shapes = grl_shapes_new ();

  grl_design_find_shapes (design, grl_box_grow (box, (int) (SURROUNDING_PITCHES * scene->pitch)),
                          GRL_ALL_PLANES, MOST_SHAPES, shapes);
  return shapes;
}

static gboolean
is_signal (const GrlDesign *design, const GrlShape *shape)
{
  return shape->net != GRL_NONE && grl_design_net (design, shape->net)->regular;
}

static void
subtract_cuts (GArray *parts, const GArray *shapes, GrlBox near)
{
  for (guint i = 0; i < shapes->len; i++)
    if (GRL_PLANE_IS_CUT (grl_shapes_at (shapes, i)->plane)
        && grl_box_touches (grl_shapes_at (shapes, i)->box, near))
      grl_boxes_subtract (parts,
                          grl_box_grow (grl_shapes_at (shapes, i)->box,
                                        grl_box_breadth (grl_shapes_at (shapes, i)->box) / 2));
}

/* On its longest stretch near `box` that is clear of the box and of vias. */
static void
name_net (GrlScene *scene, const GrlDesign *design, const GArray *shapes, int net, GrlBox box)
{
  GrlBox near = grl_box_grow (box, (int) (NAMED_PITCHES * scene->pitch));
  GrlFigure label = { GRL_FIGURE_LABEL, GRL_INK_WIRE, .text = grl_design_net (design, net)->name,
                      .owner = grl_object_net (net) };
  int longest = 0;

  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      g_autoptr (GArray) parts = NULL;

      if (shape->net != net || shape->kind != GRL_SHAPE_WIRE || GRL_PLANE_IS_CUT (shape->plane)
          || !grl_box_overlaps (shape->box, near))
        continue;
      parts = grl_boxes_new ();
      grl_boxes_add (parts, grl_box_intersection (shape->box, near));
      grl_boxes_subtract (parts, grl_box_grow (box, (int) (scene->pitch / 2)));
      subtract_cuts (parts, shapes, near);
      for (guint k = 0; k < parts->len; k++)
        {
          GrlBox part = grl_boxes_at (parts, k);
          int length = MAX (grl_box_width (part), grl_box_height (part));

          if (length <= longest || grl_box_breadth (part) < grl_box_breadth (shape->box))
            continue;
          longest = length;
          label.layer = GRL_PLANE_LAYER (shape->plane);
          label.at = grl_rect_from_box (part);
        }
    }
  if (longest > 0)
    grl_scene_add (scene, label);
}

/* Adds those of the shapes that are on one of the nets. */
static void
draw_nets (GrlScene *scene, const GrlDesign *design, const GArray *shapes, const GArray *nets,
           GrlBox box)
{
  g_autoptr (GArray) theirs = grl_shapes_new ();

  for (guint i = 0; i < shapes->len; i++)
    if (grl_ints_contain (nets, grl_shapes_at (shapes, i)->net))
      grl_shapes_add (theirs, *grl_shapes_at (shapes, i));
  grl_draw_design_shapes (scene, design, theirs);
  for (int i = 0; i < grl_ints_len (nets); i++)
    name_net (scene, design, theirs, grl_ints_at (nets, i), box);
}

static void
add_note (GrlScene *scene, GrlBox box, const char *text)
{
  g_autofree char *printable = grl_text_printable (text);

  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_CONFLICT, GRL_ALL_LAYERS,
                                     grl_rect_from_box (box), printable });
}

static void
outline (GrlScene *scene, GrlInk ink, int plane, GrlBox box)
{
  grl_scene_add (
      scene, (GrlFigure){ GRL_FIGURE_RECT, ink, GRL_PLANE_LAYER (plane), grl_rect_from_box (box) });
}

static void
draw_open (GrlScene *scene, const GrlMiss *miss)
{
  GrlPoint from = grl_box_centre (miss->a.box), to = grl_box_centre (miss->b.box);

  outline (scene, GRL_INK_CONFLICT, 0, miss->a.box);
  outline (scene, GRL_INK_CONFLICT, 0, miss->b.box);
  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_LINE, GRL_INK_CONFLICT, GRL_ALL_LAYERS,
                                     (GrlRect){ from.x, from.y, to.x, to.y } });
  add_note (scene, miss->box, _ ("Open\nThese ends are not joined"));
}

static void
add_net_once (GArray *nets, int net)
{
  if (!grl_ints_contain (nets, net))
    grl_ints_add (nets, net);
}

static gboolean
is_found (const GrlOffence *offence)
{
  return offence->markers->len > 0 && offence->miss.plane != 0;
}

GrlBox
grl_offence_extent (const GrlOffence *offence, const GrlMarker *marker)
{
  return is_found (offence) && !offence->is_open ? offence->miss.box : marker->box;
}

static GArray *
list_offending_shapes (const GrlOffence *offence)
{
  GArray *shapes = grl_shapes_new ();

  for (int i = 0; i < 2 && is_found (offence); i++)
    if (offence->shapes[i].plane != 0)
      grl_shapes_add (shapes, offence->shapes[i]);
  return shapes;
}

static void
collect_nets (const GrlDesign *design, const GArray *shapes, GArray *nets)
{
  for (guint i = 0; i < shapes->len; i++)
    if (is_signal (design, grl_shapes_at (shapes, i)))
      add_net_once (nets, grl_shapes_at (shapes, i)->net);
}

/* Power and obstacles run on for ever, so they are drawn shape by shape and not net by net. */
static void
draw_all_but_signals (GrlScene *scene, const GrlDesign *design, const GArray *shapes)
{
  g_autoptr (GArray) others = grl_shapes_new ();

  for (guint i = 0; i < shapes->len; i++)
    if (!is_signal (design, grl_shapes_at (shapes, i)))
      grl_shapes_add (others, *grl_shapes_at (shapes, i));
  grl_draw_design_shapes (scene, design, others);
}

static void
draw_what_is_wrong (GrlScene *scene, const GrlMarker *marker, const GrlOffence *offence)
{
  if (!is_found (offence))
    {
      outline (scene, GRL_INK_CONFLICT, marker->plane, marker->box);
      add_note (scene, marker->box, offence->title);
    }
  else if (offence->is_open)
    draw_open (scene, &offence->miss);
  else
    grl_draw_miss (scene, &offence->miss);
}

GrlScene *
grl_draw_offence (const GrlScene *base, const GrlDesign *design, const GrlMarker *marker,
                  const GrlOffence *offence)
{
  g_autoptr (GArray) offending = list_offending_shapes (offence);
  g_autoptr (GArray) near = shapes_near (base, design, marker->box);
  g_autoptr (GArray) nets = grl_ints_new ();
  GrlScene *scene = grl_scene_new_overlay (base);

  scene->dims = is_found (offence);
  collect_nets (design, offending, nets);
  draw_all_but_signals (scene, design, offending);
  draw_nets (scene, design, near, nets, grl_offence_extent (offence, marker));
  draw_what_is_wrong (scene, marker, offence);
  return scene;
}

static guint
hash_shape (gconstpointer key)
{
  const GrlShape *shape = key;

  return (((guint) shape->box.x0 * 31 + (guint) shape->box.y0) * 31 + (guint) shape->box.x1) * 31
         + (guint) shape->box.y1 + (guint) shape->plane;
}

static gboolean
same_shape (gconstpointer key_a, gconstpointer key_b)
{
  const GrlShape *a = key_a, *b = key_b;

  return a->plane == b->plane && a->net == b->net && a->kind == b->kind
         && grl_box_equal (a->box, b->box);
}

/* The shapes that `others` lacks. */
static GArray *
subtract_shapes (const GArray *shapes, const GArray *others)
{
  g_autoptr (GHashTable) known = g_hash_table_new (hash_shape, same_shape);
  GArray *rest = grl_shapes_new ();

  for (guint i = 0; i < others->len; i++)
    g_hash_table_add (known, grl_shapes_at (others, i));
  for (guint i = 0; i < shapes->len; i++)
    if (!g_hash_table_contains (known, grl_shapes_at (shapes, i)))
      grl_shapes_add (rest, *grl_shapes_at (shapes, i));
  return rest;
}

/* A long wire that is cut short is a new shape, but only its end has changed. So this gives the
 * boxes that the same conductor does not cover in `others`. */
static GArray *
find_uncovered (const GArray *shapes, const GArray *others, const GArray *moved_cells)
{
  GArray *uncovered = grl_boxes_new ();

  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      g_autoptr (GArray) parts = grl_boxes_new ();

      if ((shape->kind == GRL_SHAPE_PIN || shape->kind == GRL_SHAPE_OBSTRUCTION)
          && grl_ints_contain (moved_cells, shape->owner))
        continue;
      grl_boxes_add (parts, shape->box);
      for (guint k = 0; k < others->len && parts->len > 0; k++)
        {
          const GrlShape *other = grl_shapes_at (others, k);

          if (other->plane == shape->plane && other->net == shape->net && other->kind == shape->kind
              && (!GRL_PLANE_IS_CUT (shape->plane) || grl_box_equal (shape->box, other->box)))
            grl_boxes_subtract (parts, other->box);
        }
      g_array_append_vals (uncovered, parts->data, parts->len);
    }
  return uncovered;
}

/* One line round all the boxes, at a distance: the parts of their sides that have no other box just
 * outside them. Gives their bounds. */
static GrlBox
draw_contour (GrlScene *scene, const GArray *boxes, int distance, GrlInk ink)
{
  GrlBox bounds = GRL_BOX_EMPTY;

  for (guint i = 0; i < MIN (boxes->len, MOST_IN_CONTOUR); i++)
    {
      GrlBox box = grl_box_grow (grl_boxes_at (boxes, i), distance);
      const GrlBox sides[] = { { box.x0 - 1, box.y0, box.x0, box.y1 },
                               { box.x0, box.y0 - 1, box.x1, box.y0 },
                               { box.x1, box.y0, box.x1 + 1, box.y1 },
                               { box.x0, box.y1, box.x1, box.y1 + 1 } };

      bounds = grl_box_union (bounds, box);
      for (guint side = 0; side < G_N_ELEMENTS (sides); side++)
        {
          g_autoptr (GArray) parts = g_array_append_vals (grl_boxes_new (), &sides[side], 1);

          for (guint k = 0; k < boxes->len && parts->len > 0; k++)
            grl_boxes_subtract (parts, grl_box_grow (grl_boxes_at (boxes, k), distance));
          for (guint k = 0; k < parts->len; k++)
            {
              GrlRect line = grl_rect_from_box (grl_boxes_at (parts, k));

              if (side % 2 == 0)
                line.x1 = line.x0;
              else
                line.y1 = line.y0;
              grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_LINE, ink, GRL_ALL_LAYERS, line });
            }
        }
    }
  return bounds;
}

static char *
describe_move (const GrlTech *tech, const GrlComponent *old, const GrlComponent *new)
{
  GrlPoint by = { new->at.x - old->at.x, new->at.y - old->at.y };
  g_autofree char *name = grl_text_printable (new->name);
  GString *text = g_string_new (name);

  if (by.x != 0)
    g_string_append_printf (text, "\n%s %s µm", by.x > 0 ? "→" : "←",
                            grl_tech_length (tech, ABS (by.x)).text);
  if (by.y != 0)
    g_string_append_printf (text, "\n%s %s µm", by.y > 0 ? "↑" : "↓",
                            grl_tech_length (tech, ABS (by.y)).text);
  if (old->orient != new->orient)
    g_string_append_printf (text, "\n%s → %s", grl_orient_name (old->orient),
                            grl_orient_name (new->orient));
  return g_string_free (text, FALSE);
}

/* Gives their numbers. Only what is near the marker counts among the bounds, since a macro may fill
 * the die. Fillers make way unremarked. */
static GArray *
outline_moved_cells (GrlFixPictures *self, const GrlDesign *before, const GrlDesignFix *fix)
{
  g_autoptr (GArray) near = grl_ints_new ();
  GrlBox reach = grl_box_grow (self->bounds, (int) (CELL_PITCHES * self->after->pitch));
  GArray *moved = grl_ints_new ();

  grl_design_find_components (before, grl_box_union (reach, fix->box), near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlComponent *old = grl_design_component (before, grl_ints_at (near, i));
      const GrlComponent *new = grl_design_component (fix->design, grl_ints_at (near, i));
      g_autofree char *move = NULL;
      GrlBox part;

      if (new->placed && old->at.x == new->at.x && old->at.y == new->at.y
          && old->orient == new->orient)
        continue;
      grl_ints_add (moved, grl_ints_at (near, i));
      if (!new->placed || grl_macro_has_only_supplies (old->macro))
        continue;
      outline (self->before, GRL_INK_ACCENT, 0, grl_component_outline (old));
      outline (self->after, GRL_INK_OFF, 0, grl_component_outline (old));
      outline (self->after, GRL_INK_GOOD, 0, grl_component_outline (new));
      part = grl_box_intersection (grl_component_outline (new), reach);
      if (grl_box_is_empty (part))
        continue;
      move = describe_move (before->tech, old, new);
      grl_scene_add (self->after, (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_GOOD, GRL_ALL_LAYERS,
                                               grl_rect_from_box (part), move });
      self->bounds = grl_box_union (self->bounds, part);
    }
  return moved;
}

/* What a cell has on other planes than the marker's would only hide its pins. */
static void
drop_idle_obstructions (GArray *shapes, const GArray *moved_cells, int plane)
{
  guint n_kept = 0;

  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      if (shape->kind != GRL_SHAPE_OBSTRUCTION || shape->plane == plane
          || !grl_ints_contain (moved_cells, shape->owner))
        *grl_shapes_at (shapes, n_kept++) = *shape;
    }
  g_array_set_size (shapes, n_kept);
}

static GrlScene *
new_dimming (const GrlScene *base)
{
  GrlScene *scene = grl_scene_new_overlay (base);

  scene->dims = TRUE;
  return scene;
}

GrlFixPictures
grl_draw_design_fix (const GrlScene *base, const GrlDesign *design, const GrlMarker *marker,
                     const GrlOffence *offence, const GrlDesignFix *fix)
{
  GrlFixPictures self = { new_dimming (base), new_dimming (base),
                          grl_offence_extent (offence, marker) };
  g_autoptr (GArray) old = shapes_near (base, design, fix->box);
  g_autoptr (GArray) new = shapes_near (base, fix->design, fix->box);
  g_autoptr (GArray) gone = subtract_shapes (old, new);
  g_autoptr (GArray) come = subtract_shapes (new, old);
  g_autoptr (GArray) offending = list_offending_shapes (offence);
  g_autoptr (GArray) staying = subtract_shapes (offending, gone);
  g_autoptr (GArray) moved = outline_moved_cells (&self, design, fix);
  g_autoptr (GArray) went = find_uncovered (gone, new, moved);
  g_autoptr (GArray) came = find_uncovered (come, old, moved);
  g_autoptr (GArray) nets = grl_ints_new ();
  GrlBox changed = grl_box_union (
      draw_contour (self.after, went, 0, GRL_INK_OFF),
      draw_contour (self.after, came, (int) (CONTOUR_PITCHES * base->pitch), GRL_INK_GOOD));

  self.bounds = grl_box_union (self.bounds, grl_box_intersection (changed, fix->box));
  drop_idle_obstructions (gone, moved, marker->plane);
  drop_idle_obstructions (come, moved, marker->plane);
  g_array_append_vals (gone, staying->data, staying->len);
  g_array_append_vals (come, staying->data, staying->len);
  collect_nets (design, gone, nets);
  collect_nets (fix->design, come, nets);
  draw_all_but_signals (self.before, design, gone);
  draw_all_but_signals (self.after, fix->design, come);
  draw_nets (self.before, design, old, nets, grl_offence_extent (offence, marker));
  draw_nets (self.after, fix->design, new, nets, grl_offence_extent (offence, marker));
  draw_what_is_wrong (self.before, marker, offence);
  return self;
}

guint64
grl_scene_find_idle_layers (const GrlScene *overlay)
{
  GrlSceneCursor cursor = { 0 };
  guint64 idle = 0;
  int top = 0;

  for (const GrlFigure *figure; (figure = grl_scene_next (overlay, &cursor)) != NULL;)
    top = MAX (top, figure->layer);
  for (int layer = top + 2; top > 0 && layer <= overlay->n_layers; layer++)
    idle |= GRL_LAYER_BIT (layer);
  return idle;
}

void
grl_fix_pictures_clear (GrlFixPictures *self)
{
  g_clear_pointer (&self->before, grl_scene_unref);
  g_clear_pointer (&self->after, grl_scene_unref);
}
