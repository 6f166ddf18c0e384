/* The rows and columns of a window: the tracks, the old wiring's coordinates, and access points. */
#include "design/window/cutting.h"

#include "base/box-index.h"
#include "base/outline.h"
#include "model/tech/lef-rule.h"
#include "solve/exact/points.h"

enum
{
  /* A pin gets further kinds of access points until it has this many that are legal. */
  ENOUGH_POINTS = 3
};

typedef struct
{
  const GrlCutting *cutting;
  GArray *lines[GRL_MAX_LAYERS + 1]
               [2]; /* by layer and GrlDirection: the y of rows, the x of columns */

  /* What choosing access points asks again and again. */
  GArray *staying;    /* ints: the cutting's shapes, but for the wiring of free nets */
  GrlBoxIndex *index; /* of those */
  int spacings[GRL_N_PLANES];
  int reaches[GRL_MAX_LAYERS + 1]; /* from a via on the layer to what it could be too near to */
  gboolean on_tracks_only[GRL_MAX_LAYERS + 1];
  GrlBox via_boxes[GRL_MAX_LAYERS + 1][GRL_MAX_VIA_SHAPES][3];
} Lines;

/* Lines are kept as sets. Most are there already. */
static void
add_line (GArray *lines, int line)
{
  int rank = grl_ints_rank (lines, line);

  if (rank == grl_ints_len (lines) || grl_ints_at (lines, rank) != line)
    g_array_insert_val (lines, rank, line);
}

static void
add_point (Lines *self, int layer, GrlPoint point)
{
  add_line (self->lines[layer][GRL_VERTICAL], point.x);
  add_line (self->lines[layer][GRL_HORIZONTAL], point.y);
}

static void
add_segment (Lines *self, const GrlSegment *segment)
{
  const GrlCutting *cutting = self->cutting;
  gboolean is_via = segment->kind == GRL_SEGMENT_VIA;
  int layer =
      is_via ? grl_tech_via (cutting->tech, segment->via)->layer : GRL_PLANE_LAYER (segment->plane);
  GrlBox inside = grl_box_intersection (
      (GrlBox){ segment->from.x, segment->from.y, segment->to.x, segment->to.y }, cutting->area);

  if (segment->kind == GRL_SEGMENT_PATCH)
    inside = grl_box_at (grl_box_centre (inside));
  for (int on = MAX (layer, cutting->bottom);
       on <= MIN (layer + is_via, cutting->top) && !grl_box_is_empty (inside)
       && grl_box_covers (cutting->area, inside);
       on++)
    {
      add_point (self, on, (GrlPoint){ inside.x0, inside.y0 });
      if (inside.x1 > inside.x0 || inside.y1 > inside.y0)
        add_point (self, on, (GrlPoint){ inside.x1, inside.y1 });
    }
}

/* A pin on one layer, while its access points are chosen. */
typedef struct
{
  int layer;
  GArray *boxes, *rectangles; /* as it is drawn, and the maximal ones */
  GArray *others;             /* the shapes near it that no routing can move */
  GArray *points;             /* of GrlPoint: chosen */
  int n_good;
  GArray *near; /* ints to work in */
} Access;

static gboolean
is_clear (const Lines *self, const Access *access, const GrlBox via[3], GrlPoint at)
{
  for (guint i = 0; i < access->others->len; i++)
    {
      const GrlShape *other = grl_shapes_at (access->others, i);
      int spacing = self->spacings[other->plane];
      GrlBox own = grl_box_move (via[other->plane - GRL_METAL_PLANE (access->layer)], at.x, at.y);

      if (grl_box_touches (grl_box_grow (own, spacing), other->box)
          && grl_tech_rules_is_nearer (&self->cutting->tech->rules, own, other->box, spacing))
        return FALSE;
    }
  return TRUE;
}

