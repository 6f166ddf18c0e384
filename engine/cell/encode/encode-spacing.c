/* The spacing rules of a native stack, from the shapes that will be drawn.
 *
 * Metal is a union of pads, one on each point of the grid that it reaches, and of the wires between
 * them. So it can come too near other metal only at a pad from which no wire goes on that way. Such
 * an edge of a pad is the side of a wire if one runs along it, and otherwise a line end. */
#include "cell/encode/encode.h"

#include <math.h>

/* A place on a mask. Both ways of M1 share their points. */
typedef struct
{
  GrlBox pad;      /* in half nanometres */
  int there;       /* the literal that metal reaches it */
  int wires[2][2]; /* by GrlDirection, towards the low side and the high */
} Point;

typedef struct
{
  double space, eol, eol_side, corner;
} Rules;

static int
half_size (const GrlCellFormula *self, GrlSizeId id)
{
  return (int) lround (grl_architecture_size (&self->spec->architecture, id));
}

static double
rule_value (const GrlCellFormula *self, GrlOptionId id, int layer)
{
  return 2 * self->spec->architecture.value[id][layer];
}

static int
wire_at (const GrlCellFormula *self, GrlSite site, GrlSide side)
{
  return grl_cell_graph_find_node (&self->graph, site) == GRL_NONE
             ? GRL_FALSE
             : grl_wire_literal (self, site, side);
}

/* A wire ends flush with a V0 or a bend, and past a V1 by the enclosure. */
static GrlBox
find_pad (const GrlCellFormula *self, GrlSite site)
{
  const GrlGrid *grid = self->frame.problem->grid;
  GrlBox centre = grl_grid_run_box (grid, grl_run_between (site, site));
  int m1 = half_size (self, GRL_SIZE_M1_WIDTH), m2 = half_size (self, GRL_SIZE_M2_WIDTH);
  int enclosure = 2 * half_size (self, GRL_SIZE_ENCLOSURE);

  if (site.layer == GRL_LAYER_M2)
    return grl_box_grow_xy (centre, m1 + enclosure, m2);
  return grl_box_grow_xy (centre, m1,
                          grl_frame_has_m2_row (&self->frame, site.row) ? m2 + enclosure : m1);
}

static Point
make_point (GrlCellFormula *self, GrlSite site)
{
  GrlSite along = { site.layer == GRL_LAYER_M1 ? GRL_LAYER_M0 : site.layer, site.row, site.col };
  Point point = { find_pad (self, site), GRL_FALSE };

  for (int high = 0; high <= 1; high++)
    {
      GrlSide side = high ? GRL_HIGH : GRL_LOW;

      point.wires[GRL_HORIZONTAL][high] = wire_at (self, along, side);
      point.wires[GRL_VERTICAL][high] =
          site.layer == GRL_LAYER_M1 ? wire_at (self, site, side) : GRL_FALSE;
    }
  for (int i = 0; i < 4; i++)
    if (point.wires[i / 2][i % 2] != GRL_FALSE)
      {
        if (point.there == GRL_FALSE)
          point.there = grl_sat_new_var (self->sat);
        grl_sat_clause (self->sat, -point.wires[i / 2][i % 2], point.there);
      }
  return point;
}

/* Whatever runs along the cell or lands on a point is joined to the M1 that runs across it. */
static void
join_crossing (GrlCellFormula *self, const Point *point, GrlSite site)
{
  int bend = grl_part_literal (self, GRL_PART_VIA, (GrlSite){ GRL_LAYER_M0, site.row, site.col });

  for (int i = 0; i < 4; i++)
    grl_sat_clause (self->sat, -point->wires[GRL_HORIZONTAL][i / 2],
                    -point->wires[GRL_VERTICAL][i % 2], bend);
}

/* `low` and `high` face each other along `way`. Even with the rules lifted, they may not touch. */
static void
keep_facing_apart (GrlCellFormula *self, const Rules *rules, const Point *low, const Point *high,
                   GrlDirection way, int gap)
{
  const int *a = low->wires[!way], *b = high->wires[!way];
  int apart[] = { -low->there, low->wires[way][1], -high->there, high->wires[way][0] };

  if (gap <= 0 || gap < rules->space)
    {
      grl_sat_add (self->sat, apart, G_N_ELEMENTS (apart));
      return;
    }
  if (gap < rules->eol)
    grl_sat_clause (self->sat, apart[0], apart[1], apart[2], apart[3], a[0], a[1], b[0], b[1]);
  for (int i = 0; i < 2 && gap < rules->eol_side; i++)
    {
      grl_sat_clause (self->sat, apart[0], apart[1], apart[2], apart[3], a[0], a[1], -b[i]);
      grl_sat_clause (self->sat, apart[0], apart[1], apart[2], apart[3], b[0], b[1], -a[i]);
    }
}

