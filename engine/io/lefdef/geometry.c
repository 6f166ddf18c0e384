/* The pieces of geometry that LEF and DEF write alike. */
#include "io/lefdef/reader.h"

#include "io/lefdef/staircase.h"

#include <glib/gi18n-lib.h>

#define MAX_POLYGON_POINTS 4000
#define MAX_CUTS 100000

GrlPoint
grl_reader_point (GrlReader *self, GrlPoint previous)
{
  gboolean bracketed = grl_reader_accept (self, "(");
  GrlPoint point;

  point.x = grl_reader_accept (self, "*") ? previous.x : grl_reader_coordinate (self);
  point.y = grl_reader_accept (self, "*") ? previous.y : grl_reader_coordinate (self);
  if (bracketed)
    grl_reader_expect (self, ")");
  return point;
}

gboolean
grl_reader_afford (GrlReader *self, gint64 n_shapes)
{
  self->n_shapes += CLAMP (n_shapes, 0, GRL_MAX_MADE_SHAPES + 1);
  if (self->n_shapes > GRL_MAX_MADE_SHAPES)
    grl_reader_fail (self, _ ("arrays and vias make more than the limit of %d shapes"),
                     GRL_MAX_MADE_SHAPES);
  return !self->error;
}

static gboolean
afford_array (GrlReader *self, int n_x, int n_y, gint64 span)
{
  if ((gint64) n_x * n_y > MAX_CUTS)
    grl_reader_fail (self, _ ("an array of %d by %d has more than the limit of %d members"), n_x,
                     n_y, MAX_CUTS);
  if (span > GRL_MAX_COORDINATE)
    grl_reader_fail (self,
                     _ ("an array of %d by %d spans more than the limit of %d database units"), n_x,
                     n_y, GRL_MAX_COORDINATE);
  return grl_reader_afford (self, (gint64) n_x * n_y);
}

/* Steps would break the rules on the shapes of cuts, and of what a router draws. On a pin, each
 * would bring access points of its own, which is far too slow. */
static gboolean
may_have_steps (GrlShapeKind kind, int plane)
{
  return kind != GRL_SHAPE_WIRE && kind != GRL_SHAPE_PIN && plane > 0 && !GRL_PLANE_IS_CUT (plane);
}

static void
note_slant (GrlReader *self)
{
  grl_reader_unmodelled (self, _ ("slanted edges, which are taken as the boxes around them"), NULL);
}

void
grl_reader_slanted_wire (GrlReader *self, GrlShapeKind kind, int plane, GrlPoint from, GrlPoint to,
                         int width, int extension, GArray *pieces)
{
  guint n_before = pieces->len;

  note_slant (self);
  if (!self->error)
    grl_pieces_add_wire (pieces, from, to, width, extension, self->tech,
                         may_have_steps (kind, plane));
  grl_reader_afford (self, pieces->len - n_before);
}

void
grl_reader_polygon (GrlReader *self, GrlShapeKind kind, int plane, GArray *pieces)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (GrlPoint));
  GrlPoint point = { 0 };
  guint n_before = pieces->len;

  while (grl_reader_is (self, "(") || grl_reader_is_number (self))
    {
      point = grl_reader_point (self, point);
      g_array_append_val (points, point);
    }
  if (points->len < 2 || points->len > MAX_POLYGON_POINTS)
    grl_reader_fail (self, _ ("a shape has from 2 to %d points, not %u"), MAX_POLYGON_POINTS,
                     points->len);
  else if (points->len == 2)
    grl_pieces_add (
        pieces,
        grl_box_union (grl_box_at (g_array_index (points, GrlPoint, 0)), grl_box_at (point)),
        FALSE);
  else if (!grl_pieces_add_polygon (pieces, points, self->tech, may_have_steps (kind, plane)))
    note_slant (self);
  grl_reader_afford (self, pieces->len - n_before);
}

GArray *
grl_reader_repetition (GrlReader *self)
{
  GArray *offsets = g_array_new (FALSE, FALSE, sizeof (GrlPoint));
  GrlPoint step = { 0 };
  int n_x = 1, n_y = 1;

  if (grl_reader_accept (self, "DO"))
    {
      n_x = grl_reader_count (self);
      grl_reader_expect (self, "BY");
      n_y = grl_reader_count (self);
      grl_reader_expect (self, "STEP");
      step = grl_reader_point (self, step);
      afford_array (self, n_x, n_y, MAX ((gint64) n_x * ABS (step.x), (gint64) n_y * ABS (step.y)));
    }
  for (int i = 0; !self->error && i < n_x * n_y; i++)
    g_array_append_vals (offsets, &(GrlPoint){ i % n_x * step.x, i / n_x * step.y }, 1);
  return offsets;
}