/* Whether some via fits there, with its pad inside the pin. */
static gboolean
is_good (const Lines *self, const Access *access, GrlPoint at)
{
  const GrlTech *tech = self->cutting->tech;
  int above = access->layer + 1;
  GrlDirection way = tech->layers[above].direction;

  if (self->on_tracks_only[above]
      && !grl_tech_is_on_track (tech, above, way, way == GRL_HORIZONTAL ? at.y : at.x))
    return FALSE;
  for (int i = 0; i < grl_ints_len (self->cutting->vias[access->layer]); i++)
    {
      const GrlBox *via = self->via_boxes[access->layer][i];

      if (grl_rectangles_hold (access->rectangles, grl_box_move (via[0], at.x, at.y))
          && is_clear (self, access, via, at))
        return TRUE;
    }
  return FALSE;
}

static void
try_choices (const Lines *self, Access *access, GrlPointChoice across, GrlPointChoice along,
             gboolean only_good)
{
  const GrlCutting *cutting = self->cutting;
  GrlLanding landing = { cutting->tech,
                         cutting->area,
                         access->layer,
                         access->rectangles,
                         self->lines[access->layer + 1],
                         cutting->vias[access->layer] };
  g_autoptr (GArray) points = grl_landing_list_points (&landing, across, along);

  for (guint i = 0; i < points->len; i++)
    if (!only_good || is_good (self, access, g_array_index (points, GrlPoint, i)))
      {
        access->n_good += only_good;
        g_array_append_val (access->points, g_array_index (points, GrlPoint, i));
      }
}

/* A point off the tracks of the layer above takes room from two of them, so it is the last resort.
 */
static void
choose_points (const Lines *self, Access *access)
{
  const GrlCutting *cutting = self->cutting;
  gboolean bound = self->on_tracks_only[access->layer + 1];

  for (GrlPointChoice across = GRL_POINT_ON_TRACK;
       across < GRL_N_POINT_CHOICES && access->n_good == 0; across++)
    for (GrlPointChoice along = GRL_POINT_ON_TRACK;
         along < GRL_N_POINT_CHOICES && access->n_good < ENOUGH_POINTS; along++)
      try_choices (self, access, across, along, TRUE);
  if (access->n_good > 0 && !cutting->plan->thorough)
    return;

  /* A pad may stick out of the pin. Whether that is legal is for the engine to say. */
  for (GrlPointChoice across = GRL_POINT_ON_TRACK; across < GRL_N_POINT_CHOICES; across++)
    if (across == GRL_POINT_ON_TRACK
        || (bound ? across == GRL_POINT_CENTRE && access->n_good == 0
                  : cutting->plan->thorough || across == GRL_POINT_CENTRE))
      for (GrlPointChoice along = GRL_POINT_ON_TRACK;
           along < (cutting->plan->thorough ? GRL_N_POINT_CHOICES : GRL_POINT_BETWEEN_TRACKS);
           along++)
        try_choices (self, access, across, along, FALSE);
}

static void
find_others (const Lines *self, int net, Access *access, GrlBox pin)
{
  const GrlCutting *cutting = self->cutting;
  GArray *near = access->near;
  int plane = GRL_METAL_PLANE (access->layer);

  grl_box_index_find (self->index, grl_box_grow (pin, self->reaches[access->layer]), near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlShape *shape =
          grl_shapes_at (cutting->shapes, grl_ints_at (self->staying, grl_ints_at (near, i)));

      if (shape->plane >= plane && shape->plane <= plane + 2 && shape->net != net)
        grl_shapes_add (access->others, *shape);
    }
}

/* A wire can run straight into a pin on its own layer. */
static void
add_way_in (const Lines *self, Lines *more, int layer, GrlBox rectangle)
{
  GrlPoint centre = grl_box_centre (grl_box_intersection (rectangle, self->cutting->area));
  int half = self->cutting->tech->layers[layer].width / 2;

  for (GrlDirection way = GRL_HORIZONTAL; way <= GRL_VERTICAL; way++)
    {
      const GArray *lines = self->lines[layer][way];
      GrlBox span = grl_box_lying (rectangle, way);

      if (grl_ints_rank (lines, span.y0 + half) >= grl_ints_rank (lines, span.y1 - half + 1))
        add_line (more->lines[layer][way], way == GRL_HORIZONTAL ? centre.y : centre.x);
    }
}

