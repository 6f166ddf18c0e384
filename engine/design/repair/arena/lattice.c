#include "design/repair/arena/lattice.h"

#include "base/ints.h"
#include "model/tech/router-limits.h"

#define MOST_NODES 2000000
#define MOST_TRACKS 100000 /* across a region */
#define MOST_STRIDE 256

enum
{
  X,
  Y
};

typedef struct
{
  GrlLattice *lattice;
  const GrlDesign *design;
  const GArray *foci;
  int stride;                               /* away from the foci, one track in so many is kept */
  GHashTable *kinds[GRL_MAX_LAYERS + 1][2]; /* from a coordinate to its GrlLineKind plus one */
} Plan;

gboolean
grl_design_may_reroute (const GrlDesign *design, int net)
{
  return net != GRL_NONE && grl_design_net_needs_routing (grl_design_net (design, net));
}

void
grl_lattice_space_shape (const GrlLattice *self, const GrlSegment *segment, GrlShape *shape)
{
  if (self->keeps_soft_spacing && segment->rule != NULL && !GRL_PLANE_IS_CUT (shape->plane)
      && segment->rule->spacing[GRL_PLANE_LAYER (shape->plane)] > 0)
    shape->spacing = segment->rule->spacing[GRL_PLANE_LAYER (shape->plane)];
}

void
grl_lattice_add_shapes (const GrlLattice *self, const GrlSegment *segment, int net, int item,
                        GArray *shapes)
{
  int first = (int) shapes->len;

  grl_segment_add_shapes (segment, self->digest->tech, net, item, shapes);
  for (int i = first; i < (int) shapes->len; i++)
    grl_lattice_space_shape (self, segment, grl_shapes_at (shapes, i));
}

int
grl_design_find_summit (const GrlDesign *design, GrlBox region, int top)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlPlaneMask planes = 0;

  for (int layer = top + 1; layer <= grl_tech_top_front_layer (design->tech); layer++)
    planes |= GRL_PLANE_BIT (GRL_METAL_PLANE (layer));
  if (planes != 0)
    grl_design_find_shapes (design, region, planes, G_MAXUINT, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    if (grl_shapes_at (shapes, i)->kind == GRL_SHAPE_PIN
        && grl_design_may_reroute (design, grl_shapes_at (shapes, i)->net))
      top = MAX (top, GRL_PLANE_LAYER (grl_shapes_at (shapes, i)->plane));
  return top;
}

static int
low_of (GrlBox box, int axis)
{
  return axis == X ? box.x0 : box.y0;
}

static int
high_of (GrlBox box, int axis)
{
  return axis == X ? box.x1 : box.y1;
}

/* The axis whose coordinates name the layer's tracks. */
static int
track_axis (const Plan *plan, int layer)
{
  return plan->lattice->digest->layers[layer].horizontal ? Y : X;
}

static GrlLineKind
kind_of (const Plan *plan, int layer, int axis, int at)
{
  int found =
      GPOINTER_TO_INT (g_hash_table_lookup (plan->kinds[layer][axis], GINT_TO_POINTER (at)));

  return found > 0 ? found - 1 : GRL_LINE_STOP;
}

static void
add_line (Plan *plan, int layer, int axis, int at, GrlLineKind kind)
{
  const GrlLattice *lattice = plan->lattice;

  if (layer < 1 || layer > lattice->top || at < low_of (lattice->region, axis)
      || at > high_of (lattice->region, axis))
    return;
  if (at % lattice->digest->step != 0 && kind == GRL_LINE_TRACK)
    kind = GRL_LINE_OFF_TRACK;
  if (at % lattice->digest->step != 0
      || (kind == GRL_LINE_OFF_TRACK && !lattice->digest->layers[layer].may_leave_tracks))
    kind = GRL_LINE_STOP;
  if (GPOINTER_TO_UINT (g_hash_table_lookup (plan->kinds[layer][axis], GINT_TO_POINTER (at)))
      <= kind)
    g_hash_table_insert (plan->kinds[layer][axis], GINT_TO_POINTER (at),
                         GINT_TO_POINTER (kind + 1));
}

