/* A depth-first search. On each layer the way has one straight piece, which either runs out to the
 * goal or ends in a via to the next layer. */
#include "design/before/escape.h"

#include "base/ints.h"
#include "base/outline.h"
#include "model/tech/lef-rule.h"
#include "solve/exact/points.h"

enum
{
  MOST_LINES = 8,   /* that are tried across a rectangle of the pin */
  MOST_TURNS = 4,   /* places for a via along one wire */
  TURN_PITCHES = 4, /* how far it may be */
  MOST_STEPS = 1500,
  MOST_CHECKS = 12
};

typedef struct
{
  const GrlRouterTerms *terms;
  const GrlTech *tech;
  const GrlEscapeQuery *query;
  GrlEscape *way;
  const GrlShape *sample; /* of the pin */
  GArray *rectangles;     /* its largest on the layer that the way starts from */
  GArray *tracks, *shapes;
  int steps_left, checks_left;
  gboolean tapers;      /* near the pin, it does without the non-default rule */
  gboolean inside_only; /* a via's pad must not stick out of the pin */
} Search;

typedef struct
{
  int n, at[MOST_LINES + 3];
} Lines;

static GrlDirection
direction_of (const Search *self, int layer)
{
  return self->tech->layers[layer].direction;
}

static int
along (GrlPoint point, GrlDirection way)
{
  return way == GRL_HORIZONTAL ? point.x : point.y;
}

static GrlPoint
point_on (GrlDirection way, int forward, int across)
{
  return way == GRL_HORIZONTAL ? (GrlPoint){ forward, across } : (GrlPoint){ across, forward };
}

static void
add_line (const Search *self, Lines *lines, int at)
{
  at -= at % self->tech->grid;
  for (int i = 0; i < lines->n; i++)
    if (lines->at[i] == at)
      return;
  lines->at[lines->n++] = at;
}

/* The layer's tracks from `low` to `high`, the nearest to `middle` first. */
static Lines
list_tracks (const Search *self, int layer, int low, int high, int middle, int most)
{
  int far = MIN (MOST_LINES * (gint64) grl_tech_pitch (self->tech, layer), GRL_MAX_COORDINATE);
  Lines lines = { 0 };
  int *tracks, above, below;

  grl_tech_list_tracks (self->tech, layer, direction_of (self, layer), MAX (low, middle - far),
                        MIN (high, middle + far), g_array_set_size (self->tracks, 0));
  grl_ints_make_set (self->tracks);
  tracks = grl_ints_data (self->tracks);
  above = grl_ints_rank (self->tracks, middle);
  for (below = above - 1; lines.n < most && (below >= 0 || above < grl_ints_len (self->tracks));)
    if (below < 0
        || (above < grl_ints_len (self->tracks)
            && tracks[above] - middle <= middle - tracks[below]))
      lines.at[lines.n++] = tracks[above++];
    else
      lines.at[lines.n++] = tracks[below--];
  return lines;
}

static gboolean
is_bound (const Search *self, int layer)
{
  return self->terms->on_tracks_only[layer] && !self->query->off_track;
}

/* Where a wire of the layer may cross a rectangle of the pin. */
static Lines
list_lines (const Search *self, int layer, GrlBox rectangle)
{
  GrlBox box = grl_box_lying (rectangle, direction_of (self, layer));
  Lines lines = list_tracks (self, layer, box.y0, box.y1, grl_box_centre (box).y, MOST_LINES);

  if (self->query->off_track)
    lines.n = 0;
  if (!is_bound (self, layer))
    add_line (self, &lines, grl_box_centre (box).y);
  return lines;
}

/* What the net's non-default rule asks of its metal; GRL_LAYER_SPACING if nothing. */
static int
find_own_spacing (const Search *self, int plane)
{
  const GrlNonDefaultRule *rule = self->query->rule;
  int layer = GRL_PLANE_LAYER (plane);

  if (rule == NULL || !rule->hard_spacing || GRL_PLANE_IS_CUT (plane) || rule->spacing[layer] <= 0)
    return GRL_LAYER_SPACING;
  return rule->spacing[layer];
}

