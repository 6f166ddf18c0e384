#include "design/repair/arena/bars.h"

#include "base/ints.h"

#define BIN_PITCHES 5
#define MOST_BINS_ACROSS 512
#define FIXED_END_LOAD 3

typedef struct
{
  GrlBar bar;
  int next;
} Entry;

static Entry *
entry_at (const GrlBars *self, int i)
{
  return &g_array_index (self->entries, Entry, i);
}

void
grl_bars_init (GrlBars *self, const GrlLattice *lattice)
{
  int width = grl_box_width (lattice->region), height = grl_box_height (lattice->region);
  int size = MAX (BIN_PITCHES * MIN (lattice->digest->pitch, GRL_MAX_COORDINATE / BIN_PITCHES),
                  MAX (width, height) / MOST_BINS_ACROSS);

  *self = (GrlBars){ lattice,
                     g_new0 (GrlLoad, lattice->n_nodes),
                     g_array_set_size (g_array_new (FALSE, FALSE, sizeof (Entry)), 1),
                     .n_cols = width / size + 1,
                     .n_rows = height / size + 1,
                     .bin_size = size };
  self->bins =
      g_new0 (int, (gsize) self->n_cols * self->n_rows * (GRL_CUT_PLANE (lattice->summit) + 1));
}

void
grl_bars_clear (GrlBars *self)
{
  g_free (self->loads);
  g_free (self->bins);
  g_clear_pointer (&self->entries, g_array_unref);
}

/* Both lie with x along the tracks. */
static int
compare_bars (const void *left, const void *right)
{
  const GrlBar *a = left, *b = right;

  return a->net != b->net         ? a->net - b->net
         : a->plane != b->plane   ? a->plane - b->plane
         : a->fixed != b->fixed   ? a->fixed - b->fixed
         : a->box.y0 != b->box.y0 ? a->box.y0 - b->box.y0
         : a->box.y1 != b->box.y1 ? a->box.y1 - b->box.y1
         : a->space != b->space   ? a->space - b->space
         : a->box.x0 != b->box.x0 ? a->box.x0 - b->box.x0
                                  : a->box.x1 - b->box.x1;
}

static GrlBar
lying_bar (const GrlDigest *digest, const GrlShape *shape)
{
  int layer = GRL_PLANE_LAYER (shape->plane), width = grl_box_breadth (shape->box);
  const GrlLayerDigest *own = &digest->layers[layer];
  GrlBar bar = { grl_digest_lying (own, shape->box), shape->plane, shape->net,
                 .fixed = !shape->routed };
  GrlRuleId unused;

  if (grl_shape_is_keepout (shape))
    width = shape->rule_width > 0 ? shape->rule_width : own->wide_obstructions ? width : 0;
  bar.space = bar.long_space = GRL_PLANE_IS_CUT (shape->plane) ? own->cut_space : own->space;
  if (!GRL_PLANE_IS_CUT (shape->plane) && width > own->width)
    {
      int length = MAX (grl_box_width (shape->box), grl_box_height (shape->box));

      bar.space = grl_tech_rules_spacing (digest->rules, layer, width, own->width,
                                          MIN (length, 2 * own->pad_reach), &unused);
      bar.long_space =
          grl_tech_rules_spacing (digest->rules, layer, width, own->width, length, &unused);
    }
  bar.space = grl_shape_stands_apart (shape) ? shape->spacing : MAX (bar.space, shape->spacing);
  bar.long_space = grl_shape_stands_apart (shape) ? bar.space : MAX (bar.long_space, bar.space);
  return bar;
}

GrlBar
grl_bar_from_shape (const GrlDigest *digest, const GrlShape *shape)
{
  GrlBar bar = lying_bar (digest, shape);

  bar.box = shape->box;
  return bar;
}

/* A thin bar has a line end where no other metal of its net carries on. */
static void
find_ends (const GrlLayerDigest *own, GrlBar *first, GrlBar *end)
{
  for (GrlBar *bar = first; bar < end; bar++)
    {
      int middle = grl_box_centre (bar->box).y;

      bar->ends = 2 * grl_box_height (bar->box) < 3 * own->width ? 3 : 0;
      for (const GrlBar *other = first; other < end && bar->ends != 0; other++)
        if (other->box.y0 <= middle && other->box.y1 >= middle)
          bar->ends &= ~((other->box.x0 < bar->box.x0 && other->box.x1 >= bar->box.x0)
                         | (other->box.x1 > bar->box.x1 && other->box.x0 <= bar->box.x1) << 1);
    }
}