static gboolean
crosses_a_focus (const Plan *plan, int axis, int at)
{
  for (guint i = 0; i < plan->foci->len; i++)
    if (at >= low_of (grl_boxes_at (plan->foci, i), axis)
        && at <= high_of (grl_boxes_at (plan->foci, i), axis))
      return TRUE;
  return FALSE;
}

static gboolean
is_in_focus (const Plan *plan, GrlBox box)
{
  for (guint i = 0; plan->stride > 1 && i < plan->foci->len; i++)
    if (grl_box_touches (box, grl_boxes_at (plan->foci, i)))
      return TRUE;
  return plan->stride == 1;
}

static GArray *
list_tracks (const Plan *plan, int layer, int axis, GrlBox box)
{
  GArray *tracks = grl_ints_new ();

  grl_tech_list_tracks (plan->design->tech, layer, axis == Y ? GRL_HORIZONTAL : GRL_VERTICAL,
                        low_of (box, axis), high_of (box, axis), tracks);
  grl_ints_make_set (tracks);
  return tracks;
}

/* A layer that no neighbour crosses takes its stops from its own tracks of the other direction. */
static void
add_tracks (Plan *plan, int layer)
{
  const GrlLattice *lattice = plan->lattice;
  int own = track_axis (plan, layer);
  gboolean is_crossed = (layer > lattice->bottom && track_axis (plan, layer - 1) != own)
                        || (layer < lattice->top && track_axis (plan, layer + 1) != own);

  for (int axis = X; axis <= Y; axis++)
    {
      g_autoptr (GArray) tracks =
          axis == own || !is_crossed ? list_tracks (plan, layer, axis, lattice->region) : NULL;

      for (int i = 0; tracks != NULL && i < grl_ints_len (tracks); i++)
        {
          int at = grl_ints_at (tracks, i);

          if (i % plan->stride != 0 && !crosses_a_focus (plan, axis, at))
            continue;
          add_line (plan, layer, axis, at, GRL_LINE_TRACK);
          for (int other = MAX (layer - 1, lattice->bottom); other <= MIN (layer + 1, lattice->top);
               other++)
            add_line (plan, other, axis, at,
                      track_axis (plan, other) == axis ? GRL_LINE_OFF_TRACK : GRL_LINE_TRACK);
        }
      add_line (plan, layer, axis, low_of (lattice->region, axis), GRL_LINE_STOP);
      add_line (plan, layer, axis, high_of (lattice->region, axis), GRL_LINE_STOP);
    }
}

static void
add_point (Plan *plan, int layer, GrlPoint point)
{
  layer = MIN (layer, plan->lattice->top);
  add_line (plan, layer, X, point.x, GRL_LINE_OFF_TRACK);
  add_line (plan, layer, Y, point.y, GRL_LINE_OFF_TRACK);
}

static void
add_wiring (Plan *plan, const GrlShape *shape)
{
  const GrlSegment *segment =
      grl_segments_at (grl_design_net (plan->design, shape->net)->wiring, shape->item);

  if (segment->kind == GRL_SEGMENT_PATCH || GRL_PLANE_IS_CUT (shape->plane)
      || !grl_box_touches (plan->lattice->region, grl_box_around (segment->from.x, segment->from.y,
                                                                  segment->to.x, segment->to.y)))
    return;
  add_point (plan, GRL_PLANE_LAYER (shape->plane), segment->from);
  if (segment->kind == GRL_SEGMENT_WIRE)
    add_point (plan, GRL_PLANE_LAYER (shape->plane), segment->to);
}

/* The box in which a via, or on a layer with wires the end of one, may stand on a pin's rectangle.
 * Along an axis on which it does not fit, that is the rectangle's centre, and `fits` is FALSE. */
