#include "check/tiles.h"

#include "base/outline.h"
#include "base/parallel.h"
#include "check/lef/drc.h"
#include "model/design/changes.h"
#include "model/design/marker.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A tile with more shapes is halved, if its halo allows. One with many times that always is. */
#define SHAPES_PER_TILE 12000
#define MOST_LISTED (8 * SHAPES_PER_TILE)
#define SHAPES_PER_SEGMENT 2

/* Planes are checked on tiles of at least this many halos, unless they are very dense. */
#define HALOS_PER_TILE 12
#define MOST_TILES_ALONG 1024

typedef struct
{
  GrlMarkingFunc func;
  gconstpointer data;
  GArray **found; /* by piece; NULL where there are none */
} Collection;

static void
mark_piece (guint i, gpointer data, const GrlBudget *budget)
{
  Collection *collection = data;
  g_autoptr (GArray) markers = grl_markers_new ();

  collection->func (i, markers, collection->data, budget);
  if (markers->len > 0)
    collection->found[i] = g_steal_pointer (&markers);
}

void
grl_markers_collect (GArray *markers, guint n, GrlMarkingFunc func, gconstpointer data,
                     const char *phase, const GrlBudget *budget)
{
  g_autofree GArray **found = g_new0 (GArray *, n);

  grl_for_each (n, mark_piece, &(Collection){ func, data, found }, phase, budget);
  for (guint i = 0; i < n; i++)
    if (found[i] != NULL)
      {
        g_array_append_vals (markers, found[i]->data, found[i]->len);
        g_array_set_clear_func (found[i], NULL);
        g_array_unref (found[i]);
      }
}

int
grl_design_halo (const GrlDesign *self, const GrlTechRules *rules, int plane)
{
  return grl_drc_full_halo (self->tech, rules, plane, grl_design_own_spacing (self, plane));
}

/* Planes whose shapes are listed together, and the grid of their tiles. */
typedef struct
{
  const GrlDesign *design;
  const GrlTiling *tiling;
  GrlPlaneMask planes, read;
  int halo; /* the largest of theirs */
  int n_cols, n_rows;
} Pass;

static gboolean
halve (const Pass *pass, GrlBox tile, GrlBox halves[2])
{
  halves[0] = halves[1] = tile;
  if (grl_box_width (tile) > grl_box_height (tile))
    halves[0].x1 = halves[1].x0 = grl_box_centre (tile).x;
  else
    halves[0].y1 = halves[1].y0 = grl_box_centre (tile).y;
  return grl_box_length (tile) > 2 * pass->halo + 1;
}

static GArray *
keep_touching (const GArray *shapes, GrlBox box)
{
  GArray *kept = g_array_sized_new (FALSE, FALSE, sizeof (GrlShape), shapes->len);

  for (int i = 0; i < (int) shapes->len; i++)
    if (grl_box_touches (grl_shapes_at (shapes, i)->box, box))
      *grl_shapes_at (kept, (int) kept->len++) = *grl_shapes_at (shapes, i);
  return kept;
}

static void
visit_shapes (const Pass *pass, GrlBox tile, GArray *shapes, GArray *markers,
              const GrlBudget *budget)
{
  GrlPlaneMask present = 0;
  GrlBox halves[2];

  if (shapes->len > SHAPES_PER_TILE && halve (pass, tile, halves)
      && grl_box_length (tile) / (2 * HALOS_PER_TILE) > pass->halo)
    {
      for (int side = 0; side < 2 && !grl_budget_is_spent (budget); side++)
        {
          g_autoptr (GArray) half = keep_touching (shapes, grl_box_grow (halves[side], pass->halo));

          visit_shapes (pass, halves[side], half, markers, budget);
        }
      return;
    }
  for (int i = 0; i < (int) shapes->len; i++)
    present |= GRL_PLANE_BIT (grl_shapes_at (shapes, i)->plane);
  for (int plane = 1; plane <= GRL_TOP_PLANE; plane++)
    if (pass->planes & present & GRL_PLANE_BIT (plane))
      pass->tiling->func (plane, tile, shapes, markers, pass->tiling->data);
}

