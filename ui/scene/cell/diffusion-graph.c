/* The diffusion graph of a row: its nets on a ring, in an order in which few edges cross. */
#include "scene/cell/pen.h"
#include "scene/draw/draw-cell.h"

#include <math.h>

/* In pixels. */
#define HALF_HEIGHT 10.0 /* of a vertex */
#define BADGE 8.0
#define BOW 30.0 /* between edges that join the same nets */
#define LOOP 56.0

#define MOST_UNTANGLED 32 /* vertices */

typedef struct
{
  GrlPen *pen;
  const GrlNetlist *netlist;
  const GrlCellSteps *steps;
  GArray *ring; /* of signals */
  double rx, ry;
  GArray *taken; /* of GrlRect: where no label may go */
} Graph;

/* A cubic curve. */
typedef struct
{
  double x[4], y[4];
} Edge;

static int
end_of (const Graph *self, int gate, int side)
{
  return grl_placement_signal (&self->steps->placement, self->netlist, self->steps->row,
                               2 * gate + side);
}

static int
transistor_at (const Graph *self, int gate)
{
  return self->steps->placement.slots[self->steps->row][gate].transistor;
}

static int
count_crossings (const Graph *self)
{
  g_autofree int *places = g_new (int, grl_netlist_n_signals (self->netlist));
  int ends[GRL_MAX_FINGERS][2], n_edges = 0, n = 0;

  for (int i = 0; i < grl_ints_len (self->ring); i++)
    places[grl_ints_at (self->ring, i)] = i;
  for (int gate = 1; gate < self->steps->placement.width - 1; gate++)
    if (transistor_at (self, gate) != GRL_NONE)
      {
        int a = places[end_of (self, gate, -1)], b = places[end_of (self, gate, 1)];

        ends[n_edges][0] = MIN (a, b);
        ends[n_edges++][1] = MAX (a, b);
      }
  for (int i = 0; i < n_edges; i++)
    for (int j = 0; j < n_edges; j++)
      n += ends[i][0] < ends[j][0] && ends[j][0] < ends[i][1] && ends[i][1] < ends[j][1];
  return n;
}

static void
move_vertex (Graph *self, guint from, guint to)
{
  int signal = grl_ints_at (self->ring, (int) from);

  g_array_insert_val (g_array_remove_index (self->ring, from), to, signal);
}

/* One pass, in which each vertex goes where it does best. */
static void
untangle (Graph *self)
{
  int least = count_crossings (self);

  for (guint from = 0; from < self->ring->len && self->ring->len <= MOST_UNTANGLED; from++)
    for (guint to = 0; to < self->ring->len && least > 0; to++)
      {
        int n;

        move_vertex (self, from, to);
        if ((n = count_crossings (self)) < least)
          least = n;
        else
          move_vertex (self, to, from);
      }
}

static GrlRect
vertex_box (const Graph *self, int signal)
{
  double half =
      grl_pen_measure (self->pen, grl_netlist_signal (self->netlist, signal)->name, GRL_PEN_TEXT)
          / 2
      + 7;
  int i = 0;
  double angle, x, y;

  while (grl_ints_at (self->ring, i) != signal)
    i++;
  angle = G_PI + 2 * G_PI * i / self->ring->len;
  x = self->rx * cos (angle);
  y = self->ry * sin (angle);
  return (GrlRect){ x - half, y - HALF_HEIGHT, x + half, y + HALF_HEIGHT };
}

static Edge
shape_edge (const Graph *self, int gate)
{
  int a = MIN (end_of (self, gate, -1), end_of (self, gate, 1));
  int b = MAX (end_of (self, gate, -1), end_of (self, gate, 1));
  GrlRect from = vertex_box (self, a), to = vertex_box (self, b);
  double x = grl_rect_centre_x (from), y = grl_rect_centre_y (from);
  double dx = grl_rect_centre_x (to) - x, dy = grl_rect_centre_y (to) - y, bow;
  int n_before = 0, n_alike = 0;

  for (int other = 1; other < self->steps->placement.width - 1; other++)
    if (transistor_at (self, other) != GRL_NONE
        && MIN (end_of (self, other, -1), end_of (self, other, 1)) == a
        && MAX (end_of (self, other, -1), end_of (self, other, 1)) == b)
      {
        n_before += other < gate;
        n_alike++;
      }
  if (a == b)
    {
      double reach = LOOP * (1 - 0.5 * n_before / n_alike);

      return (Edge){ { x, x - reach, x + reach, x }, { y, y + reach, y + reach, y } };
    }
  bow = (n_before - (n_alike - 1) / 2.0) * MIN (BOW, 1.6 * self->ry / n_alike) / hypot (dx, dy);
  return (Edge){ { x, x + dx / 3 - dy * bow, x + 2 * dx / 3 - dy * bow, x + dx },
                 { y, y + dy / 3 + dx * bow, y + 2 * dy / 3 + dx * bow, y + dy } };
}

static double
along (const double *c, double t)
{
  double s = 1 - t;

  return s * s * s * c[0] + 3 * s * t * (s * c[1] + t * c[2]) + t * t * t * c[3];
}

static gboolean
take_room (Graph *self, GrlRect box)
{
  for (guint i = 0; i < self->taken->len; i++)
    if (grl_rect_touches (box, g_array_index (self->taken, GrlRect, i)))
      return FALSE;
  g_array_append_val (self->taken, box);
  return TRUE;
}