/* With `as_wire`, the box is all the metal of the way on its layer, and so has true line ends. */
static gboolean
is_clear (const Search *self, int plane, GrlBox box, int own_spacing, gboolean as_wire)
{
  const GrlPlaneTerms *terms = &self->terms->planes[plane];
  gboolean lies = direction_of (self, GRL_PLANE_LAYER (plane)) == GRL_HORIZONTAL;
  const GArray *near = self->query->near;
  int least = MAX (terms->spacing, own_spacing);

  for (int i = 0; i < (int) near->len; i++)
    {
      const GrlShape *other = grl_shapes_at (near, i);
      int spacing = grl_shape_stands_apart (other) ? other->spacing : MAX (least, other->spacing);
      GrlPoint gaps;

      if (other->plane != plane)
        continue;
      gaps = grl_box_gaps (box, other->box);
      if (MAX (gaps.x, gaps.y) >= MAX (spacing, terms->reach) + 1
          || grl_shapes_are_one_pin (other, self->sample))
        continue;
      if (grl_shape_is_hit_by (other, box)
          || grl_tech_rules_is_nearer (self->terms->rules, box, other->box, spacing)
          || (as_wire && self->query->unchecked && (lies ? gaps.x : gaps.y) >= 0
              && MAX (gaps.x, gaps.y) < terms->reach))
        return FALSE;
    }
  return TRUE;
}

static gboolean
add_shape (Search *self, int plane, GrlBox box, int own_spacing)
{
  GrlShape shape = grl_shape_on (plane, box, GRL_SHAPE_WIRE);

  if (self->way->n_shapes == GRL_MAX_ESCAPE_SHAPES)
    return FALSE;
  shape.net = self->sample->net;
  shape.routed = TRUE;
  shape.spacing = own_spacing;
  self->way->shapes[self->way->n_shapes++] = shape;
  return TRUE;
}

/* `on_pin` is the plane on which it lands on the pin, or 0. */
static gboolean
add_via (Search *self, int via, GrlPoint at, int on_pin)
{
  const GArray *shapes = grl_tech_via (self->tech, via)->shapes;

  self->steps_left--;
  for (int i = 0; i < (int) shapes->len; i++)
    {
      int plane = grl_shapes_at (shapes, i)->plane;
      GrlBox box = grl_box_move (grl_shapes_at (shapes, i)->box, at.x, at.y);
      gboolean hidden = plane == on_pin && grl_rectangles_hold (self->rectangles, box);
      int spacing = hidden || (self->tapers && grl_box_holds (self->query->taper, at.x, at.y))
                        ? GRL_LAYER_SPACING
                        : find_own_spacing (self, plane);

      if (plane == on_pin)
        self->way->hidden = hidden ? GRL_PLANE_BIT (plane) : 0;
      if ((plane == on_pin && hidden != self->inside_only)
          || (!hidden && !is_clear (self, plane, box, spacing, FALSE))
          || !add_shape (self, plane, box, spacing))
        return FALSE;
    }
  return TRUE;
}

/* A pad that a pin hides on the first layer adds nothing that a rule could object to. */
static gboolean
passes_checker (Search *self)
{
  const GrlEscape *way = self->way;
  GrlBox zones[GRL_N_PLANES];
  GrlPlaneMask planes = 0;

  if (self->query->unchecked)
    return TRUE;
  if (self->checks_left-- <= 0)
    return self->steps_left = 0;
  g_array_set_size (self->shapes, 0);
  for (int i = 0; i < way->n_shapes; i++)
    {
      const GrlShape *shape = &way->shapes[i];
      GrlBox zone = grl_box_grow (shape->box, self->terms->planes[shape->plane].halo);

      zones[shape->plane] =
          planes & GRL_PLANE_BIT (shape->plane) ? grl_box_union (zones[shape->plane], zone) : zone;
      planes |= GRL_PLANE_BIT (shape->plane);
    }
  for (int i = 0; i < (int) self->query->near->len; i++)
    {
      const GrlShape *other = grl_shapes_at (self->query->near, i);

      if (planes & GRL_PLANE_BIT (other->plane)
          && (grl_box_touches (other->box, zones[other->plane])
              || grl_shapes_are_one_pin (other, self->sample)))
        grl_shapes_add (self->shapes, *other);
    }
  g_array_append_vals (self->shapes, way->shapes, way->n_shapes);
  return grl_routed_shapes_are_legal (
      self->terms, self->shapes, planes & ~(way->hidden & GRL_PLANE_BIT (GRL_METAL_PLANE (1))),
      self->query->off_track ? grl_rules_with (GRL_TRAIT_BINDS_TO_TRACKS) : 0);
}

