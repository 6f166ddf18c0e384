/* The design's shapes around the chosen marker; for a fix, before and after it. */
#include "term/chart.h"
#include "term/design/term-design.h"

enum
{
  MOST_SHAPES_A_CHARACTER = 8, /* past that they are one blur, and only the markers are drawn */
  LEAST_PANE = 16
};

typedef struct
{
  GrlTerm *term;
  GrlRaster raster;
  const GrlDesign *design;
  GrlBox seen;
  GrlPlaneMask others; /* of which it shows changes, beside the chosen layer */
} Pane;

/* Power and keep-outs lie under the signals of every layer, and cuts on top of all. */
static int
compare_depths (gconstpointer left, gconstpointer right)
{
  static const int depths[] = { [GRL_SHAPE_BLOCKAGE] = 0,
                                [GRL_SHAPE_OBSTRUCTION] = 1,
                                [GRL_SHAPE_SPECIAL] = 2,
                                [GRL_SHAPE_WIRE] = 3,
                                [GRL_SHAPE_PIN] = 4 };
  const GrlShape *a = left, *b = right;

  if (GRL_PLANE_IS_CUT (a->plane) != GRL_PLANE_IS_CUT (b->plane))
    return GRL_PLANE_IS_CUT (a->plane) - GRL_PLANE_IS_CUT (b->plane);
  if ((depths[a->kind] > depths[GRL_SHAPE_SPECIAL])
      != (depths[b->kind] > depths[GRL_SHAPE_SPECIAL]))
    return depths[a->kind] - depths[b->kind];
  return a->plane != b->plane ? a->plane - b->plane : depths[a->kind] - depths[b->kind];
}

/* NULL if there are too many. */
static GArray *
find_shapes (const Pane *pane, const GrlDesign *design, GrlPlaneMask planes)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  guint most = (guint) grl_box_area (grl_box_grow (pane->raster.area, 1)) * MOST_SHAPES_A_CHARACTER;

  if (!grl_design_find_shapes (design, pane->seen, planes, most, shapes))
    return NULL;
  g_array_sort (shapes, compare_depths);
  return g_steal_pointer (&shapes);
}

/* Returns FALSE if they are too many. */
static gboolean
draw_shapes (Pane *pane, gboolean dimmed)
{
  int layer = pane->term->design->layer;
  g_autoptr (GArray) shapes =
      find_shapes (pane, pane->design,
                   layer > 0 ? grl_planes_between (GRL_CUT_PLANE (layer - 1), GRL_CUT_PLANE (layer))
                             : GRL_ALL_PLANES);

  grl_raster_outline (&pane->raster, pane->design->die, GRL_TERM_FAINT);
  for (int i = 0; shapes != NULL && i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      grl_raster_add_shape (&pane->raster, shape,
                            dimmed ? GRL_TERM_FAINT
                            : GRL_PLANE_IS_CUT (shape->plane)
                                ? GRL_TERM_PLAIN
                                : grl_layer_tone (GRL_PLANE_LAYER (shape->plane)));
    }
  return shapes != NULL;
}

static gboolean
is_on_show (const Pane *pane, int plane)
{
  int layer = pane->term->design->layer;

  return layer == 0 || plane == 0 || ABS (plane - GRL_METAL_PLANE (layer)) <= 1;
}

static void
draw_offence (Pane *pane)
{
  GrlDesignPlace *place = pane->term->design->place;
  const GrlOffence *offence = place != NULL ? grl_design_place_get_offence (place) : NULL;

  for (int i = 1; offence != NULL && offence->markers->len > 0 && i >= 0; i--)
    if (offence->shapes[i].plane > 0 && is_on_show (pane, offence->shapes[i].plane))
      grl_raster_add_shape (&pane->raster, &offence->shapes[i],
                            i == 0 ? GRL_TERM_BAD : GRL_TERM_ACCENT);
}

/* No cross hides what is wrong at the chosen one. */
static void
draw_markers (Pane *pane, gboolean has_shapes)
{
  const GArray *markers = pane->term->design->markers;
  const GrlMarker *chosen = grl_term_marker (pane->term);

  for (guint i = 0; markers != NULL && i < markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (markers, i);

      if (!has_shapes
          || (is_on_show (pane, marker->plane)
              && (chosen == NULL || !grl_box_touches (marker->box, chosen->box))))
        grl_raster_mark (&pane->raster, grl_box_centre (marker->box), U'×', GRL_TERM_BAD);
    }
  if (grl_term_shows_box (pane->term))
    grl_raster_bracket (&pane->raster, grl_design_place_get_plan (pane->term->design->tab).box,
                        GRL_TERM_STRONG);
  else if (chosen != NULL)
    grl_raster_bracket (&pane->raster, chosen->box, GRL_TERM_STRONG);
}

static guint
hash_shape (gconstpointer data)
{
  const GrlShape *shape = data;

  return ((guint) shape->box.x0 * 65599 + (guint) shape->box.y1) * 65599 + (guint) shape->plane;
}