static void
add_pin (const Lines *self, Lines *more, const GrlFreeNet *net, guint first, guint end,
         Access access)
{
  const GrlCutting *cutting = self->cutting;
  GArray *boxes = access.boxes, *points = access.points;
  int layer = access.layer;
  GrlBox pin = GRL_BOX_EMPTY;

  boxes->len = points->len = access.rectangles->len = access.others->len = 0;
  for (guint i = first; i < end; i++)
    if (grl_shapes_at (net->shapes, i)->plane == GRL_METAL_PLANE (layer)
        && grl_box_touches (grl_shapes_at (net->shapes, i)->box, cutting->area))
      {
        grl_boxes_add (boxes, grl_shapes_at (net->shapes, i)->box);
        pin = grl_box_union (pin, grl_shapes_at (net->shapes, i)->box);
      }
  if (boxes->len == 0)
    return;
  grl_outline_trace (boxes, access.rectangles, NULL);
  if (layer >= cutting->bottom)
    add_way_in (self, more, layer, grl_boxes_at (boxes, 0));
  if (layer == cutting->top)
    return;
  find_others (self, net->net, &access, pin);
  choose_points (self, &access);
  for (guint i = 0; i < points->len; i++)
    for (int on = MAX (layer, cutting->bottom); on <= layer + 1; on++)
      add_point (more, on, g_array_index (points, GrlPoint, i));
}

/* Each pin works in the lists of `access`. */
static void
add_net (const Lines *self, Lines *more, const GrlFreeNet *net, Access access)
{
  for (guint i = 0; i < net->freed->len; i++)
    add_segment (more, grl_segments_at (net->freed, i));
  for (guint i = 0; i < net->kept->len; i++)
    add_segment (more, grl_segments_at (net->kept, i));
  for (guint first = 0, end = 0; first < net->shapes->len; first = end)
    {
      const GrlShape *pin = grl_shapes_at (net->shapes, first);

      while (end < net->shapes->len && grl_shapes_at (net->shapes, end)->owner == pin->owner
             && grl_shapes_at (net->shapes, end)->item == pin->item
             && grl_shapes_at (net->shapes, end)->kind == pin->kind)
        end++;
      if (pin->kind == GRL_SHAPE_PIN && net->required[grl_ints_at (net->pieces, first)])
        for (access.layer = 1; access.layer <= self->cutting->top; access.layer++)
          add_pin (self, more, net, first, end, access);
    }
}

static void
add_nets (const Lines *self, Lines *more)
{
  g_autoptr (GArray) boxes = grl_boxes_new ();
  g_autoptr (GArray) rectangles = grl_boxes_new ();
  g_autoptr (GArray) others = grl_shapes_new ();
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (GrlPoint));
  g_autoptr (GArray) near = grl_ints_new ();

  for (guint i = 0; i < self->cutting->nets->len; i++)
    add_net (self, more, grl_cutting_net (self->cutting, i),
             (Access){ 0, boxes, rectangles, others, points, .near = near });
}

static void
append (GArray *to, const GArray *from)
{
  for (int i = 0; i < grl_ints_len (from); i++)
    add_line (to, grl_ints_at (from, i));
}

static void
fit_layer (GrlGrid *grid, const Lines *self, int index)
{
  const GrlCutting *cutting = self->cutting;
  GrlLayer *layer = &grid->layers[index];
  GArray *const *lines = self->lines[MAX (index, cutting->bottom)];

  layer->pins_only = index < cutting->bottom;
  for (int row = 0; row < grid->n_rows; row++)
    layer->has_row[row] = grl_ints_search (lines[GRL_HORIZONTAL], grid->y[row]) >= 0;
  for (int col = 0; col < grid->n_cols; col++)
    layer->has_col[col] = grl_ints_search (lines[GRL_VERTICAL], grid->x[col]) >= 0;
  for (int i = 0; index < cutting->top && i < grl_ints_len (cutting->vias[index]); i++)
    grl_grid_offer_via (grid, grl_ints_at (cutting->vias[index], i));
}

