#include "scene/scene.h"

#include "scene/palette.h"

#define STRING_CHUNK_SIZE 1024

/* In pitches: the paper round the outermost tracks, and what a clip's first rail needs more. */
#define BORDER 0.8
#define RAIL_BORDER 0.6

GrlScene *
grl_scene_new (GrlRect bounds, double pitch)
{
  GrlScene *self = g_atomic_rc_box_new0 (GrlScene);

  self->bounds = bounds;
  self->pitch = pitch;
  self->y_up = TRUE;
  self->strings = g_string_chunk_new (STRING_CHUNK_SIZE);
  return self;
}

/* That of the densest layer that is routed on. */
static double
finest_pitch (const GrlGrid *grid)
{
  int finest = G_MAXINT;

  for (int layer = 1; layer <= grid->n_layers; layer++)
    if (!grid->layers[layer].pins_only)
      finest = MIN (finest, grid->tech != NULL ? grl_tech_pitch (grid->tech, layer)
                                               : grid->layers[layer].pitch);
  return finest < G_MAXINT ? MAX (finest, 1) : 1;
}

GrlScene *
grl_scene_new_for_grid (const GrlGrid *grid)
{
  double pitch = finest_pitch (grid);
  GrlRect tracks = { grid->x[-grid->margin], grid->y[0], grid->x[grid->n_cols + grid->margin - 1],
                     grid->y[grid->n_rows - 1] };
  GrlScene *self = grl_scene_new (grl_rect_grow (tracks, BORDER * pitch), pitch);

  if (grid->tracks_per_row > 0)
    {
      self->y_up = FALSE;
      self->bounds.y0 -= RAIL_BORDER;
    }
  if (grid->tech != NULL)
    self->units_per_micron = grid->tech->rules.units;
  self->grid = grl_grid_ref (grid);
  for (int layer = 1; layer <= grid->n_layers; layer++)
    grl_scene_add_layer (self, grid->layers[layer].name);
  return self;
}

GrlScene *
grl_scene_new_overlay (const GrlScene *base)
{
  GrlScene *self = grl_scene_new (base->bounds, base->pitch);

  self->y_up = base->y_up;
  self->units_per_micron = base->units_per_micron;
  self->grid = base->grid != NULL ? grl_grid_ref (base->grid) : NULL;
  for (int layer = 1; layer <= base->n_layers; layer++)
    grl_scene_add_layer (self, base->layer_names[layer]);
  return self;
}

GrlScene *
grl_scene_ref (const GrlScene *self)
{
  return g_atomic_rc_box_acquire ((GrlScene *) self);
}

static void
clear (gpointer data)
{
  GrlScene *self = data;

  for (int depth = 0; depth < GRL_N_DEPTHS; depth++)
    for (int layer = 0; layer <= GRL_MAX_LAYERS; layer++)
      g_clear_pointer (&self->figures[depth][layer], g_array_unref);
  g_clear_pointer (&self->grid, grl_grid_unref);
  g_string_chunk_free (self->strings);
}