/* As near to its middle as there is room, or else not at all. */
static void
label_edge (Graph *self, int gate)
{
  static const double places[] = { 0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8 };
  const char *name = grl_netlist_transistor (self->netlist, transistor_at (self, gate))->name;
  double half = grl_pen_measure (self->pen, name, GRL_PEN_SMALL_TEXT) / 2 + 2;
  GrlColour paper = grl_pen_tone (self->pen, GRL_TONE_PAPER);
  Edge edge = shape_edge (self, gate);

  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    {
      double x = along (edge.x, places[i]), y = along (edge.y, places[i]);
      GrlRect box = { x - half, y - 6, x + half, y + 6 };

      if (!take_room (self, box))
        continue;
      grl_pen_box (self->pen, box, paper, paper);
      grl_pen_write (self->pen, name, GRL_PEN_SMALL_TEXT, x, y, 0.5,
                     grl_pen_tone (self->pen, GRL_TONE_TEXT));
      return;
    }
}

static void
paint_edge (Graph *self, int gate, gboolean by_chain)
{
  GrlPen *pen = self->pen;
  Edge edge = shape_edge (self, gate);

  cairo_move_to (pen->cr, edge.x[0], edge.y[0]);
  cairo_curve_to (pen->cr, edge.x[1], edge.y[1], edge.x[2], edge.y[2], edge.x[3], edge.y[3]);
  cairo_set_line_width (pen->cr, 2.5);
  grl_colour_use (by_chain ? grl_pen_chain_colour (pen, self->steps, gate)
                           : grl_pen_hue (pen, grl_cell_row_hue (self->steps->row), 1),
                  pen->cr);
  cairo_stroke (pen->cr);
}

static void
paint_vertex (Graph *self, int signal, gboolean with_degree)
{
  GrlPen *pen = self->pen;
  GrlRect box = vertex_box (self, signal);
  int degree = self->steps->degrees[signal];
  gboolean is_odd = with_degree && degree % 2 == 1;
  GrlColour paper = grl_pen_tone (pen, GRL_TONE_PAPER);
  GrlColour line = grl_pen_tone (pen, is_odd ? GRL_TONE_CONFLICT : GRL_TONE_GREY);
  double x = grl_rect_centre_x (box) < -1 ? box.x0 - 2 : box.x1 + 2;
  double y = grl_rect_centre_y (box) > 1 ? box.y1 : box.y0;

  grl_pen_box (pen, box, grl_colour_mix (paper, line, 0.12), line);
  grl_pen_write (pen, grl_netlist_signal (self->netlist, signal)->name, GRL_PEN_TEXT,
                 grl_rect_centre_x (box), grl_rect_centre_y (box), 0.5,
                 grl_pen_tone (pen, GRL_TONE_TEXT));
  g_array_append_val (self->taken, box);
  if (!with_degree)
    return;
  grl_pen_line (pen, (GrlRect){ x, y, x, y }, 2 * BADGE, line);
  grl_pen_write (pen, grl_number (degree).text, GRL_PEN_SMALL_TEXT, x, y, 0.5, paper);
  g_array_append_val (self->taken, ((GrlRect){ x - BADGE, y - BADGE, x + BADGE, y + BADGE }));
}

void
grl_paint_diffusion_graph (GrlPen *pen, GrlRect panel, const GrlSynthesis *result,
                           GrlCellStepKind reached)
{
  g_autoptr (GArray) ring = grl_ints_new ();
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (GrlRect));
  Graph self = { pen, result->spec->netlist, result->steps, ring, .taken = taken };
  int last_gate = self.steps->placement.width - 2;
  double widest = 0, margin = HALF_HEIGHT + BADGE + 2;

  for (int column = 1; column <= 2 * last_gate + 1; column += 2)
    {
      int signal = end_of (&self, column / 2, 1);

      if (signal == GRL_NONE || grl_ints_contain (ring, signal))
        continue;
      grl_ints_add (ring, signal);
      widest = MAX (widest, grl_pen_measure (pen, grl_netlist_signal (self.netlist, signal)->name,
                                             GRL_PEN_TEXT));
    }
  for (int gate = 1; gate <= last_gate; gate++)
    if (transistor_at (&self, gate) != GRL_NONE
        && end_of (&self, gate, -1) == end_of (&self, gate, 1))
      margin = LOOP;
  untangle (&self);
  self.rx = MAX (105, (widest + 60) * ring->len / (2 * G_PI));
  self.ry = 0.7 * self.rx;
  grl_pen_fit (pen, panel, 2 * (self.rx + margin) + widest, 2 * (self.ry + margin));
  cairo_translate (pen->cr, self.rx + margin + widest / 2, self.ry + margin);
  for (int gate = 1; gate <= last_gate; gate++)
    if (transistor_at (&self, gate) != GRL_NONE)
      paint_edge (&self, gate, reached >= GRL_CELL_STEP_ODD);
  for (int i = 0; i < grl_ints_len (ring); i++)
    paint_vertex (&self, grl_ints_at (ring, i), reached >= GRL_CELL_STEP_ODD);
  for (int gate = 1; gate <= last_gate; gate++)
    if (transistor_at (&self, gate) != GRL_NONE)
      label_edge (&self, gate);
}
