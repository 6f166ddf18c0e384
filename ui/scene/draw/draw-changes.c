/* Two scenes are compared by their metal, so that it does not matter how an edit has renumbered the
 * objects in them. */
#include "scene/draw/draw.h"

static guint
hash_figure (gconstpointer key)
{
  const GrlFigure *figure = key;

  return (g_double_hash (&figure->at.x0) * 31 + g_double_hash (&figure->at.y0)) * 31
         + (guint) (figure->at.x1 * 7 + figure->at.y1 * 131 + G_MAXINT / 2.0) + figure->layer;
}

static gboolean
same_figure (gconstpointer key_a, gconstpointer key_b)
{
  const GrlFigure *a = key_a, *b = key_b;

  return a->kind == b->kind && a->ink == b->ink && a->layer == b->layer && a->at.x0 == b->at.x0
         && a->at.y0 == b->at.y0 && a->at.x1 == b->at.x1 && a->at.y1 == b->at.y1;
}

static const GrlFigure *
next_metal (const GrlScene *scene, GrlSceneCursor *cursor)
{
  const GrlFigure *figure;

  cursor->depth = MAX (cursor->depth, GRL_DEPTH_METAL);
  figure = grl_scene_next (scene, cursor);
  return cursor->depth <= GRL_DEPTH_VIAS ? figure : NULL;
}

/* Adds the metal of `scene` that `other` lacks. */
static void
add_difference (GrlScene *changes, const GrlScene *scene, const GrlScene *other, gboolean is_new)
{
  g_autoptr (GHashTable) shared = g_hash_table_new (hash_figure, same_figure);
  GrlSceneCursor in_other = { 0 }, in_scene = { 0 };
  const GrlFigure *figure;

  while ((figure = next_metal (other, &in_other)) != NULL)
    g_hash_table_add (shared, (gpointer) figure);
  while ((figure = next_metal (scene, &in_scene)) != NULL)
    if (!g_hash_table_contains (shared, figure))
      {
        if (is_new)
          grl_scene_add (changes, *figure);
        else
          grl_scene_add (changes,
                         (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_ZONE, figure->layer, figure->at });

        /* The edit itself stands out from the routing that has followed it. */
        if (is_new && figure->ink != GRL_INK_WIRE)
          grl_scene_add (changes,
                         (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_GOOD, figure->layer, figure->at });
      }
}

GrlScene *
grl_draw_changes (const GrlScene *before, const GrlScene *after)
{
  GrlScene *changes = grl_scene_new_overlay (after);

  changes->dims = TRUE;
  add_difference (changes, before, after, FALSE);
  add_difference (changes, after, before, TRUE);
  return changes;
}