static void
skip_layer (GrlReader *self)
{
  g_autofree char *statement = g_strconcat ("LAYER ", self->word->str, NULL);
  guint n_before = self->design->skipped->len;

  grl_reader_remark (self, self->design->skipped, statement);
  if (self->design->skipped->len > n_before)
    grl_reader_warn (self, _ ("layer %s is in none of the LEF files; what is on it is left out"),
                     self->word->str);
}

int
grl_reader_plane (GrlReader *self, gboolean required)
{
  gpointer plane = NULL;

  if (!g_hash_table_lookup_extended (self->planes, self->word->str, NULL, &plane) && !self->at_end)
    {
      if (required)
        grl_reader_fail (self, _ ("layer %s is in none of the LEF files; add the technology LEF"),
                         self->word->str);
      else
        skip_layer (self);
    }
  grl_reader_next (self);
  return GPOINTER_TO_INT (plane);
}

gboolean
grl_reader_own_spacing (GrlReader *self, GrlShape *like)
{
  gboolean is_keepout = grl_shape_is_keepout (like);

  if (grl_reader_accept (self, "EXCEPTPGNET"))
    like->supply = is_keepout;
  else if (grl_reader_accept (self, "SPACING"))
    like->spacing = grl_reader_distance (self);
  else if (grl_reader_accept (self, "DESIGNRULEWIDTH"))
    {
      int width = grl_reader_distance (self);

      like->rule_width = MAX (width, 1);
      if (!is_keepout && like->plane > 0)
        grl_reader_unmodelled (self, _ ("DESIGNRULEWIDTH of a pin"),
                               grl_tech_plane_name (self->tech, like->plane));
    }
  else
    return FALSE;
  return TRUE;
}

void
grl_shapes_add_pieces (GArray *shapes, GrlShape like, const GArray *pieces, GrlPoint offset)
{
  for (guint i = 0; i < pieces->len && like.plane > 0; i++)
    {
      like.box = grl_box_move (grl_shapes_at (pieces, i)->box, offset.x, offset.y);
      like.rough = grl_shapes_at (pieces, i)->rough;
      if (grl_box_breadth (like.box) > 0)
        grl_shapes_add (shapes, like);
    }
}

void
grl_shapes_add_via (GArray *shapes, GrlShape like, const GrlViaType *via, GrlPoint at)
{
  for (guint i = 0; i < via->shapes->len; i++)
    {
      like.plane = grl_shapes_at (via->shapes, i)->plane;
      like.box = grl_box_move (grl_shapes_at (via->shapes, i)->box, at.x, at.y);
      like.rough = grl_shapes_at (via->shapes, i)->rough;
      grl_shapes_add (shapes, like);
    }
}

int
grl_reader_via (GrlReader *self)
{
  int via = GPOINTER_TO_INT (g_hash_table_lookup (self->vias, self->word->str)) - 1;

  if (via == GRL_NONE && !self->at_end)
    grl_reader_remark (self, self->design->missing_vias, self->word->str);
  grl_reader_next (self);
  return via;
}

gboolean
grl_reader_give_via (GrlReader *self, GrlNonDefaultRule *rule, const char *name)
{
  int via = GPOINTER_TO_INT (g_hash_table_lookup (self->vias, name)) - 1;
  int layer = via != GRL_NONE ? grl_tech_via (self->tech, via)->layer : 0;

  for (int i = 0; i < rule->n_vias; i++)
    if (grl_tech_via (self->tech, rule->vias[i])->layer == layer)
      return TRUE;
  if (layer > 0 && rule->n_vias < (int) G_N_ELEMENTS (rule->vias))
    rule->vias[rule->n_vias++] = via;
  return via != GRL_NONE;
}

GrlViaType *
grl_reader_add_via (GrlReader *self, const char *name)
{
  GrlViaType *via = grl_tech_add_via (self->tech, name);

  g_hash_table_insert (self->vias, via->name, GINT_TO_POINTER (self->tech->vias->len));
  return via;
}

static void
read_points (GrlReader *self, GrlPoint *points, int n)
{
  for (int i = 0; i < n; i++)
    points[i] = grl_reader_point (self, points[i]);
}

