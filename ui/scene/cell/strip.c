/* The fingers as the steps count them, gate by gate, against the room that the width has. For a
 * routing conflict, each net is a bar between the rows. */
#include "scene/cell/pen.h"
#include "scene/draw/draw-cell.h"

#include <glib/gi18n-lib.h>

/* In pixels. */
#define LINE 15.0
#define ACTIVE 24.0
#define HALF_GATE 4.0
#define LEAST_PITCH 44.0

typedef struct
{
  GrlPen *pen;
  const GrlNetlist *netlist;
  const GrlCellSteps *steps;
  const GArray *signals; /* of a routing conflict, or NULL */
  double pitch;          /* of the gates */
  double tops[GRL_N_ROWS], top, bottom;
} Strip;

static double
column_x (const Strip *self, double column)
{
  return (column + 1) * self->pitch / 2;
}

static int
signal_at (const Strip *self, GrlMosType row, int column)
{
  return grl_placement_signal (&self->steps->placement, self->netlist, row, column);
}

static const char *
net_name (const Strip *self, int signal)
{
  return grl_netlist_signal (self->netlist, signal)->name;
}

static gboolean
has_finger (const Strip *self, GrlMosType row, int gate)
{
  return gate < self->steps->placement.width
         && self->steps->placement.slots[row][gate].transistor != GRL_NONE;
}

static double
find_pitch (const Strip *self)
{
  double pitch = LEAST_PITCH;

  for (int i = 0; i < grl_netlist_n_signals (self->netlist); i++)
    pitch = MAX (pitch, grl_pen_measure (self->pen, net_name (self, i), GRL_PEN_SMALL_TEXT)
                            + 2 * HALF_GATE + 6);
  for (int i = 0; i < grl_netlist_n_transistors (self->netlist); i++)
    pitch = MAX (pitch, grl_pen_measure (self->pen, grl_netlist_transistor (self->netlist, i)->name,
                                         GRL_PEN_SMALL_TEXT)
                            + 6);
  return pitch;
}

/* Rows that are only sorted by gate share no diffusions, so those go without names. */
static void
paint_row (const Strip *self, GrlMosType row)
{
  GrlPen *pen = self->pen;
  gboolean is_sorted = self->steps->degrees == NULL && self->signals == NULL;
  GrlColour ink = grl_pen_tone (pen, GRL_TONE_TEXT);
  double top = self->tops[row], half = is_sorted ? 0.8 : 1.85;
  double name_y = row == GRL_PMOS || self->steps->degrees != NULL ? self->top - LINE / 2
                                                                  : self->bottom + LINE / 2;

  for (int gate = 1; gate < self->steps->placement.width - 1; gate++)
    if (has_finger (self, row, gate))
      {
        GrlRect box = { column_x (self, 2 * gate - half), top, column_x (self, 2 * gate + half),
                        top + ACTIVE };
        int transistor = self->steps->placement.slots[row][gate].transistor;
        GrlColour colour = self->steps->degrees != NULL
                               ? grl_pen_chain_colour (pen, self->steps, gate)
                               : grl_pen_hue (pen, grl_cell_row_hue (row), 1);
        GrlColour fill = grl_colour_mix (grl_pen_tone (pen, GRL_TONE_PAPER), colour, 0.3);

        grl_pen_box (pen, box, fill, fill);
        grl_pen_write (pen, grl_netlist_transistor (self->netlist, transistor)->name,
                       GRL_PEN_SMALL_TEXT, column_x (self, 2 * gate), name_y, 0.5, ink);
      }
  for (int column = 1; column < grl_placement_n_columns (&self->steps->placement) && !is_sorted;
       column += 2)
    if (signal_at (self, row, column) != GRL_NONE)
      grl_pen_write (pen, net_name (self, signal_at (self, row, column)), GRL_PEN_SMALL_TEXT,
                     column_x (self, column), top + ACTIVE / 2, 0.5, ink);
}

static void
paint_gate (const Strip *self, int gate, gboolean is_filled, int n_gates)
{
  GrlPen *pen = self->pen;
  double x = column_x (self, 2 * gate);
  GrlRect box = { x - HALF_GATE, self->top, x + HALF_GATE, self->bottom };
  gboolean is_live =
      is_filled && (has_finger (self, GRL_PMOS, gate) || has_finger (self, GRL_NMOS, gate));
  gboolean is_end = gate == 0 || gate == n_gates - 1;
  GrlColour grey = grl_pen_tone (pen, GRL_TONE_GREY), paper = grl_pen_tone (pen, GRL_TONE_PAPER);
  double y = self->bottom + (self->steps->degrees != NULL ? 0.6 : 1.6) * LINE;

  if (is_live)
    grl_pen_box (pen, box, grl_pen_hue (pen, GRL_CELL_GATE_HUE, 0.5),
                 grl_pen_hue (pen, GRL_CELL_GATE_HUE, 1));
  else
    grl_pen_box (pen, box, grl_colour_mix (paper, grey, is_end || is_filled ? 0.25 : 0), grey);
  if (self->signals == NULL)
    grl_pen_write (
        pen, is_end ? _ ("dummy") : grl_number (gate).text, GRL_PEN_SMALL_TEXT, x, y, 0.5,
        gate > self->steps->width - 2 && !is_end ? grl_pen_tone (pen, GRL_TONE_CONFLICT) : grey);
  if (is_filled && !is_live && !is_end && self->steps->degrees != NULL)
    grl_pen_write (pen, _ ("break"), GRL_PEN_SMALL_TEXT, x, self->top - LINE / 2, 0.5,
                   grl_pen_tone (pen, GRL_TONE_CONFLICT));
  if (is_live && self->steps->degrees == NULL && self->signals == NULL)
    {
      int signal = MAX (signal_at (self, GRL_PMOS, 2 * gate), signal_at (self, GRL_NMOS, 2 * gate));
      double middle = (self->top + self->bottom) / 2;

      grl_pen_box (pen, (GrlRect){ box.x0 - 1, middle - 7, box.x1 + 1, middle + 7 }, paper, paper);
      grl_pen_write (pen, net_name (self, signal), GRL_PEN_SMALL_TEXT, x, middle, 0.5,
                     grl_pen_tone (pen, GRL_TONE_TEXT));
    }
}

