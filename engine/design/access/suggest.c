/* Each side of each rectangle of a pin is pushed out as far as is legal. If that helps, bisection
 * finds the shortest push that still does. */
#include "design/access/extend.h"

#include "base/outline.h"
#include "base/parallel.h"
#include "design/access/macro.h"

#include <glib/gi18n-lib.h>

#define LONGEST_PITCHES 3
#define SCORE_TOLERANCE 1e-9

typedef struct
{
  const GrlCellAccess *cell;
  const GrlBudget *budget;
  GrlCellAccess *best;
  gint64 least_area;
} Search;

/* One side of a rectangle of a pin. */
typedef struct
{
  int pin, plane;
  GrlBox rectangle;
  GrlPoint way;
} Push;

/* While a cell is not accessible, each pin that gains access in some placement is progress. */
static int
count_troubles (const GrlCellAccess *cell)
{
  int count = 0;

  for (guint i = 0; i < cell->placements->len; i++)
    {
      const GrlAccess *access = grl_cell_placement (cell, i)->access;
      int n_pins = (int) access->pins->len;

      count += access->verdict != GRL_VERDICT_ROUTABLE;
      for (int k = 0; k < n_pins; k++)
        count += !grl_access_pin (access, k)->reachable;
    }
  return count;
}

static gboolean
is_better (const GrlCellAccess *cell, const GrlCellAccess *than)
{
  return count_troubles (cell) < count_troubles (than)
         || grl_cell_access_worst (cell)->score
                > grl_cell_access_worst (than)->score + SCORE_TOLERANCE;
}

static GrlShape
extension_of (const Search *self, const Push *push, int steps)
{
  int length = steps * self->cell->library->tech->grid;
  GrlBox box = push->rectangle;
  int root = grl_box_breadth (box);

  /* It starts inside the pin, so that it is a rectangle of legal width by itself. */
  if (push->way.x != 0)
    box.x0 = (box.x1 = push->way.x > 0 ? box.x1 : box.x0 + root) - root;
  else
    box.y0 = (box.y1 = push->way.y > 0 ? box.y1 : box.y0 + root) - root;
  return grl_extension_new (
      push->pin, push->plane,
      grl_box_union (box, grl_box_move (box, push->way.x * length, push->way.y * length)));
}

static gint64
area_of_step (const Search *self, const Push *push)
{
  return (gint64) self->cell->library->tech->grid
         * (push->way.x != 0 ? grl_box_height (push->rectangle) : grl_box_width (push->rectangle));
}

static gboolean
is_legal (const Search *self, const Push *push, int steps)
{
  GrlShape extension = extension_of (self, push, steps);

  return grl_extension_check (self->cell, &extension, NULL);
}

static gboolean
helps (Search *self, const Push *push, int steps)
{
  g_autoptr (GrlCellAccess) extended = NULL;

  if (!is_legal (self, push, steps))
    return FALSE;
  extended = grl_cell_access_extend (self->cell, extension_of (self, push, steps), self->budget);
  if (grl_budget_is_spent (self->budget) || !is_better (extended, self->cell))
    return FALSE;
  g_clear_pointer (&self->best, grl_cell_access_unref);
  self->best = g_steal_pointer (&extended);
  self->least_area = steps * area_of_step (self, push);
  return TRUE;
}

static int
find_longest (const Search *self, const Push *push)
{
  const GrlTech *tech = self->cell->library->tech;
  int pitch = grl_tech_pitch (tech, MIN (GRL_PLANE_LAYER (push->plane) + 1, tech->n_layers));
  int longest = (int) MIN ((gint64) LONGEST_PITCHES * pitch / tech->grid,
                           (self->least_area - 1) / area_of_step (self, push));
  int stride = MAX (1, longest / 64);

  while (longest > 0 && !is_legal (self, push, longest))
    longest -= stride;
  for (int most = longest + stride - 1;
       longest > 0 && longest < most && is_legal (self, push, longest + 1);)
    longest++;
  return longest;
}

static void
try_push (Search *self, const Push *push)
{
  int enough = find_longest (self, push);

  if (enough <= 0 || !helps (self, push, enough))
    return;
  for (int too_few = 0; enough - too_few > 1;)
    {
      int middle = (too_few + enough) / 2;

      *(helps (self, push, middle) ? &enough : &too_few) = middle;
    }
}

static void
try_pin (Search *self, const GrlPinAccess *pin)
{
  static const GrlPoint ways[] = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } };
  const GArray *shapes = self->cell->macro->shapes;
  GrlShape like = grl_extension_new (pin->pin, GRL_METAL_PLANE (pin->layer), GRL_BOX_EMPTY);
  g_autoptr (GArray) boxes = grl_boxes_new ();
  g_autoptr (GArray) rectangles = grl_boxes_new ();

  for (guint i = 0; i < shapes->len; i++)
    if (grl_shapes_are_one_pin (grl_shapes_at (shapes, i), &like)
        && grl_shapes_at (shapes, i)->plane == like.plane)
      grl_boxes_add (boxes, grl_shapes_at (shapes, i)->box);
  grl_outline_trace (boxes, rectangles, NULL);
  for (guint i = 0; i < rectangles->len; i++)
    for (guint k = 0; k < G_N_ELEMENTS (ways) && !grl_budget_is_spent (self->budget); k++)
      try_push (self, &(Push){ pin->pin, like.plane, grl_boxes_at (rectangles, i), ways[k] });
}

static GrlCellAccess *
improve (const GrlCellAccess *cell, const GrlBudget *budget)
{
  const GrlAccess *worst = grl_cell_access_worst (cell);
  Search search = { cell, budget, NULL, G_MAXINT64 };

  for (guint i = 0; i < worst->pins->len; i++)
    {
      const GrlPinAccess *pin = grl_access_pin (worst, i);

      if (pin->layer > 0 && (worst->verdict == GRL_VERDICT_ROUTABLE || pin->cause != GRL_PIN_FINE))
        try_pin (&search, pin);
    }
  return search.best;
}

GrlCellAccess *
grl_cell_access_suggest (const GrlCellAccess *self, const GrlBudget *budget)
{
  const int best_score = 2;
  const GrlAccess *worst = grl_cell_access_worst (self);
  GrlCellAccess *cell = NULL;

  if (worst->verdict != GRL_VERDICT_UNKNOWN && worst->score < best_score
      && !grl_macro_is_signal_block (self->macro))
    cell = improve (self, budget);
  while (cell != NULL && grl_cell_access_worst (cell)->verdict != GRL_VERDICT_ROUTABLE)
    {
      g_autoptr (GrlCellAccess) before = cell;

      cell = improve (before, budget);
    }
  return cell;
}

static void
suggest_for (guint i, gpointer data, const GrlBudget *budget)
{
  GPtrArray *cells = data;
  GrlCellAccess *better = grl_cell_access_suggest (cells->pdata[i], budget);

  if (better == NULL)
    return;
  grl_cell_access_unref (cells->pdata[i]);
  cells->pdata[i] = better;
}

void
grl_library_suggest (GPtrArray *cells, const GrlBudget *budget)
{
  grl_for_each (cells->len, suggest_for, cells, _ ("Trying longer pins"), budget);
}