GArray *
grl_bars_from_shapes (const GrlLattice *lattice, const GArray *shapes)
{
  const GrlDigest *digest = lattice->digest;
  GArray *list = g_array_sized_new (FALSE, FALSE, sizeof (GrlBar), shapes->len + 1);
  GrlBar *bars = grl_bar_at (g_array_set_size (list, shapes->len), 0);
  int n = 0, n_merged = 0;

  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      if (shape->plane >= GRL_METAL_PLANE (1) && shape->plane <= GRL_METAL_PLANE (lattice->summit)
          && (shape->routed || shape->plane > GRL_METAL_PLANE (1) || lattice->bottom == 1))
        bars[n++] = lying_bar (digest, shape);
    }
  qsort (bars, n, sizeof *bars, compare_bars);
  for (int i = 0; i < n; i++)
    {
      GrlBar *last = &bars[MAX (n_merged - 1, 0)], like = bars[i];

      like.box.x0 = last->box.x0;
      like.box.x1 = last->box.x1;
      if (n_merged > 0 && bars[i].box.x0 <= last->box.x1 && compare_bars (last, &like) == 0
          && !GRL_PLANE_IS_CUT (like.plane))
        last->box.x1 = MAX (last->box.x1, bars[i].box.x1);
      else
        bars[n_merged++] = bars[i];
    }
  for (int first = 0, end = 1; first < n_merged; end++)
    if (end == n_merged || bars[end].net != bars[first].net || bars[end].plane != bars[first].plane)
      {
        const GrlLayerDigest *own = &digest->layers[GRL_PLANE_LAYER (bars[first].plane)];

        if (own->end_reach > 0 && !GRL_PLANE_IS_CUT (bars[first].plane)
            && !grl_lattice_is_pin_layer (lattice, GRL_PLANE_LAYER (bars[first].plane)))
          find_ends (own, &bars[first], &bars[end]);
        for (; first < end; first++)
          bars[first].box = grl_digest_lying (own, bars[first].box);
      }
  return g_array_set_size (list, n_merged);
}

static inline gboolean
is_nearer (int dx, int dy, int space)
{
  if (dx >= space || dy >= space)
    return FALSE;
  return dx <= 0 || dy <= 0 || (gint64) dx * dx + (gint64) dy * dy < (gint64) space * space;
}

static inline gboolean
is_in (GrlGapRange range, int gap)
{
  return gap >= range.low && gap <= range.high;
}

/* Whether a line end at `at`, the high one if `side`, clashes with one of those of a lying box. */
static inline gboolean
end_clashes (GrlGapRange facing, GrlGapRange alike, int side, int at, GrlBox box, guint ends)
{
  if (side)
    return (ends & 1 && is_in (facing, box.x0 - at)) || (ends & 2 && is_in (alike, box.x1 - at));
  return (ends & 2 && is_in (facing, at - box.x1)) || (ends & 1 && is_in (alike, at - box.x0));
}

gboolean
grl_bars_clash (const GrlLattice *lattice, const GrlBar *a, const GrlBar *b)
{
  const GrlLayerDigest *own = &lattice->digest->layers[GRL_PLANE_LAYER (a->plane)];
  GrlPoint gaps = grl_box_gaps (a->box, b->box);
  gboolean is_long = -MIN (gaps.x, gaps.y) > 2 * own->pad_reach;
  int space = is_long ? MAX (a->long_space, b->long_space) : MAX (a->space, b->space), aside;
  GrlGapRange facing, alike;
  GrlBox one, other;

  /* What a keep-out asks replaces what the layer does. */
  if (b->fixed && b->space < a->space && a->space <= MAX (own->space, own->cut_space))
    space = b->space;
  if (GRL_PLANE_IS_CUT (a->plane))
    return is_nearer (gaps.x, gaps.y, space)
           && (a->net != b->net || !grl_box_equal (a->box, b->box));
  if (a->net != b->net && is_nearer (gaps.x, gaps.y, space))
    return TRUE;
  if (a->ends == 0 || b->ends == 0 || MAX (gaps.x, gaps.y) <= 0)
    return FALSE;
  one = grl_digest_lying (own, a->box);
  other = grl_digest_lying (own, b->box);
  aside = own->horizontal ? gaps.y : gaps.x;
  facing = grl_digest_end_gaps (own, TRUE, aside);
  alike = grl_digest_end_gaps (own, FALSE, aside);
  return (a->ends & 1 && end_clashes (facing, alike, 0, one.x0, other, b->ends))
         || (a->ends & 2 && end_clashes (facing, alike, 1, one.x1, other, b->ends));
}

