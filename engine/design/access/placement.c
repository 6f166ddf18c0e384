#include "design/access/placement.h"

#include "base/ints.h"

/* Rows start at the origin, where the tracks do too. This many sites and rows further on, there are
 * tracks on all sides, and they lie as at the origin for every period up to GRL_MOST_OFFSETS. */
#define FAR_FROM_THE_EDGE 840

static gboolean
is_for_rows (const GrlMacro *macro)
{
  return macro != NULL && (*macro->class == '\0' || g_ascii_strcasecmp (macro->class, "CORE") == 0)
         && macro->width > 0 && macro->height > 0;
}

gboolean
grl_macro_is_signal_cell (const GrlMacro *self)
{
  for (guint i = 0; i < self->pins->len; i++)
    if (!grl_macro_pin (self, (int) i)->supply)
      return is_for_rows (self);
  return FALSE;
}

gboolean
grl_design_has_signal_cells (const GrlDesign *self)
{
  for (guint i = 0; i < self->macros->len; i++)
    if (grl_macro_is_signal_cell (self->macros->pdata[i]))
      return TRUE;
  return FALSE;
}

int
grl_macro_step (const GrlMacro *self, const GrlTech *tech)
{
  return self->site_width > 0 ? self->site_width : tech->layers[1].pitch[GRL_VERTICAL];
}

static int
far_along (int step)
{
  return step * MIN (FAR_FROM_THE_EDGE, GRL_MAX_COORDINATE / 2 / step);
}

/* In a design, the place of the cell nearest to its middle shows where sites and rows lie. */
static GrlPoint
find_home (const GrlDesign *library, const GrlMacro *macro)
{
  GrlPoint home = { far_along (grl_macro_step (macro, library->tech)), far_along (macro->height) };
  gint64 least = G_MAXINT64;
  GrlBox middle;

  if (library->def_path == NULL || grl_box_is_empty (library->die))
    return home;
  middle = grl_box_at (home = grl_box_centre (library->die));
  home.x -= (home.x - library->die.x0) % grl_macro_step (macro, library->tech);
  home.y -= (home.y - library->die.y0) % macro->height;
  for (guint i = 0; i < library->components->len; i++)
    {
      const GrlComponent *cell = grl_design_component (library, (int) i);
      gint64 distance = grl_box_distance_squared (grl_box_at (cell->at), middle);

      if (cell->placed && is_for_rows (cell->macro) && distance < least)
        {
          least = distance;
          home = cell->at;
        }
    }
  return home;
}

/* The lines of one layer and direction over the cell and just around it, in its own coordinates. */
static GArray *
list_tracks (const GrlTech *tech, const GrlMacro *macro, const GrlCellPlacement *placement,
             int layer, GrlDirection way)
{
  GrlBox near = grl_box_grow (grl_placement_apply (placement, macro, grl_macro_outline (macro)),
                              tech->layers[layer].pitch[way]);
  GArray *tracks = grl_ints_new ();

  grl_tech_list_tracks (tech, layer, way, way == GRL_HORIZONTAL ? near.y0 : near.x0,
                        way == GRL_HORIZONTAL ? near.y1 : near.x1, tracks);
  for (int *track = grl_ints_data (tracks), i = 0; i < grl_ints_len (tracks); i++)
    {
      GrlBox own =
          grl_placement_undo (placement, macro, grl_box_at ((GrlPoint){ track[i], track[i] }));

      track[i] = way == GRL_HORIZONTAL ? own.y0 : own.x0;
    }
  grl_ints_make_set (tracks);
  return tracks;
}

static gboolean
have_same_tracks (const GrlTech *tech, const GrlMacro *macro, const GrlCellPlacement *a,
                  const GrlCellPlacement *b, int layer, GrlDirection way)
{
  g_autoptr (GArray) first = list_tracks (tech, macro, a, layer, way);
  g_autoptr (GArray) second = list_tracks (tech, macro, b, layer, way);

  return first->len == second->len
         && (first->len == 0 || memcmp (first->data, second->data, first->len * sizeof (int)) == 0);
}

/* The highest layer whose tracks and vias matter: the one above the highest pin. */
static int
top_layer (const GrlTech *tech, const GrlMacro *macro)
{
  int top = 2;

  for (guint i = 0; i < macro->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (macro->shapes, i);

      if (shape->kind == GRL_SHAPE_PIN && !grl_macro_pin (macro, shape->item)->supply)
        top = MAX (top, GRL_PLANE_LAYER (shape->plane) + 1);
    }
  return MIN (top, grl_tech_top_front_layer (tech));
}

static gboolean
vias_are_symmetric (const GrlTech *tech, int top)
{
  for (guint i = 0; i < tech->vias->len; i++)
    {
      const GrlViaType *via = grl_tech_via (tech, (int) i);

      for (int level = 0; level <= 2 && via->layer > 0 && via->layer < top; level++)
        {
          GrlBox box = grl_via_type_box (via, GRL_METAL_PLANE (via->layer) + level);

          if (!grl_box_is_empty (box) && (box.x0 != -box.x1 || box.y0 != -box.y1))
            return FALSE;
        }
    }
  return TRUE;
}

gboolean
grl_placements_are_alike (const GrlTech *tech, const GrlMacro *macro, const GrlCellPlacement *a,
                          const GrlCellPlacement *b)
{
  int top = top_layer (tech, macro);

  for (int layer = 1; layer <= top; layer++)
    {
      GrlDirection way = tech->layers[layer].direction;
      gboolean is_crossed = layer == top || tech->layers[layer + 1].direction != way;

      if (!have_same_tracks (tech, macro, a, b, layer, way)
          || (!is_crossed && !have_same_tracks (tech, macro, a, b, layer, !way)))
        return FALSE;
    }
  return a->orient == b->orient || vias_are_symmetric (tech, top);
}

/* After how many steps the tracks lie over the cell as they did. */
static int
find_period (const GrlTech *tech, const GrlMacro *macro, GrlPoint home, GrlPoint step)
{
  GrlCellPlacement first = { .at = home }, later = first;
  int period = 0;

  do
    later.at = (GrlPoint){ later.at.x + step.x, later.at.y + step.y };
  while (++period < GRL_MOST_OFFSETS && MAX (later.at.x, later.at.y) < GRL_MAX_COORDINATE
         && !grl_placements_are_alike (tech, macro, &first, &later));
  return period;
}

GArray *
grl_list_placements (const GrlDesign *library, const GrlMacro *macro)
{
  static const GrlOrient orients[] = { GRL_ORIENT_N, GRL_ORIENT_FN, GRL_ORIENT_FS, GRL_ORIENT_S };
  GArray *placements = g_array_new (FALSE, FALSE, sizeof (GrlCellPlacement));
  GrlPoint home = find_home (library, macro);
  int step = grl_macro_step (macro, library->tech);
  int n_sites = find_period (library->tech, macro, home, (GrlPoint){ step, 0 });
  int n_rows = find_period (library->tech, macro, home, (GrlPoint){ 0, macro->height });

  for (int row = 0; row < n_rows; row++)
    for (int site = 0; site < n_sites; site++)
      for (guint i = 0; i < G_N_ELEMENTS (orients); i++)
        {
          GrlCellPlacement placement = {
            site, row, orients[i], { home.x + site * step, home.y + row * macro->height }
          };

          g_array_append_val (placements, placement);
        }
  return placements;
}