static void
visit_tile (const Pass *pass, GrlBox tile, GArray *markers, const GrlBudget *budget)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlBox halves[2];

  if (grl_budget_is_spent (budget))
    return;
  if (grl_design_find_shapes (pass->design, grl_box_grow (tile, pass->halo), pass->read,
                              halve (pass, tile, halves) ? MOST_LISTED : G_MAXUINT, shapes))
    {
      visit_shapes (pass, tile, shapes, markers, budget);
      return;
    }
  g_clear_pointer (&shapes, g_array_unref);
  for (int side = 0; side < 2; side++)
    visit_tile (pass, halves[side], markers, budget);
}

static int
share_of (int low, int high, int i, int n)
{
  return (int) (low + ((gint64) high - low) * i / n);
}

static void
visit_piece (guint piece, GArray *markers, gconstpointer data, const GrlBudget *budget)
{
  const Pass *pass = data;
  GrlBox box = pass->tiling->box;
  int col = (int) piece % pass->n_cols, row = (int) piece / pass->n_cols;

  visit_tile (pass,
              (GrlBox){ share_of (box.x0, box.x1, col, pass->n_cols),
                        share_of (box.y0, box.y1, row, pass->n_rows),
                        share_of (box.x0, box.x1, col + 1, pass->n_cols),
                        share_of (box.y0, box.y1, row + 1, pass->n_rows) },
              markers, budget);
}

/* The side of a tile that would be half full if the design were even. */
static double
estimate_side (const GrlDesign *self, GrlBox box)
{
  double n_shapes = 1 + self->flat->len;

  for (guint i = 0; i < self->components->len; i++)
    if (grl_design_component (self, (int) i)->macro != NULL)
      n_shapes += grl_design_component (self, (int) i)->macro->shapes->len;
  for (guint i = 0; i < self->nets->len; i++)
    n_shapes += SHAPES_PER_SEGMENT * grl_design_net (self, (int) i)->wiring->len;
  return sqrt ((double) grl_box_area (box) * SHAPES_PER_TILE / 2 / n_shapes);
}

static int
count_tiles (int length, double side)
{
  return (int) CLAMP (ceil (length / side), 1, MOST_TILES_ALONG);
}

/* Planes with a small halo go first, on the smallest tiles. Each further pass has larger ones. */
void
grl_design_foreach_tile (const GrlDesign *self, const GrlTiling *tiling, GArray *markers,
                         const GrlBudget *budget)
{
  GrlPlaneMask left = 0;
  int halos[GRL_N_PLANES];
  double side;

  if (grl_box_is_empty (tiling->box))
    return;
  for (int plane = 1; plane <= MIN (GRL_CUT_PLANE (self->tech->n_layers), GRL_TOP_PLANE); plane++)
    if (tiling->planes & GRL_PLANE_BIT (plane) && grl_tech_plane_name (self->tech, plane))
      {
        left |= GRL_PLANE_BIT (plane);
        halos[plane] = grl_design_halo (self, tiling->rules, plane);
      }
  side = tiling->is_whole ? estimate_side (self, tiling->box) : grl_box_length (tiling->box);
  for (side = MAX (side, 1); left != 0; side *= 4)
    {
      Pass pass = { self, tiling, .n_cols = count_tiles (grl_box_width (tiling->box), side),
                    count_tiles (grl_box_height (tiling->box), side) };

      for (int plane = 1; plane <= GRL_TOP_PLANE; plane++)
        if (left & GRL_PLANE_BIT (plane) && halos[plane] <= side / HALOS_PER_TILE)
          {
            pass.planes |= GRL_PLANE_BIT (plane);
            pass.read |= grl_drc_planes_read (plane);
            pass.halo = MAX (pass.halo, halos[plane]);
          }
      left &= ~pass.planes;
      if (pass.planes != 0 && tiling->is_whole)
        grl_markers_collect (markers, pass.n_cols * pass.n_rows, visit_piece, &pass, _ ("Checking"),
                             budget);
      else if (pass.planes != 0)
        visit_tile (&pass, tiling->box, markers, budget);
    }
}