static void
load_vias (GrlBars *self, const GrlBar *bar, int by)
{
  const GrlLattice *lattice = self->lattice;
  int layer = GRL_PLANE_LAYER (bar->plane);
  const GrlLayerDigest *own = &lattice->digest->layers[layer];
  const GrlLatticeLines *lines = lattice->sheets[layer].lines;
  GrlBox box = grl_digest_lying (own, bar->box);

  for (int side = 0; side < (GRL_PLANE_IS_CUT (bar->plane) ? 1 : 2); side++)
    for (int k = 0; k < (own - side)->n_vias && layer - side < lattice->summit; k++)
      {
        const GrlViaChoice *via = &(own - side)->vias[k];
        GrlBox pad =
            grl_digest_lying (own, GRL_PLANE_IS_CUT (bar->plane) ? via->cut : via->pads[side]);
        GrlBox hit = { box.x0 - pad.x1, box.y0 - pad.y1, box.x1 - pad.x0, box.y1 - pad.y0 };
        GrlBox span = grl_lattice_span (lattice, layer,
                                        grl_digest_lying (own, grl_box_grow (hit, bar->space - 1)));

        for (int j = span.y0; j <= span.y1; j++)
          {
            int y = lines[GRL_ACROSS].at[j], dy = MAX (hit.y0 - y, y - hit.y1);
            GrlLoad *row =
                &self->loads[grl_lattice_node (lattice, (GrlLatticeSpot){ layer, 0, j })];

            for (int i = span.x0; i <= span.x1; i++)
              {
                int x = lines[GRL_ALONG].at[i];

                if (is_nearer (MAX (hit.x0 - x, x - hit.x1), dy, bar->space))
                  (side == 0 ? row[i].up : row[i].down)[k] += by;
              }
          }
      }
}

static void
load_wires (GrlBars *self, const GrlBar *bar, gboolean jogs, int by)
{
  const GrlLattice *lattice = self->lattice;
  int layer = GRL_PLANE_LAYER (bar->plane);
  const GrlLayerDigest *own = &lattice->digest->layers[layer];
  const GrlLatticeLines *along = &lattice->sheets[layer].lines[GRL_ALONG], *across = along + 1;
  GrlBox hit =
      grl_box_grow_xy (grl_digest_lying (own, bar->box),
                       ((jogs ? own->jog_width : own->width) + 1) / 2, (own->width + 1) / 2);
  GrlBox span = grl_lattice_span (lattice, layer,
                                  grl_digest_lying (own, grl_box_grow (hit, bar->long_space - 1)));

  span.x0 -= !jogs && span.x0 > 0;
  span.y0 -= jogs && span.y0 > 0;
  for (int j = span.y0; j <= MIN (span.y1, across->n - 1 - jogs); j++)
    {
      int dy = MAX (hit.y0 - across->at[j + jogs], across->at[j] - hit.y1);
      GrlLoad *row = &self->loads[grl_lattice_node (lattice, (GrlLatticeSpot){ layer, 0, j })];

      for (int i = span.x0; i <= MIN (span.x1, along->n - 1 - !jogs); i++)
        {
          int dx = MAX (hit.x0 - along->at[i + !jogs], along->at[i] - hit.x1);

          if (is_nearer (dx, dy, (jogs ? dy : dx) < 0 ? bar->long_space : bar->space))
            *(jogs ? &row[i].jog : &row[i].wire) += by;
        }
    }
}

/* Counts what a line end, or its extension, adds to the clashes of the pad that it ends in. */
static void
load_ends (GrlBars *self, const GrlBar *bar, int by)
{
  const GrlLattice *lattice = self->lattice;
  int layer = GRL_PLANE_LAYER (bar->plane);
  const GrlLayerDigest *own = &lattice->digest->layers[layer];
  const GrlLatticeLines *along = &lattice->sheets[layer].lines[GRL_ALONG], *across = along + 1;
  int reach = MAX (bar->space, bar->ends ? own->end_reach : 0), half = own->width / 2;
  GrlBox box = grl_digest_lying (own, bar->box);
  GrlBox span = grl_lattice_span (
      lattice, layer,
      grl_digest_lying (own, grl_box_grow_xy (box, reach + own->pad_reach + own->extensions[2],
                                              reach + half - 1)));
  GrlBox middle = grl_box_grow_xy (box, -reach - own->pad_reach - own->extensions[2], 0);

  for (int j = span.y0; j <= span.y1; j++)
    {
      int aside = MAX (box.y0 - across->at[j], across->at[j] - box.y1) - half;
      GrlGapRange facing = grl_digest_end_gaps (own, TRUE, aside);
      GrlGapRange alike = grl_digest_end_gaps (own, FALSE, aside);
      GrlLoad *row = &self->loads[grl_lattice_node (lattice, (GrlLatticeSpot){ layer, 0, j })];

      for (int i = span.x0; i <= span.x1 && across->kinds[j] != GRL_LINE_STOP; i++)
        {
          int x = along->at[i];

          if ((x > middle.x0 && x < middle.x1)
              || is_nearer (MAX (box.x0 - x, x - box.x1) - own->pad_reach, aside, bar->space))
            continue;
          for (int side = 0; side < 2; side++)
            for (int k = 0; k < GRL_N_EXTENSIONS; k++)
              {
                int at = x + (2 * side - 1) * (own->pad_reach + own->extensions[k]);

                if (is_nearer (MAX (box.x0 - MAX (at, x), MIN (at, x) - box.x1), aside, bar->space)
                    || end_clashes (facing, alike, side, at, box, bar->ends))
                  row[i].ends[side][k] += by;
              }
        }
    }
}