/* A dot stands for a gate, and a stem towards its row for a diffusion. */
static void
paint_net (const Strip *self, int signal, double y)
{
  GrlColour ink = grl_pen_tone (self->pen, GRL_TONE_TEXT);
  double last = -1;

  for (int column = 1; column < grl_placement_n_columns (&self->steps->placement); column++)
    for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
      if (signal_at (self, row, column) == signal)
        {
          double x = column_x (self, column), stem = column % 2 * (row == GRL_PMOS ? -6 : 6);

          grl_pen_line (self->pen, (GrlRect){ last < 0 ? x : last, y, x, y }, 2, ink);
          grl_pen_line (self->pen, (GrlRect){ x, y, x, y + stem }, stem == 0 ? 7 : 3, ink);
          last = x;
        }
  grl_pen_write (self->pen, net_name (self, signal), GRL_PEN_SMALL_TEXT, 0, y, 1, ink);
}

static void
paint_zone (const Strip *self, double first_column, double last_column)
{
  GrlColour red = grl_pen_tone (self->pen, GRL_TONE_CONFLICT);

  grl_pen_box (self->pen,
               (GrlRect){ column_x (self, first_column), self->top - 1,
                          column_x (self, last_column), self->bottom + 1 },
               grl_colour_fade (red, 0.13), red);
}

/* A brace under the gates that the width has for fingers. */
static void
paint_room (const Strip *self, double y)
{
  GrlColour ink = grl_pen_tone (self->pen, GRL_TONE_TEXT);
  double x0 = column_x (self, 1), x1 = column_x (self, 2 * self->steps->width - 3);
  g_autofree char *text = g_strdup_printf (_ ("room for %d"), self->steps->width - 2);

  grl_pen_line (self->pen, (GrlRect){ x0, y, x1, y }, 1.2, ink);
  grl_pen_line (self->pen, (GrlRect){ x0, y - 5, x0, y }, 1.2, ink);
  grl_pen_line (self->pen, (GrlRect){ x1, y - 5, x1, y }, 1.2, ink);
  grl_pen_write (self->pen, text, GRL_PEN_TEXT, (x0 + x1) / 2, y + LINE * 0.6, 0.5, ink);
}

static void
paint_nets (const Strip *self, GrlCellStepKind reached)
{
  gboolean is_stuck = self->steps->stuck != NULL && reached >= GRL_CELL_STEP_COLUMN;

  for (int column = 0; column < grl_placement_n_columns (&self->steps->placement); column++)
    grl_pen_write (self->pen, grl_number (column).text, GRL_PEN_SMALL_TEXT, column_x (self, column),
                   self->bottom + 1.6 * LINE, 0.5,
                   grl_pen_tone (self->pen, is_stuck && column == self->steps->column
                                                ? GRL_TONE_CONFLICT
                                                : GRL_TONE_GREY));
  for (int i = 0; i < grl_ints_len (self->signals) && reached != GRL_CELL_STEP_ROOM; i++)
    paint_net (self, grl_ints_at (self->signals, i),
               self->tops[GRL_PMOS] + ACTIVE + LINE * (i + 1));
  if (is_stuck)
    paint_zone (self, self->steps->column - 0.8, self->steps->column + 0.8);
}

void
grl_paint_strip (GrlPen *pen, GrlRect panel, const GrlSynthesis *result, GrlCellStepKind reached)
{
  const GrlCellSteps *steps = result->steps;
  Strip self = { pen, result->spec->netlist, steps, .top = LINE };
  gboolean is_filled = steps->is_of_routing || reached >= GRL_CELL_STEP_BREAKS;
  int n_gates = MAX (steps->placement.width, steps->width);
  double between, left, below = steps->degrees != NULL ? 1.4 * LINE : 2.4 * LINE;

  self.signals = steps->is_of_routing ? result->conflict->signals : NULL;
  self.pitch = find_pitch (&self);
  between = LINE * (self.signals != NULL ? grl_ints_len (self.signals) + 1 : 1.4);
  left = self.signals != NULL ? self.pitch : 0;
  self.tops[GRL_PMOS] = self.top + 5;
  self.tops[GRL_NMOS] = self.tops[GRL_PMOS] + (steps->degrees != NULL ? 0 : ACTIVE + between);
  self.bottom = self.tops[GRL_NMOS] + ACTIVE + 5;
  grl_pen_fit (pen, panel, left + n_gates * self.pitch,
               self.bottom + below + (self.signals != NULL ? 0 : 1.2 * LINE));
  cairo_translate (pen->cr, left, 0);
  for (GrlMosType row = 0; row < GRL_N_ROWS && is_filled; row++)
    paint_row (&self, row);
  n_gates = is_filled ? n_gates : steps->width;
  for (int gate = 0; gate < n_gates; gate++)
    paint_gate (&self, gate, is_filled, n_gates);
  if (self.signals != NULL)
    paint_nets (&self, reached);
  else
    paint_room (&self, self.bottom + below);
  if (n_gates > steps->width)
    paint_zone (&self, 2 * steps->width - 2.35, 2 * n_gates - 2.15);
}