static GrlBox
find_room (const Plan *plan, const GrlShape *pin, gboolean *fits)
{
  const GrlDigest *digest = plan->lattice->digest;
  const GrlLayerDigest *own = &digest->layers[GRL_PLANE_LAYER (pin->plane)];
  GrlPoint centre = grl_box_centre (pin->box), half = { own->width / 2, own->width / 2 };
  GrlBox room;

  for (int i = 0; i < own->n_vias && GRL_PLANE_LAYER (pin->plane) < plan->lattice->bottom; i++)
    {
      GrlBox pad = own->vias[i].pads[0];

      half.x = i == 0 ? pad.x1 : MIN (half.x, pad.x1);
      half.y = i == 0 ? pad.y1 : MIN (half.y, pad.y1);
    }
  room = grl_box_grow_xy (pin->box, -half.x, -half.y);
  *fits = !grl_box_is_empty (room);
  if (room.x0 > room.x1)
    room.x0 = room.x1 = grl_digest_round_down (digest, centre.x);
  if (room.y0 > room.y1)
    room.y0 = room.y1 = grl_digest_round_down (digest, centre.y);
  return room;
}

static gboolean
has_track_in (const Plan *plan, int layer, int axis, GrlBox room)
{
  const GrlTech *tech = plan->design->tech;
  const GArray *sets = tech->layers[layer].tracks[axis == Y ? GRL_HORIZONTAL : GRL_VERTICAL];

  for (guint i = 0; sets != NULL && i < sets->len; i++)
    {
      GrlTrackSet set = g_array_index (sets, GrlTrackSet, i);
      gint64 step = MAX (set.step, 1);
      gint64 k = MAX (((gint64) low_of (room, axis) - set.start + step - 1) / step, 0);

      if (k < set.count && set.start + k * step <= high_of (room, axis))
        return TRUE;
    }
  return FALSE;
}

/* A stack of vias must stand on the tracks of those layers on its way that ask for that. */
static void
add_stack_lines (Plan *plan, int pin_layer, GrlBox room)
{
  for (int layer = plan->lattice->top + 1; layer <= pin_layer; layer++)
    {
      int axis = track_axis (plan, layer);
      g_autoptr (GArray) tracks = plan->lattice->digest->layers[layer].may_leave_tracks
                                      ? NULL
                                      : list_tracks (plan, layer, axis, room);

      for (int i = 0; tracks != NULL && i < grl_ints_len (tracks); i++)
        add_line (plan, plan->lattice->top, axis, grl_ints_at (tracks, i), GRL_LINE_OFF_TRACK);
    }
}

/* Gives each rectangle that a track crosses a stop on it. Only a pin that no track crosses gets a
 * line off the tracks. */
static void
add_pin (Plan *plan, const GrlShape *first, const GrlShape *end)
{
  const GrlLattice *lattice = plan->lattice;
  gboolean is_reached = FALSE;

  for (int off_track = FALSE; off_track <= TRUE && !is_reached; off_track++)
    for (const GrlShape *pin = first; pin < end; pin++)
      {
        int layer = GRL_PLANE_LAYER (pin->plane),
            entry = CLAMP (layer, lattice->bottom, lattice->top);
        int across = track_axis (plan, entry), along = !across;
        int crossing = entry < lattice->top ? entry + 1 : MAX (entry - 1, lattice->bottom);
        gboolean fits, on_track;
        GrlBox room = find_room (plan, pin, &fits);
        GrlPoint centre = grl_box_centre (room);
        int at[2] = { grl_digest_round_down (lattice->digest, centre.x),
                      grl_digest_round_down (lattice->digest, centre.y) };

        add_stack_lines (plan, layer, grl_box_intersection (room, lattice->region));
        on_track = has_track_in (plan, entry, across, room);
        if ((!on_track
             || (!fits && grl_box_breadth (pin->box) < lattice->digest->layers[layer].width))
            && !off_track)
          continue;
        is_reached |= !off_track;
        if (!on_track)
          add_line (plan, entry, across, at[across], GRL_LINE_OFF_TRACK);
        if (!has_track_in (plan, crossing, along, room))
          add_line (plan, entry, along, at[along], GRL_LINE_OFF_TRACK);
        for (int axis = X; axis <= Y && layer >= lattice->bottom; axis++)
          if (!has_track_in (plan, axis == across ? entry : crossing, axis, room))
            add_line (plan, crossing, axis, at[axis], GRL_LINE_OFF_TRACK);
      }
}