void
grl_scene_unref (GrlScene *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

int
grl_scene_add_layer (GrlScene *self, const char *name)
{
  g_return_val_if_fail (self->n_layers < GRL_MAX_LAYERS, self->n_layers);

  self->layer_names[++self->n_layers] = g_string_chunk_insert_const (self->strings, name);
  return self->n_layers;
}

static GrlDepth
depth_of (const GrlFigure *figure)
{
  switch (figure->kind)
    {
    case GRL_FIGURE_RECT:
    case GRL_FIGURE_DISC:
      return grl_ink_get (figure->ink)->depth;
    case GRL_FIGURE_VIA:
      return GRL_DEPTH_VIAS;
    case GRL_FIGURE_NOTE:
      return GRL_DEPTH_NOTES;
    default:
      return GRL_DEPTH_MARKS;
    }
}

void
grl_scene_add (GrlScene *self, GrlFigure figure)
{
  GArray **figures;

  g_return_if_fail (figure.layer >= 0 && figure.layer <= GRL_MAX_LAYERS);

  if (figure.text != NULL)
    figure.text = g_string_chunk_insert_const (self->strings, figure.text);
  else if (figure.kind == GRL_FIGURE_LABEL || figure.kind == GRL_FIGURE_NOTE)
    return;
  figures = &self->figures[depth_of (&figure)][figure.layer];
  if (*figures == NULL)
    *figures = g_array_new (FALSE, FALSE, sizeof (GrlFigure));
  g_array_append_val (*figures, figure);
}

const GrlFigure *
grl_scene_next (const GrlScene *self, GrlSceneCursor *cursor)
{
  for (; cursor->depth < GRL_N_DEPTHS; cursor->depth++, cursor->layer = 0)
    for (; cursor->layer <= GRL_MAX_LAYERS; cursor->layer++, cursor->next = 0)
      {
        GArray *figures = self->figures[cursor->depth][cursor->layer];

        if (figures != NULL && cursor->next < figures->len)
          return &g_array_index (figures, GrlFigure, cursor->next++);
      }
  return NULL;
}

static int
compare_objects (const void *left, const void *right)
{
  const GrlObject *a = left, *b = right;

  return a->kind != b->kind ? (int) a->kind - (int) b->kind
                            : (a->index > b->index) - (a->index < b->index);
}

static GrlObject *
sort_objects (const GrlObject *objects, int n_objects)
{
  GrlObject *sorted = g_memdup2 (objects, n_objects * sizeof *objects);

  if (n_objects > 1)
    qsort (sorted, n_objects, sizeof *sorted, compare_objects);
  return sorted;
}

static gboolean
is_among (GrlObject object, const GrlObject *sorted, int n_objects)
{
  return object.kind != GRL_OBJECT_NONE && n_objects > 0
         && bsearch (&object, sorted, n_objects, sizeof object, compare_objects) != NULL;
}

static gboolean
belongs_to (const GrlFigure *figure, const GrlObject *sorted, int n_objects)
{
  return is_among (figure->object, sorted, n_objects)
         || is_among (figure->owner, sorted, n_objects);
}

void
grl_scene_copy_objects (GrlScene *self, const GrlScene *source, const GrlObject *objects,
                        int n_objects)
{
  g_autofree GrlObject *sorted = sort_objects (objects, n_objects);
  GrlSceneCursor cursor = { 0 };

  for (const GrlFigure *figure; (figure = grl_scene_next (source, &cursor)) != NULL;)
    if (belongs_to (figure, sorted, n_objects))
      grl_scene_add (self, *figure);
}

void
grl_scene_outline_objects (GrlScene *self, const GrlScene *source, const GrlObject *objects,
                           int n_objects, GrlInk ink)
{
  g_autofree GrlObject *sorted = sort_objects (objects, n_objects);
  GrlSceneCursor cursor = { 0 };

  for (const GrlFigure *figure; (figure = grl_scene_next (source, &cursor)) != NULL;)
    if (figure->ink != GRL_INK_GHOST && belongs_to (figure, sorted, n_objects))
      {
        GrlFigure outline = { figure->kind, ink, figure->layer, figure->at,
                              .alone = figure->alone };

        /* A net's vias lie on its wires, which have their outline already. */
        if (figure->kind == GRL_FIGURE_VIA && figure->object.kind != GRL_OBJECT_NET)
          outline.kind = GRL_FIGURE_RECT;
        if (outline.kind == GRL_FIGURE_RECT || outline.kind == GRL_FIGURE_DISC)
          grl_scene_add (self, outline);
      }
}

GrlRect
grl_scene_extent (const GrlScene *self)
{
  GrlSceneCursor cursor = { 0 };
  GrlRect extent = GRL_RECT_EMPTY;

  for (const GrlFigure *figure; (figure = grl_scene_next (self, &cursor)) != NULL;)
    extent = grl_rect_union (extent, grl_figure_extent (figure));
  return extent;
}

GrlRect
grl_scene_focus (const GrlScene *self)
{
  GrlSceneCursor cursor = { .depth = GRL_DEPTH_MARKS };
  GrlRect extent = GRL_RECT_EMPTY;

  for (const GrlFigure *figure; (figure = grl_scene_next (self, &cursor)) != NULL;)
    if (figure->kind != GRL_FIGURE_LABEL && figure->kind != GRL_FIGURE_LINE)
      extent = grl_rect_union (extent, grl_figure_extent (figure));
  return grl_rect_is_empty (extent) ? grl_scene_extent (self) : extent;
}

GrlRect
grl_scene_object_extent (const GrlScene *self, GrlObject object)
{
  GrlSceneCursor cursor = { 0 };
  GrlRect extent = GRL_RECT_EMPTY;

  for (const GrlFigure *figure; (figure = grl_scene_next (self, &cursor)) != NULL;)
    if (belongs_to (figure, &object, 1))
      extent = grl_rect_union (extent, grl_figure_extent (figure));
  return extent;
}