gboolean
grl_reader_via_parameter (GrlReader *self, GrlViaRecipe *recipe)
{
  if (grl_reader_accept (self, "VIARULE"))
    grl_reader_name (self);
  else if (grl_reader_accept (self, "CUTSIZE"))
    read_points (self, &recipe->cut, 1);
  else if (grl_reader_accept (self, "CUTSPACING"))
    read_points (self, &recipe->gap, 1);
  else if (grl_reader_accept (self, "ENCLOSURE"))
    read_points (self, recipe->enclosure, 2);
  else if (grl_reader_accept (self, "OFFSET"))
    read_points (self, recipe->offset, 2);
  else if (grl_reader_accept (self, "ORIGIN"))
    read_points (self, &recipe->origin, 1);
  else if (grl_reader_accept (self, "PATTERN"))
    recipe->pattern = grl_reader_name (self);
  else if (grl_reader_accept (self, "LAYERS"))
    for (guint i = 0; i < G_N_ELEMENTS (recipe->planes); i++)
      recipe->planes[i] = grl_reader_plane (self, TRUE);
  else if (grl_reader_accept (self, "ROWCOL"))
    {
      recipe->rows = grl_reader_count (self);
      recipe->cols = grl_reader_count (self);
    }
  else
    return FALSE;
  return TRUE;
}

/* A pattern is pairs "count_row" in hexadecimal. A row's digits stand for four cuts each, and "Rnd"
 * repeats the digit d n times. */
static gboolean
pattern_has_cut (GStrv pattern, int row, int col)
{
  for (; pattern[0] && pattern[1]; pattern += 2)
    {
      row -= (int) MIN (g_ascii_strtoull (pattern[0], NULL, 16), MAX_CUTS);
      for (const char *at = pattern[1]; row < 0 && *at; at++)
        {
          gboolean repeats = g_ascii_toupper (*at) == 'R' && at[1] && at[2];
          int n_cuts = 4 * (repeats ? MAX (g_ascii_xdigit_value (at[1]), 0) : 1);

          at += repeats ? 2 : 0;
          if (col < n_cuts)
            return g_ascii_xdigit_value (*at) & 8 >> col % 4;
          col -= n_cuts;
        }
      if (row < 0)
        break;
    }
  return FALSE;
}

static void
add_via_box (GrlViaType *via, int plane, GrlBox box)
{
  if (plane > 0 && grl_box_breadth (box) > 0)
    grl_shapes_add (via->shapes, grl_shape_on (plane, box, GRL_SHAPE_WIRE));
}

void
grl_reader_generate_via (GrlReader *self, const GrlViaRecipe *recipe, GrlViaType *via)
{
  int rows = MAX (recipe->rows, 1), cols = MAX (recipe->cols, 1);
  GrlPoint pitch = { recipe->cut.x + recipe->gap.x, recipe->cut.y + recipe->gap.y };
  gint64 width = (gint64) cols * pitch.x - recipe->gap.x;
  gint64 height = (gint64) rows * pitch.y - recipe->gap.y;
  g_auto (GStrv) pattern = recipe->pattern ? g_strsplit (recipe->pattern, "_", -1) : NULL;
  GrlBox array;

  if (recipe->cut.x == 0 && recipe->planes[1] == 0)
    return;
  if (MIN (recipe->cut.x, recipe->cut.y) <= 0 || MIN (recipe->gap.x, recipe->gap.y) < 0)
    grl_reader_fail (self, _ ("the cuts of via %s are of no size, or overlap"), via->name);
  if (!afford_array (self, cols, rows, MAX (width, height)))
    return;

  array = grl_box_move ((GrlBox){ 0, 0, (int) width, (int) height },
                        recipe->origin.x - (int) width / 2, recipe->origin.y - (int) height / 2);
  for (int i = 0; i < rows * cols; i++)
    if (pattern == NULL || pattern_has_cut (pattern, i / cols, i % cols))
      add_via_box (via, recipe->planes[1],
                   grl_box_move ((GrlBox){ 0, 0, recipe->cut.x, recipe->cut.y },
                                 array.x0 + i % cols * pitch.x, array.y0 + i / cols * pitch.y));
  for (int side = 0; side < 2; side++)
    add_via_box (
        via, recipe->planes[side == 0 ? 0 : 2],
        grl_box_move (grl_box_grow_xy (array, recipe->enclosure[side].x, recipe->enclosure[side].y),
                      recipe->offset[side].x, recipe->offset[side].y));
}