static int
compare_pins (gconstpointer left, gconstpointer right)
{
  const GrlShape *a = left, *b = right;

  return a->owner != b->owner ? a->owner - b->owner : a->item - b->item;
}

static void
add_shapes (Plan *plan, const GArray *shapes)
{
  g_autoptr (GArray) pins = grl_shapes_new ();

  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      if (GRL_PLANE_LAYER (shape->plane) > plan->lattice->summit
          || !grl_design_may_reroute (plan->design, shape->net) || !is_in_focus (plan, shape->box))
        continue;
      if (shape->kind == GRL_SHAPE_WIRE)
        add_wiring (plan, shape);
      else if (!GRL_PLANE_IS_CUT (shape->plane)
               && grl_box_touches (shape->box, plan->lattice->region))
        grl_shapes_add (pins, *shape);
    }
  g_array_sort (pins, compare_pins);
  for (int first = 0, end = 1; first < (int) pins->len; end++)
    if (end == (int) pins->len
        || compare_pins (grl_shapes_at (pins, first), grl_shapes_at (pins, end)) != 0)
      {
        add_pin (plan, grl_shapes_at (pins, first), grl_shapes_at (pins, end));
        first = end;
      }
}

static GrlLineKind
kind_on_sheet (const Plan *plan, int layer, int axis, int at)
{
  const GrlLattice *lattice = plan->lattice;

  if (layer >= lattice->bottom && layer <= lattice->top)
    return kind_of (plan, layer, axis, at);
  return layer < lattice->bottom || lattice->digest->layers[layer].may_leave_tracks
                 || has_track_in (plan, layer, axis, (GrlBox){ at, at, at, at })
             ? GRL_LINE_TRACK
             : GRL_LINE_STOP;
}

/* The layers without wires have all the lines of the nearest with wires. */
static void
take_lines (Plan *plan, int layer, int axis, GrlLatticeLines *lines)
{
  GArray *all = grl_ints_new ();
  GHashTableIter iter;
  gpointer at;

  for (int from = MIN (layer, plan->lattice->top);
       from <= CLAMP (layer, plan->lattice->bottom, plan->lattice->top); from++)
    for (g_hash_table_iter_init (&iter, plan->kinds[from][axis]);
         g_hash_table_iter_next (&iter, &at, NULL);)
      grl_ints_add (all, GPOINTER_TO_INT (at));
  grl_ints_make_set (all);
  lines->n = grl_ints_len (all);
  lines->at = (int *) (gpointer) g_array_free (all, FALSE);
  lines->kinds = g_new (guint8, lines->n);
  lines->above = g_new (int, lines->n);
  lines->below = g_new (int, lines->n);
  for (int i = 0; i < lines->n; i++)
    {
      lines->kinds[i] = kind_on_sheet (plan, layer, axis, lines->at[i]);
      lines->above[i] = lines->below[i] = GRL_NONE;
    }
}

static void
match_lines (GrlLatticeLines *lower, GrlLatticeLines *upper)
{
  for (int i = 0, k = 0; i < lower->n && k < upper->n;)
    if (lower->at[i] == upper->at[k])
      {
        lower->above[i] = k;
        upper->below[k++] = i++;
      }
    else if (lower->at[i] < upper->at[k])
      i++;
    else
      k++;
}

