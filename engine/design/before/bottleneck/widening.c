/* How much wider a bottleneck's chief gap must be, and the edit that makes it so. */
#include "design/before/bottleneck/tiling.h"

#include "base/ints.h"
#include "design/before/pin-alone.h"
#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/tech/snap.h"

static gboolean
has_barrier (const GrlPassage *passage)
{
  return passage->barriers[0] != GRL_NONE || passage->barriers[1] != GRL_NONE;
}

const GrlPassage *
grl_bottleneck_chief_gap (const GrlBottleneck *self)
{
  const GrlPassage *best = NULL;

  for (guint i = 0; i < self->passages->len; i++)
    {
      const GrlPassage *passage = grl_bottleneck_passage (self, i);

      if (!passage->wrong_way && has_barrier (passage) && passage->pitch > 0
          && (best == NULL || passage->capacity > best->capacity
              || (passage->capacity == best->capacity
                  && grl_line_length (passage->line) > grl_line_length (best->line))))
        best = passage;
    }
  return best;
}

/* Whether it is the gap, on this or another layer. */
static gboolean
is_in_gap (const GrlPassage *gap, const GrlPassage *passage)
{
  GrlBox both = grl_box_intersection (passage->line, gap->line);

  return !passage->wrong_way && !grl_box_is_empty (both) && grl_line_length (both) > 0
         && (passage->barriers[0] == GRL_NONE) == (gap->barriers[0] == GRL_NONE)
         && (passage->barriers[1] == GRL_NONE) == (gap->barriers[1] == GRL_NONE);
}

static gboolean
is_enough (const GrlBottleneck *cut, const GrlPassage *gap, int more)
{
  gint64 gained = 0;

  for (guint i = 0; i < cut->passages->len; i++)
    if (is_in_gap (gap, grl_bottleneck_passage (cut, i)))
      gained += grl_passage_capacity (grl_bottleneck_passage (cut, i), more)
                - grl_bottleneck_passage (cut, i)->capacity;
  return gained >= grl_ints_len (cut->nets) - cut->capacity;
}

int
grl_bottleneck_find_widening (const GrlBottleneck *self, int grid)
{
  const GrlPassage *gap = grl_bottleneck_chief_gap (self);
  int low = 0, high = gap != NULL ? GRL_MAX_COORDINATE / grid : 0;

  while (high - low > 1)
    if (is_enough (self, gap, (low + (high - low) / 2) * grid))
      high = low + (high - low) / 2;
    else
      low += (high - low) / 2;
  return high * grid;
}

/* A macro moves on until the most of its pins are on tracks. */
static GrlPoint
move_on_to_tracks (const GrlDesign *design, int component, GrlPoint by)
{
  g_autoptr (GArray) pins = grl_component_list_signal_shapes (design, component);
  int *along = by.x != 0 ? &by.x : &by.y, least = G_MAXINT, period, n_off;
  int sign = *along > 0 ? 1 : -1;
  g_autoptr (GArray) offsets = grl_list_track_offsets (
      design->tech, pins, by.x != 0 ? GRL_VERTICAL : GRL_HORIZONTAL, &period, &n_off);

  for (int i = 0; i < grl_ints_len (offsets); i++)
    least = MIN (least, (sign * (grl_ints_at (offsets, i) - *along) % period + period) % period);
  *along += offsets->len > 0 ? sign * least : 0;
  return by;
}

static void
add_move (const GrlDesign *design, GString *edit, int component, GrlPoint by)
{
  g_autoptr (GString) part = g_string_new ("move macro");

  by = move_on_to_tracks (design, component, by);
  grl_edit_add_name (part, grl_design_component (design, component)->name);
  grl_edit_add_point (g_string_append (part, " by"), design->tech, by);
  if (strstr (edit->str, part->str) == NULL)
    grl_edit_begin (edit, part->str);
}

/* Takes off what the blockage would bare if it moved. */
static void
add_trim (const GrlDesign *design, GString *edit, const GrlShape *blockage, GrlPoint by)
{
  GrlBox box = blockage->box;
  GrlBox hole = { by.x < 0 ? box.x1 + by.x : box.x0, by.y < 0 ? box.y1 + by.y : box.y0,
                  by.x > 0 ? box.x0 + by.x : box.x1, by.y > 0 ? box.y0 + by.y : box.y1 };
  g_autofree char *text = grl_box_to_microns (hole, design->tech);

  grl_edit_begin (edit, "trim");
  grl_edit_add_fixture (edit, design, blockage, NULL);
  g_string_append_printf (edit, " at %s", text);
}

/* The move along one axis, of what stands at one side, that makes the gap `more` longer. */
static GrlPoint
find_push (const GrlPassage *gap, int side, int more, int grid)
{
  int width = grl_box_width (gap->line), height = grl_box_height (gap->line);
  double length = ceil (hypot (width, height)) + more, across = MIN (width, height);
  int by =
      (int) ceil ((sqrt (length * length - across * across) - MAX (width, height)) / grid) * grid;

  by = side == 0 ? -by : by;
  return width >= height ? (GrlPoint){ by, 0 } : (GrlPoint){ 0, gap->falls ? -by : by };
}

/* Pushes back what stands at one side of the chief gap. NULL if that is no macro or blockage. */
static char *
widen (const GrlDesign *design, const GrlBottleneck *cut, int side)
{
  const GrlPassage *gap = grl_bottleneck_chief_gap (cut);
  g_autoptr (GString) edit = g_string_new (NULL);
  int grid = design->tech->grid;
  GrlPoint by;

  if (gap == NULL || gap->barriers[side] == GRL_NONE)
    return NULL;
  by = find_push (gap, side, grl_bottleneck_find_widening (cut, grid), grid);
  for (guint i = 0; i < cut->passages->len; i++)
    {
      const GrlPassage *passage = grl_bottleneck_passage (cut, i);
      const GrlShape *shape;

      if (!is_in_gap (gap, passage))
        continue;
      shape = &grl_bottleneck_barrier (cut, passage->barriers[side])->shape;
      if (shape->kind == GRL_SHAPE_BLOCKAGE)
        add_trim (design, edit, shape, by);
      else if (shape->kind <= GRL_SHAPE_OBSTRUCTION && shape->owner != GRL_NONE)
        add_move (design, edit, shape->owner, by);
    }
  return edit->len > 0 ? g_strdup (edit->str) : NULL;
}

static gboolean
ends_it (const GrlDesign *design, const GrlRules *rules, const GrlBottleneck *cut, const char *edit,
         const GrlBudget *budget)
{
  g_autoptr (GrlDesign) edited = grl_design_apply (design, edit, NULL);
  g_autoptr (GrlRouterTerms) terms = edited != NULL ? grl_router_terms_new (edited, rules) : NULL;
  g_autoptr (GPtrArray) left =
      edited != NULL ? grl_design_find_bottlenecks (edited, terms, budget) : NULL;

  for (guint i = 0; left != NULL && i < left->len; i++)
    if (grl_bottleneck_shares_nets (left->pdata[i], cut))
      return FALSE;
  return left != NULL;
}

char *
grl_bottleneck_find_fix (const GrlBottleneck *self, const GrlDesign *design, const GrlRules *rules,
                         int top, const GrlBudget *budget)
{
  for (int i = 0; i < 3; i++)
    {
      g_autofree char *edit = i < 2     ? widen (design, self, 1 - i)
                              : top > 0 ? grl_edit_for_top_layer (design->tech, top)
                                        : NULL;

      if (edit != NULL && ends_it (design, rules, self, edit, budget))
        return g_steal_pointer (&edit);
    }
  return NULL;
}