/* `box` lies. */
static gboolean
add_wide_part (Search *self, int layer, GrlBox box)
{
  int plane = GRL_METAL_PLANE (layer), spacing = find_own_spacing (self, plane);

  box = grl_box_lying (box, direction_of (self, layer));
  return is_clear (self, plane, box, spacing, FALSE) && add_shape (self, plane, box, spacing);
}

/* The non-default rule's wire over a centre line, which lies, but for where it tapers. */
static gboolean
add_wide_parts (Search *self, int layer, GrlBox line)
{
  GrlBox thin = grl_box_lying (self->query->taper, direction_of (self, layer));
  GrlBox wide = grl_box_grow (line, grl_wire_width (self->tech, self->query->rule, layer) / 2);

  if (!self->tapers || !grl_box_touches (line, thin))
    return add_wide_part (self, layer, wide);
  return (line.x0 >= thin.x0
          || add_wide_part (self, layer, (GrlBox){ wide.x0, wide.y0, thin.x0, wide.y1 }))
         && (line.x1 <= thin.x1
             || add_wide_part (self, layer, (GrlBox){ thin.x1, wide.y0, wide.x1, wide.y1 }));
}

/* From `low` to `high` along the line through `at`. */
static gboolean
add_wire (Search *self, int layer, GrlPoint at, int low, int high)
{
  GrlDirection way = direction_of (self, layer);
  int plane = GRL_METAL_PLANE (layer), across = along (at, !way);
  GrlBox line = grl_box_lying ((GrlBox){ low, across, high, across }, way);
  GrlBox box = grl_box_grow (line, self->tech->layers[layer].width / 2), all = box;

  self->steps_left--;
  for (int i = 0; i < self->way->n_shapes; i++)
    if (self->way->shapes[i].plane == plane)
      all = grl_box_union (all, self->way->shapes[i].box);
  all = grl_box_lying (all, way);
  all.y0 = grl_box_lying (box, way).y0;
  all.y1 = grl_box_lying (box, way).y1;
  self->way->tracks[layer] = across;
  return grl_box_covers (self->query->die, line)
         && is_clear (self, plane, grl_box_lying (all, way), GRL_LAYER_SPACING, TRUE)
         && add_shape (self, plane, box, GRL_LAYER_SPACING)
         && (self->query->rule == NULL || add_wide_parts (self, layer, grl_box_lying (line, way)));
}

/* What the centre line of a wire lacks for the layer's area, in steps of the grid. */
static int
find_lack (const Search *self, int layer, int length)
{
  int lack = self->terms->least_length[layer] - self->tech->layers[layer].width - length;

  return lack <= 0 ? 0 : (lack + self->tech->grid - 1) / self->tech->grid * self->tech->grid;
}

/* The die's edge is a dead end. */
static gboolean
run_out (Search *self, int layer, GrlPoint at)
{
  GrlDirection way = direction_of (self, layer);
  GrlBox goal = grl_box_lying (self->query->goal, way), die = grl_box_lying (self->query->die, way);
  int from = along (at, way), first = self->way->n_shapes;
  gboolean high = goal.x1 - from < from - goal.x0;

  for (int i = 0; i < 2 && self->steps_left > 0; i++, high = !high)
    {
      int length = MAX (high ? goal.x1 - from : from - goal.x0, 0);

      length += find_lack (self, layer, length);
      length += (self->tech->grid - length % self->tech->grid) % self->tech->grid;
      if ((high ? from + length < die.x1 : from - length > die.x0)
          && add_wire (self, layer, at, high ? from : from - length, high ? from + length : from)
          && passes_checker (self))
        return TRUE;
      self->way->n_shapes = first;
    }
  return FALSE;
}

static gboolean go_on (Search *self, int layer, GrlPoint at, int climb);

