/* Turns a net's links into metal: fills its notches, and extends its line ends to where they have
 * the least area and clash least. */
#include "design/repair/arena/arena.h"

#include "base/sets.h"
#include "model/design/changes.h"

#define N_LENGTHS 7

typedef struct
{
  const GrlArena *arena;
  const GrlArenaNet *net;
  GArray *segments, *shapes, *bars;

  /* The bars of one plane, and the sets of those that touch. */
  const GrlLayerDigest *own;
  GrlBar *first;
  int n, *polygons;
} Finish;

static void
add_segment (Finish *self, GrlSegment segment)
{
  g_array_append_val (self->segments, segment);
  grl_lattice_add_shapes (&self->arena->lattice, &segment, self->net->index, 0, self->shapes);
}

/* Links that follow each other in line make one wire. */
static void
add_links (Finish *self, const GArray *links)
{
  for (guint i = 0; i < links->len;)
    {
      GrlLink run = *grl_link_at (links, i++);
      int step = run.nodes[1] - run.nodes[0];

      for (; i < links->len && run.via == GRL_NONE; i++)
        {
          const GrlLink *next = grl_link_at (links, i);

          if (next->via != GRL_NONE || next->nodes[1] - next->nodes[0] != step
              || next->rule != run.rule || next->mask != run.mask
              || (next->nodes[0] != run.nodes[1] && next->nodes[1] != run.nodes[0]))
            break;
          run.nodes[0] = MIN (run.nodes[0], next->nodes[0]);
          run.nodes[1] = MAX (run.nodes[1], next->nodes[1]);
        }
      add_segment (self, grl_arena_link_to_segment (self->arena, &run));
    }
}

/* A patch on wiring that tapers keeps no more spacing than that does. */
static const GrlNonDefaultRule *
find_rule_at (const Finish *self, GrlBox box)
{
  const GrlNonDefaultRule *rule = grl_design_net (self->arena->design, self->net->index)->rule;

  for (guint i = 0; i < self->segments->len && rule != NULL; i++)
    {
      const GrlSegment *segment = grl_segments_at (self->segments, i);

      if (segment->rule == NULL && segment->kind != GRL_SEGMENT_PATCH
          && grl_box_touches (grl_segment_line (segment), grl_box_grow (box, self->own->pitch)))
        return NULL;
    }
  return rule;
}

static void
add_patch (Finish *self, GrlBox box)
{
  const GrlDesign *design = self->arena->design;
  int unit = MAX (design->tech->rules.units / design->def_units, 1);

  if (box.x0 % unit != 0 || box.y0 % unit != 0 || box.x1 % unit != 0 || box.y1 % unit != 0)
    return;
  add_segment (self, (GrlSegment){ GRL_SEGMENT_PATCH,
                                   self->first->plane,
                                   { box.x0, box.y0 },
                                   { box.x1, box.y1 },
                                   .rule = find_rule_at (self, box) });
}

static gboolean
is_in_region (const Finish *self, GrlBox box)
{
  return grl_box_touches (box, grl_box_grow (self->arena->lattice.region, self->own->pitch));
}

static gboolean
is_covered (const Finish *self, GrlBox box)
{
  g_autoptr (GArray) metal = grl_boxes_new ();

  for (int i = 0; i < self->n; i++)
    if (grl_box_overlaps (self->first[i].box, box))
      grl_boxes_add (metal, self->first[i].box);
  return grl_boxes_cover (metal, box);
}

static gboolean
is_patched (const Finish *self, GrlBox box)
{
  for (guint i = self->segments->len;
       i-- > 0 && grl_segments_at (self->segments, i)->kind == GRL_SEGMENT_PATCH;)
    if (grl_segments_at (self->segments, i)->plane == self->first->plane
        && grl_box_covers (grl_segment_line (grl_segments_at (self->segments, i)), box))
      return TRUE;
  return FALSE;
}

static void
fill_notches (Finish *self)
{
  for (int a = 0; a < self->n; a++)
    for (int b = 0; b < a; b++)
      {
        const GrlBar *one = &self->first[a], *other = &self->first[b];
        GrlPoint gaps = grl_box_gaps (one->box, other->box);
        GrlBox gap;

        if (MAX (gaps.x, gaps.y) <= 0 || MAX (gaps.x, gaps.y) >= self->own->space
            || MIN (gaps.x, gaps.y) >= 0 || (one->fixed && other->fixed)
            || grl_sets_find (self->polygons, a) != grl_sets_find (self->polygons, b))
          continue;
        gap = grl_box_between (one->box, other->box);
        if (is_in_region (self, gap) && !is_covered (self, gap) && !is_patched (self, gap))
          add_patch (self, gap);
      }
}