static void
load (GrlBars *self, const GrlBar *bar, int sign)
{
  int layer = GRL_PLANE_LAYER (bar->plane), by = sign * (bar->fixed ? GRL_FIXED_LOAD : 1);
  const GrlLayerDigest *own = &self->lattice->digest->layers[layer];

  if (!GRL_PLANE_IS_CUT (bar->plane) && grl_lattice_is_pin_layer (self->lattice, layer))
    return;
  load_vias (self, bar, by);
  if (GRL_PLANE_IS_CUT (bar->plane))
    return;
  load_wires (self, bar, FALSE, by);
  if (own->may_jog)
    load_wires (self, bar, TRUE, by);
  if (own->extensions[2] > 0)
    load_ends (self, bar, sign * (bar->fixed ? FIXED_END_LOAD : 1));
}

static GrlBox
bins_of (const GrlBars *self, GrlBox box)
{
  GrlBox region = self->lattice->region;

  return (GrlBox){ CLAMP ((box.x0 - region.x0) / self->bin_size, 0, self->n_cols - 1),
                   CLAMP ((box.y0 - region.y0) / self->bin_size, 0, self->n_rows - 1),
                   CLAMP ((box.x1 - region.x0) / self->bin_size, 0, self->n_cols - 1),
                   CLAMP ((box.y1 - region.y0) / self->bin_size, 0, self->n_rows - 1) };
}

static int *
bin_at (const GrlBars *self, int plane, int col, int row)
{
  return &self->bins[((gsize) plane * self->n_rows + row) * self->n_cols + col];
}

static GrlBox
reach_of (const GrlBar *bar)
{
  return grl_box_grow (bar->box, bar->long_space);
}

void
grl_bars_put (GrlBars *self, const GrlBar *bar)
{
  GrlBox bins = bins_of (self, reach_of (bar));

  load (self, bar, 1);
  for (int row = bins.y0; row <= bins.y1; row++)
    for (int col = bins.x0; col <= bins.x1; col++)
      {
        int *head = bin_at (self, bar->plane, col, row), place = self->free_entry;

        if (place != 0)
          self->free_entry = entry_at (self, place)->next;
        else
          place = (int) g_array_set_size (self->entries, self->entries->len + 1)->len - 1;
        *entry_at (self, place) = (Entry){ *bar, *head };
        *head = place;
      }
}

void
grl_bars_lift (GrlBars *self, const GrlBar *bar)
{
  GrlBox bins = bins_of (self, reach_of (bar));

  load (self, bar, -1);
  for (int row = bins.y0; row <= bins.y1; row++)
    for (int col = bins.x0; col <= bins.x1; col++)
      {
        int *link = bin_at (self, bar->plane, col, row), place;

        while (*link != 0 && compare_bars (&entry_at (self, *link)->bar, bar) != 0)
          link = &entry_at (self, *link)->next;
        g_assert (*link != 0);
        place = *link;
        *link = entry_at (self, place)->next;
        entry_at (self, place)->next = self->free_entry;
        self->free_entry = place;
      }
}

int
grl_bars_find_clashes (const GrlBars *self, const GrlBar *bar, GArray *found)
{
  const GrlLayerDigest *own = &self->lattice->digest->layers[GRL_PLANE_LAYER (bar->plane)];
  GrlBox zone = grl_box_grow (bar->box, MAX (bar->long_space, own->end_reach));
  GrlBox bins = bins_of (self, zone);
  int total = 0;

  if (found != NULL && found->len > 0)
    g_array_set_size (found, 0);
  for (int row = bins.y0; row <= bins.y1; row++)
    for (int col = bins.x0; col <= bins.x1; col++)
      for (int i = *bin_at (self, bar->plane, col, row); i != 0; i = entry_at (self, i)->next)
        {
          const GrlBar *other = &entry_at (self, i)->bar;
          GrlBox first;

          if (!grl_box_touches (zone, reach_of (other))
              || !grl_bars_clash (self->lattice, bar, other))
            continue;

          /* A pair counts in the first bin that both are in. */
          first = bins_of (self, grl_box_intersection (zone, reach_of (other)));
          if (first.x0 != col || first.y0 != row)
            continue;
          total += other->fixed ? GRL_FIXED_LOAD : 1;
          if (found != NULL)
            g_array_append_vals (found, other, 1);
        }
  return total;
}