static gboolean
are_same_shape (gconstpointer left, gconstpointer right)
{
  const GrlShape *a = left, *b = right;

  return a->plane == b->plane && a->net == b->net && grl_box_equal (a->box, b->box);
}

/* What the pane's design has, on any layer, and the other lacks; on the layer that is on show, in a
 * tone of its own. */
static void
draw_difference (Pane *pane, const GrlDesign *other, GrlTermTone tone)
{
  g_autoptr (GArray) own = find_shapes (pane, pane->design, GRL_ALL_PLANES);
  g_autoptr (GArray) others = find_shapes (pane, other, GRL_ALL_PLANES);
  g_autoptr (GHashTable) shared = g_hash_table_new (hash_shape, are_same_shape);

  for (int i = 0; others != NULL && i < (int) others->len; i++)
    g_hash_table_add (shared, grl_shapes_at (others, i));
  for (int i = 0; own != NULL && others != NULL && i < (int) own->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (own, i);

      if (g_hash_table_contains (shared, shape))
        continue;
      if (!is_on_show (pane, shape->plane))
        pane->others |= GRL_PLANE_BIT (shape->plane);
      grl_raster_add_shape (
          &pane->raster, shape,
          is_on_show (pane, shape->plane) ? tone : grl_layer_tone (GRL_PLANE_LAYER (shape->plane)));
    }
}

/* "Before · M2 +M3", each layer in its tone. */
static void
write_heading (const Pane *pane, GrlBox line, const char *when, gboolean has_shapes)
{
  GrlScreen *screen = pane->term->screen;
  const GrlTech *tech = pane->design->tech;
  int shown = has_shapes ? pane->term->design->layer : 0;
  g_autofree char *heading = g_strconcat (when, *when != '\0' ? " · " : "",
                                          !has_shapes ? _ ("Markers; zoom in for the shapes")
                                          : shown > 0 ? tech->layers[shown].name
                                                      : _ ("All layers"),
                                          NULL);

  line.x0 += grl_screen_write (screen, line.x0, line.y0, grl_box_width (line) + 1, heading,
                               shown > 0 ? grl_layer_tone (shown) : GRL_TERM_STRONG);
  for (int layer = 1; layer <= tech->n_layers; layer++)
    if (pane->others & GRL_PLANE_BIT (GRL_METAL_PLANE (layer)))
      {
        g_autofree char *name = g_strconcat (" +", tech->layers[layer].name, NULL);

        line.x0 += grl_screen_write (screen, line.x0, line.y0, grl_box_width (line) + 1, name,
                                     grl_layer_tone (layer));
      }
}

/* The top line of `area` names what it shows. `other` is the design to compare with, or NULL. */
static void
draw_pane (GrlTerm *term, GrlBox area, int gutter, const GrlDesign *design, const GrlDesign *other)
{
  g_auto (GrlRaster) raster =
      grl_raster_init (&term->sight, (GrlBox){ area.x0, area.y0 + 1, area.x1, area.y1 - 1 });
  Pane pane = { term, raster, design, term->sight.seen };
  gboolean is_current = design == grl_term_design (term);
  gboolean has_shapes = draw_shapes (&pane, other != NULL);

  if (other != NULL)
    draw_difference (&pane, other, is_current ? GRL_TERM_BAD : GRL_TERM_GOOD);
  else if (has_shapes)
    draw_offence (&pane);
  if (is_current)
    draw_markers (&pane, has_shapes);
  grl_raster_show (&raster, term->screen, design->tech, gutter);
  write_heading (&pane, area,
                 other == NULL ? ""
                 : is_current  ? _ ("Before")
                               : _ ("After"),
                 has_shapes);
}

void
grl_term_draw_design (GrlTerm *self, GrlBox area)
{
  const GrlDesign *design = grl_term_design (self);
  const GrlDesignFix *fix = grl_term_shown_fix (self);
  int gutter = grl_sight_gutter (&self->sight, design->tech);
  int half = (grl_box_width (area) - gutter) / 2;

  if (self->page == &grl_page_curve)
    {
      grl_term_draw_curve (self, area);
      return;
    }
  area.x0 += gutter;
  if (fix == NULL)
    draw_pane (self, area, gutter, design, NULL);
  else if (self->design->shows_one || half < LEAST_PANE)
    draw_pane (self, area, gutter, fix->design, design);
  else
    {
      draw_pane (self, (GrlBox){ area.x0, area.y0, area.x0 + half - 1, area.y1 }, gutter, design,
                 fix->design);
      for (int y = area.y0; y <= area.y1; y++)
        grl_screen_put (self->screen, area.x0 + half, y, U'│', GRL_TERM_FAINT);
      draw_pane (self, (GrlBox){ area.x0 + half + 1, area.y0, area.x0 + 2 * half, area.y1 }, 0,
                 fix->design, design);
    }
}