/* The tip of a bar, as wide as a wire, extended by `length`; it reaches back by `behind`. */
static GrlBox
tip_of (const Finish *self, int bar, int side, int behind, int length)
{
  GrlBox box = grl_digest_lying (self->own, self->first[bar].box);
  int low = grl_box_centre (box).y - self->own->width / 2;

  return grl_digest_lying (self->own, (GrlBox){ side ? box.x1 - behind : box.x0 - length, low,
                                                side ? box.x1 + length : box.x0 + behind,
                                                low + self->own->width });
}

static int
count_clashes (const Finish *self, int bar, int side, int length)
{
  const GrlLattice *lattice = &self->arena->lattice;
  GrlBar tip = self->first[bar];
  int load;

  tip.box = tip_of (self, bar, side, 1, length);
  tip.ends = self->own->end_reach > 0 && (length > 0 || tip.ends >> side & 1) ? 1 << side : 0;
  load = grl_bars_find_clashes (&self->arena->bars, &tip, NULL);
  tip.net = GRL_NONE;
  for (int i = 0; i < self->n; i++)
    if (grl_box_touches (grl_box_grow (tip.box, MAX (self->own->end_reach, tip.space)),
                         self->first[i].box)
        && grl_sets_find (self->polygons, i) != grl_sets_find (self->polygons, bar))
      load += grl_bars_clash (lattice, &tip, &self->first[i]);
  return load;
}

static gboolean
may_extend (const Finish *self, int bar, int side)
{
  return !self->first[bar].fixed && is_in_region (self, tip_of (self, bar, side, 0, 0));
}

static void
extend (Finish *self, int bar, int side, int length)
{
  GrlBar *own = &self->first[bar];

  if (length == 0)
    return;
  add_patch (self, tip_of (self, bar, side,
                           grl_digest_round_up (self->arena->lattice.digest, self->own->width / 2),
                           length));
  own->box = grl_box_union (own->box, tip_of (self, bar, side, 0, length));
}

/* Extends the low end of one bar and the high end of another, or of the same, by `needed` in all.
 */
static void
extend_pair (Finish *self, const int bars[2], int needed)
{
  const GrlDigest *digest = self->arena->lattice.digest;
  int half = grl_digest_round_up (digest, self->own->width / 2), best[2] = { 0 };
  int lengths[N_LENGTHS] = { 0,       needed,   grl_digest_round_up (digest, (needed + 1) / 2),
                             half,    2 * half, 3 * half,
                             4 * half };
  int loads[2][N_LENGTHS];
  gint64 least = G_MAXINT64;

  for (int side = 0; side < 2; side++)
    for (int k = 0; k < N_LENGTHS; k++)
      if (k > 0
          && ((needed == 0 && (loads[side][0] == 0 || lengths[k] == 0))
              || !may_extend (self, bars[side], side)))
        loads[side][k] = G_MAXINT / 2;
      else
        loads[side][k] = count_clashes (self, bars[side], side, lengths[k]);
  for (int low = 0; low < N_LENGTHS; low++)
    for (int high = 0; high < N_LENGTHS; high++)
      {
        gint64 cost =
            ((gint64) (loads[0][low] + loads[1][high]) << 30) + lengths[low] + lengths[high];

        if (lengths[low] + lengths[high] >= needed && cost < least
            && MAX (loads[0][low], loads[1][high]) < G_MAXINT / 2)
          {
            least = cost;
            best[0] = lengths[low];
            best[1] = lengths[high];
          }
      }
  for (int side = 0; side < 2; side++)
    extend (self, bars[side], side, best[side]);
}