/* A wire from `at` to a via at `turn`. A short one is made longer at either end. */
static gboolean
turn_at (Search *self, int layer, GrlPoint at, GrlPoint turn, int climb)
{
  GrlDirection way = direction_of (self, layer);
  const GArray *vias = self->terms->vias[MIN (layer, layer + climb)];
  int low = MIN (along (at, way), along (turn, way)),
      high = MAX (along (at, way), along (turn, way));
  int lack = find_lack (self, layer, high - low), first = self->way->n_shapes;

  for (int i = 0; i < MIN (grl_ints_len (vias), 2); i++)
    for (int before = 0; before <= lack && self->steps_left > 0; before += MAX (lack, 1))
      {
        if (add_via (self, grl_ints_at (vias, i), turn, 0)
            && add_wire (self, layer, at, low - before, high + lack - before)
            && go_on (self, layer + climb, turn, climb))
          return TRUE;
        self->way->n_shapes = first;
      }
  return FALSE;
}

static gboolean
may_climb (const Search *self, int layer, int climb)
{
  return climb > 0 ? layer < self->query->top : layer > self->terms->bottom;
}

/* Outside the router's layers, vias are stacked. */
static gboolean
change_layers (Search *self, int layer, GrlPoint at, int climb, gboolean stacked)
{
  GrlDirection way = direction_of (self, layer);
  int next = layer + climb, from = along (at, way), far;
  Lines turns = { 0 };

  if (!may_climb (self, layer, climb))
    return FALSE;
  far =
      stacked ? 0 : TURN_PITCHES * MIN (grl_tech_pitch (self->tech, next), GRL_MAX_COORDINATE / 8);
  if (direction_of (self, next) != way)
    turns = list_tracks (self, next, from - far, from + far, from, MOST_TURNS);
  if (turns.n == 0 && !is_bound (self, next))
    add_line (self, &turns, from);
  for (int i = 0; i < turns.n; i++)
    if (turn_at (self, layer, at, point_on (way, turns.at[i], along (at, !way)), climb))
      return TRUE;
  return FALSE;
}

/* The way has come to `at`, going up if `climb` is 1 and down if it is -1. */
static gboolean
go_on (Search *self, int layer, GrlPoint at, int climb)
{
  gboolean is_routed = layer >= self->terms->bottom && layer <= self->terms->top;
  gboolean runs_last = self->query->shares && direction_of (self, layer) == GRL_HORIZONTAL;

  return (is_routed && !runs_last && run_out (self, layer, at))
         || change_layers (self, layer, at, climb, !is_routed)
         || (is_routed && runs_last && run_out (self, layer, at));
}

static gboolean
start_with_wire (Search *self, int layer, GrlBox rectangle)
{
  GrlDirection way = direction_of (self, layer);
  Lines lines = list_lines (self, layer, rectangle);
  int middle = along (grl_box_centre (rectangle), way);

  self->way->hidden = 0;
  for (int i = 0; i < lines.n; i++)
    for (int climb = 1; climb >= -1; climb -= 2)
      {
        GrlPoint at = point_on (way, middle - middle % self->tech->grid, lines.at[i]);

        self->way->start = at;
        self->way->via = GRL_NONE;
        if (climb > 0 ? go_on (self, layer, at, 1) : change_layers (self, layer, at, -1, FALSE))
          return TRUE;
      }
  return FALSE;
}

/* Along the next layer's track, a via may stand where it can be stacked, in the middle, or flush
 * with either side. */
static Lines
list_stands (const Search *self, int layer, int climb, GrlBox rectangle, GrlBox pad)
{
  GrlDirection way = direction_of (self, layer + climb);
  GrlBox box = grl_box_lying (rectangle, way);
  int crossing = layer == 1 && may_climb (self, layer + climb, climb) ? layer + 2 * climb : layer;
  Lines stands = { 0 };

  pad = grl_box_lying (pad, way);
  if (direction_of (self, crossing) != way)
    stands = list_tracks (self, crossing, box.x0, box.x1, grl_box_centre (box).x, MOST_TURNS);
  add_line (self, &stands, grl_box_centre (box).x);
  if (grl_box_width (box) > grl_box_width (pad))
    {
      add_line (self, &stands, box.x0 - pad.x0);
      add_line (self, &stands, box.x1 - pad.x1);
    }
  return stands;
}