static gboolean
try_stride (Plan *plan, const GArray *shapes)
{
  GrlLattice *self = plan->lattice;
  gint64 n_nodes = 0;

  for (int layer = 1; layer <= self->top; layer++)
    for (int axis = X; axis <= Y; axis++)
      plan->kinds[layer][axis] = g_hash_table_new (NULL, NULL);
  for (int layer = self->bottom; layer <= self->top; layer++)
    add_tracks (plan, layer);
  add_shapes (plan, shapes);
  for (int layer = 1; layer <= self->summit; layer++)
    {
      GrlLatticeLines *lines = self->sheets[layer].lines;

      take_lines (plan, layer, track_axis (plan, layer), &lines[GRL_ACROSS]);
      take_lines (plan, layer, !track_axis (plan, layer), &lines[GRL_ALONG]);
      self->sheets[layer].first = (int) MIN (n_nodes, MOST_NODES);
      n_nodes += (gint64) lines[GRL_ALONG].n * lines[GRL_ACROSS].n;
      for (int way = GRL_ALONG; way <= GRL_ACROSS && layer > 1; way++)
        match_lines (
            &self->sheets[layer - 1]
                 .lines[track_axis (plan, layer) == track_axis (plan, layer - 1) ? way : !way],
            &lines[way]);
    }
  for (int layer = 1; layer <= self->top; layer++)
    for (int axis = X; axis <= Y; axis++)
      g_hash_table_unref (plan->kinds[layer][axis]);
  self->n_nodes = (int) MIN (n_nodes, MOST_NODES);
  return n_nodes <= MOST_NODES;
}

gboolean
grl_lattice_init (GrlLattice *self, const GrlDesign *design, const GArray *shapes,
                  const GArray *foci)
{
  Plan plan = { self, design, foci };

  for (int layer = self->bottom; layer <= self->top; layer++)
    if (MAX (grl_box_width (self->region), grl_box_height (self->region))
            / self->digest->layers[layer].pitch
        > MOST_TRACKS)
      return FALSE;
  for (plan.stride = 1; plan.stride <= MOST_STRIDE; plan.stride *= 2)
    {
      if (try_stride (&plan, shapes))
        return TRUE;
      grl_lattice_clear (self);
    }
  return FALSE;
}

void
grl_lattice_clear (GrlLattice *self)
{
  for (int layer = 1; layer <= self->summit; layer++)
    for (int way = GRL_ALONG; way <= GRL_ACROSS; way++)
      {
        GrlLatticeLines *lines = &self->sheets[layer].lines[way];

        g_free (lines->at);
        g_free (lines->kinds);
        g_free (lines->above);
        g_free (lines->below);
        *lines = (GrlLatticeLines){ 0 };
      }
}

GrlBox
grl_lattice_span (const GrlLattice *self, int layer, GrlBox box)
{
  const GrlLatticeLines *along = &self->sheets[layer].lines[GRL_ALONG];
  const GrlLatticeLines *across = &self->sheets[layer].lines[GRL_ACROSS];

  box = grl_digest_lying (&self->digest->layers[layer], box);
  return (GrlBox){ grl_rank (along->at, along->n, box.x0), grl_rank (across->at, across->n, box.y0),
                   grl_rank (along->at, along->n, box.x1 + 1) - 1,
                   grl_rank (across->at, across->n, box.y1 + 1) - 1 };
}

int
grl_lattice_find (const GrlLattice *self, int layer, GrlPoint point)
{
  GrlBox span;

  if (layer < 1 || layer > self->summit)
    return GRL_NONE;
  span = grl_lattice_span (self, layer, grl_box_at (point));
  return grl_box_is_empty (span)
             ? GRL_NONE
             : grl_lattice_node (self, (GrlLatticeSpot){ layer, span.x0, span.y0 });
}