/* How much longer the polygon must be, and which of its bars reach lowest and highest. */
static int
find_shortfall (const Finish *self, int polygon, int bars[2])
{
  g_autoptr (GArray) bare = NULL;
  GrlBox bounds = GRL_BOX_EMPTY;
  gint64 missing = self->own->area;

  for (int i = 0; i < self->n; i++)
    if (grl_sets_find (self->polygons, i) == polygon
        && (grl_box_area (self->first[i].box) >= missing
            || !grl_box_covers (self->arena->zone, self->first[i].box)))
      return 0;
  bare = grl_boxes_new ();
  for (int i = 0; i < self->n; i++)
    {
      GrlBox box = grl_digest_lying (self->own, self->first[i].box);

      if (grl_sets_find (self->polygons, i) != polygon)
        continue;
      bars[0] = box.x0 < bounds.x0 ? i : bars[0];
      bars[1] = box.x1 > bounds.x1 ? i : bars[1];
      bounds = grl_box_union (bounds, box);
      grl_boxes_add (g_array_set_size (bare, 0), self->first[i].box);
      for (int k = 0; k < i; k++)
        if (grl_box_overlaps (self->first[k].box, self->first[i].box))
          grl_boxes_subtract (bare, self->first[k].box);
      for (guint k = 0; k < bare->len; k++)
        missing -= grl_box_area (grl_boxes_at (bare, k));
    }
  missing = CLAMP (missing, 0, GRL_MAX_COORDINATE);
  return grl_digest_round_up (self->arena->lattice.digest,
                              (int) ((missing + self->own->width - 1) / self->own->width));
}

static void
finish_plane (Finish *self)
{
  g_autofree int *polygons = self->polygons = grl_sets_new (self->n);
  g_autofree guint8 *is_done = g_new0 (guint8, self->n);

  for (int a = 0; a < self->n; a++)
    for (int b = 0; b < a; b++)
      if (grl_box_touches (self->first[a].box, self->first[b].box))
        grl_sets_join (polygons, a, b);
  if (self->own->may_jog)
    fill_notches (self);
  for (int i = 0; i < self->n && self->own->area > 0; i++)
    {
      int bars[2] = { i, i }, needed = polygons[i] == i ? find_shortfall (self, i, bars) : 0;

      if (needed > 0)
        extend_pair (self, bars, needed);
      is_done[bars[0]] |= needed > 0;
    }
  for (int i = 0; i < self->n; i++)
    if (self->first[i].ends != 0 && !self->first[i].fixed && !is_done[i])
      extend_pair (self, (int[]){ i, i }, 0);
}

static int
compare_places (const GrlBar *a, const GrlBar *b)
{
  return a->plane != b->plane ? a->plane - b->plane
                              : !grl_box_equal (a->box, b->box) || a->ends != b->ends;
}

/* Both lists are in the order of their planes. */
static void
mark_old (GArray *bars, const GArray *original)
{
  guint first = 0;

  for (guint i = 0; i < bars->len; i++)
    {
      GrlBar *bar = grl_bar_at (bars, i);

      while (first < original->len && grl_bar_at (original, first)->plane < bar->plane)
        first++;
      bar->old = bar->fixed;
      for (guint k = first;
           k < original->len && grl_bar_at (original, k)->plane == bar->plane && !bar->old; k++)
        bar->old = compare_places (grl_bar_at (original, k), bar) == 0;
    }
}

GrlDrawing *
grl_arena_draw (const GrlArena *arena, const GrlArenaNet *net, GArray *links)
{
  const GrlLattice *lattice = &arena->lattice;
  g_autoptr (GArray) shapes = g_array_copy (net->near);
  Finish self = { arena, net, grl_segments_new (), shapes };
  GrlDrawing *drawing = g_rc_box_new (GrlDrawing);
  guint n_unpatched;

  add_links (&self, links);
  n_unpatched = shapes->len;
  self.bars = grl_bars_from_shapes (lattice, shapes);
  for (guint first = 0, end = 1; first < self.bars->len; end++)
    if (end == self.bars->len
        || grl_bar_at (self.bars, end)->plane != grl_bar_at (self.bars, first)->plane)
      {
        self.first = grl_bar_at (self.bars, first);
        self.n = (int) (end - first);
        self.own = &lattice->digest->layers[GRL_PLANE_LAYER (self.first->plane)];
        if (!GRL_PLANE_IS_CUT (self.first->plane)
            && !grl_lattice_is_pin_layer (lattice, GRL_PLANE_LAYER (self.first->plane)))
          finish_plane (&self);
        first = end;
      }
  if (shapes->len > n_unpatched)
    {
      g_array_unref (self.bars);
      self.bars = grl_bars_from_shapes (lattice, shapes);
    }
  mark_old (self.bars, net->original->bars);
  *drawing = (GrlDrawing){ links, self.segments, self.bars };
  return drawing;
}