static void
prepare_access (Lines *self)
{
  const GrlCutting *cutting = self->cutting;
  const GrlTech *tech = cutting->tech;

  for (int plane = GRL_METAL_PLANE (1); plane <= GRL_METAL_PLANE (cutting->top); plane++)
    self->spacings[plane] = MAX (grl_tech_rules_least_spacing (&tech->rules, plane), 1);
  for (int layer = 1; layer < cutting->top; layer++)
    {
      self->on_tracks_only[layer + 1] =
          grl_tech_rules_limits (&tech->rules, layer + 1).on_tracks_only;
      for (int i = 0; i < grl_ints_len (cutting->vias[layer]); i++)
        for (int level = 0; level < 3; level++)
          {
            int plane = GRL_METAL_PLANE (layer) + level;
            GrlBox box = self->via_boxes[layer][i][level] = grl_via_type_box (
                grl_tech_via (tech, grl_ints_at (cutting->vias[layer], i)), plane);

            self->reaches[layer] =
                MAX (self->reaches[layer],
                     self->spacings[plane] + MAX (MAX (-box.x0, box.x1), MAX (-box.y0, box.y1)));
          }
      self->reaches[layer] =
          MIN (self->reaches[layer], grl_tech_window_margin (tech, GRL_METAL_PLANE (layer)));
    }
}

static GrlBoxIndex *
index_what_stays (const GrlCutting *cutting, GArray *staying)
{
  g_autoptr (GArray) boxes = grl_boxes_new ();

  for (int i = 0; i < (int) cutting->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (cutting->shapes, i);

      if (shape->kind == GRL_SHAPE_WIRE && grl_cutting_find_net (cutting, shape->net) != GRL_NONE)
        continue;
      grl_ints_add (staying, i);
      grl_boxes_add (boxes, shape->box);
    }
  return grl_box_index_new (boxes);
}

GrlGrid *
grl_cutting_lay_grid (const GrlCutting *cutting, GError **error)
{
  g_autoptr (GPtrArray) owner = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GArray) xs = grl_ints_new ();
  g_autoptr (GArray) ys = grl_ints_new ();
  g_autoptr (GArray) staying = grl_ints_new ();
  g_autoptr (GrlBoxIndex) index = index_what_stays (cutting, staying);
  Lines self = { cutting, .staying = staying, .index = index }, more = { cutting };
  GrlGrid *grid;

  prepare_access (&self);
  for (int i = 0; i < 2 * (cutting->top + 1); i++)
    {
      g_ptr_array_add (owner, self.lines[i / 2][i % 2] = grl_ints_new ());
      g_ptr_array_add (owner, more.lines[i / 2][i % 2] = grl_ints_new ());
    }
  for (int layer = cutting->bottom; layer <= cutting->top; layer++)
    grl_window_list_tracks (cutting->tech, cutting->area, cutting->bottom, cutting->top, layer,
                            self.lines[layer]);
  for (guint i = 0; i < owner->len; i++)
    grl_ints_make_set (owner->pdata[i]);
  add_nets (&self, &more);
  for (int layer = cutting->bottom; layer <= cutting->top; layer++)
    for (GrlDirection way = GRL_HORIZONTAL; way <= GRL_VERTICAL; way++)
      {
        append (self.lines[layer][way], more.lines[layer][way]);
        append (way == GRL_HORIZONTAL ? ys : xs, self.lines[layer][way]);
      }

  grid = grl_tech_new_grid (cutting->tech, cutting->top, xs, ys, error);
  for (int layer = 1; grid && layer <= cutting->top; layer++)
    fit_layer (grid, &self, layer);
  return grid;
}