static gboolean
start_with_via (Search *self, int layer, int climb, GrlBox rectangle)
{
  const GArray *vias = self->terms->vias[MIN (layer, layer + climb)];
  GrlDirection way = direction_of (self, layer + climb);
  Lines lines = list_lines (self, layer + climb, rectangle);
  int plane = GRL_METAL_PLANE (layer);

  for (int k = 0; k < grl_ints_len (vias); k++)
    {
      int via = grl_ints_at (vias, k);
      GrlBox pad = grl_via_type_box (grl_tech_via (self->tech, via), plane);
      Lines stands = list_stands (self, layer, climb, rectangle, pad);

      for (int i = 0; i < lines.n * stands.n && self->steps_left > 0; i++)
        {
          GrlPoint at = point_on (way, stands.at[i % stands.n], lines.at[i / stands.n]);

          self->way->start = at;
          self->way->via = via;
          self->way->tracks[layer] = along (at, !direction_of (self, layer));
          if (add_via (self, via, at, plane) && go_on (self, layer + climb, at, climb))
            return TRUE;
          self->way->n_shapes = 0;
        }
    }
  return FALSE;
}

static gboolean
start_on (Search *self, int layer)
{
  g_autoptr (GArray) boxes = grl_boxes_new ();
  gboolean is_routed = layer >= self->terms->bottom && layer <= self->terms->top;

  for (int i = 0; i < (int) self->query->pin->len; i++)
    if (grl_shapes_at (self->query->pin, i)->plane == GRL_METAL_PLANE (layer))
      grl_boxes_add (boxes, grl_shapes_at (self->query->pin, i)->box);
  g_array_set_size (self->rectangles, 0);
  if (boxes->len > 1)
    grl_outline_trace (boxes, self->rectangles, NULL);
  else
    g_array_append_vals (self->rectangles, boxes->data, boxes->len);
  for (int round = 0; round < 3; round++)
    for (guint i = 0; i < self->rectangles->len && self->steps_left > 0; i++)
      {
        GrlBox rectangle = grl_boxes_at (self->rectangles, i);

        self->inside_only = round == 0;
        if (round == 1 ? is_routed && start_with_wire (self, layer, rectangle)
                       : (may_climb (self, layer, 1) && start_with_via (self, layer, 1, rectangle))
                             || (may_climb (self, layer, -1)
                                 && start_with_via (self, layer, -1, rectangle)))
          return TRUE;
      }
  return FALSE;
}

/* A wire off the tracks is as good anywhere, so only those on a track count. */
static void
note_tracks (const Search *self, int start)
{
  GrlEscape *way = self->way;
  GrlPlaneMask planes = 0;

  for (int i = 0; i < way->n_shapes; i++)
    planes |= GRL_PLANE_BIT (way->shapes[i].plane);
  way->on_track = 0;
  for (int layer = 1; layer <= self->tech->n_layers; layer++)
    if (planes & GRL_PLANE_BIT (GRL_METAL_PLANE (layer)) && is_bound (self, layer)
        && (layer > 1 || start > 1 || self->terms->bottom == 1)
        && grl_tech_is_on_track (self->tech, layer, direction_of (self, layer), way->tracks[layer]))
      way->on_track |= (guint64) 1 << layer;
}

gboolean
grl_find_escape (const GrlRouterTerms *terms, const GrlEscapeQuery *query, GrlEscape *escape)
{
  g_autoptr (GArray) rectangles = grl_boxes_new ();
  g_autoptr (GArray) tracks = grl_ints_new ();
  g_autoptr (GArray) shapes = grl_shapes_new ();
  Search self = { terms,      terms->tech, query, escape, grl_shapes_at (query->pin, 0),
                  rectangles, tracks,      shapes };
  GrlPlaneMask planes = 0;

  for (int i = 0; i < (int) query->pin->len; i++)
    planes |= GRL_PLANE_BIT (grl_shapes_at (query->pin, i)->plane);
  escape->n_shapes = 0;
  escape->on_track = 0;
  for (int layer = grl_tech_top_front_layer (terms->tech); layer >= 1; layer--)
    for (self.tapers = FALSE; self.tapers <= (query->rule != NULL); self.tapers++)
      {
        self.steps_left = MOST_STEPS;
        self.checks_left = MOST_CHECKS;
        if (planes & GRL_PLANE_BIT (GRL_METAL_PLANE (layer)) && start_on (&self, layer))
          {
            escape->layer = layer;
            note_tracks (&self, layer);
            return TRUE;
          }
      }
  return FALSE;
}