/* `b` is to the right of `a`, or below it in the same column. */
static void
keep_apart (GrlCellFormula *self, const Rules *rules, const Point *a, const Point *b)
{
  int dx = b->pad.x0 - a->pad.x1, dy = MAX (b->pad.y0 - a->pad.y1, a->pad.y0 - b->pad.y1);
  gboolean b_is_lower = b->pad.y0 > a->pad.y0;

  if (a->pad.x0 == b->pad.x0)
    keep_facing_apart (self, rules, a, b, GRL_VERTICAL, dy);
  else if (dy < 0)
    keep_facing_apart (self, rules, a, b, GRL_HORIZONTAL, dx);
  else if (hypot (MAX (dx, 0), dy) < MAX (rules->corner, 1))
    grl_sat_clause (self->sat, -a->there, a->wires[GRL_HORIZONTAL][1],
                    a->wires[GRL_VERTICAL][b_is_lower], -b->there, b->wires[GRL_HORIZONTAL][0],
                    b->wires[GRL_VERTICAL][!b_is_lower]);
}

static void
keep_off_rails (GrlCellFormula *self, const Rules *rules, const Point *point)
{
  const GrlGrid *grid = self->frame.problem->grid;
  int half = half_size (self, GRL_SIZE_RAIL_WIDTH);
  Point rail = { .there = GRL_TRUE, .wires = { { GRL_TRUE, GRL_TRUE }, { GRL_FALSE, GRL_FALSE } } };

  keep_facing_apart (self, rules, &rail, point, GRL_VERTICAL, point->pad.y0 - half);
  keep_facing_apart (self, rules, point, &rail, GRL_VERTICAL,
                     grid->y[grid->n_rows - 1] - half - point->pad.y1);
}

static void
encode_mask (GrlCellFormula *self, int layer)
{
  Rules rules = { rule_value (self, GRL_OPTION_SPACE, layer),
                  rule_value (self, GRL_OPTION_EOL, layer),
                  rule_value (self, GRL_OPTION_EOL_SIDE, layer),
                  rule_value (self, GRL_OPTION_CORNER, layer) };
  double reach = MAX (MAX (rules.space, rules.eol), MAX (rules.eol_side, rules.corner));
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (Point));

  for (int col = 0; col < self->frame.problem->grid->n_cols; col++)
    for (GrlSite site = { layer, 1, col }; site.row <= self->frame.tracks; site.row++)
      {
        Point point = make_point (self, site);

        if (point.there == GRL_FALSE)
          continue;
        if (layer == GRL_LAYER_M1)
          {
            join_crossing (self, &point, site);
            keep_off_rails (self, &rules, &point);
          }
        for (const Point *other = (Point *) points->data + points->len;
             other != (Point *) points->data && point.pad.x0 - other[-1].pad.x1 <= reach; other--)
          keep_apart (self, &rules, &other[-1], &point);
        g_array_append_val (points, point);
      }
}

static void
encode_cuts (GrlCellFormula *self, int layer)
{
  const GrlGrid *grid = self->frame.problem->grid;
  const GrlCellEdge *edges = self->graph.edges;
  double least = rule_value (self, GRL_OPTION_VR, layer);
  int width = 2 * half_size (self, GRL_SIZE_M1_WIDTH);
  int height = 2 * half_size (self, layer == GRL_LAYER_M1 ? GRL_SIZE_M2_WIDTH : GRL_SIZE_M1_WIDTH);

  for (int i = 0; i < self->graph.n_edges; i++)
    for (int j = i + 1; j < self->graph.n_edges && grl_part_is_via (edges[i].part)
                        && edges[i].part.site.layer == layer;
         j++)
      {
        GrlSite a = edges[i].part.site, b = edges[j].part.site;
        int dx = grid->x[b.col] - grid->x[a.col] - width;
        int dy = ABS (grid->y[b.row] - grid->y[a.row]) - height;

        if (dx >= least)
          break;
        if (grl_part_is_via (edges[j].part) && b.layer == layer
            && hypot (MAX (dx, 0), MAX (dy, 0)) < least)
          grl_sat_clause (self->sat, -self->edges[i], -self->edges[j]);
      }
}

void
grl_encode_spacing (GrlCellFormula *self)
{
  encode_mask (self, GRL_LAYER_M1);
  encode_mask (self, GRL_LAYER_M2);
  encode_cuts (self, GRL_LAYER_DEVICE);
  encode_cuts (self, GRL_LAYER_M1);
}
