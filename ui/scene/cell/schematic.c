/* A schematic, stage by stage from the left, with PMOS above NMOS.
 *
 * Transistors stand upright on a grid, and a net is a bar on one level of it. Where another net is
 * in the way a bar comes in pieces, and since each piece bears its name the drawing is right for
 * any circuit. Gates are joined by name alone. */
#include "scene/cell/pen.h"
#include "scene/draw/draw-cell.h"

/* In pixels. */
#define LEVEL_HEIGHT 50.0
#define SYMBOL_WIDTH 26.0
#define HALF_CHANNEL 9.0
#define MARGIN 18.0

#define MAX_LEVELS (2 * GRL_MAX_TRANSISTORS + 3)
#define FREE 0
#define BLOCKED (-1)

typedef struct
{
  int transistor, n_alike; /* those in parallel on one gate net are drawn once */
  int outer, inner;        /* its net towards the rail, and the other */
  int col, from, to;       /* its column, and the levels of those nets */
  gboolean is_placed;
} Symbol;

typedef struct
{
  const GrlNetlist *netlist;
  Symbol symbols[GRL_MAX_TRANSISTORS];
  int n_symbols, n_cols;
  int depth[GRL_N_ROWS]; /* in levels, from the rail to the middle */
  int *stages;
  int *heights;  /* by row and signal: in levels from the middle */
  int *points;   /* by column and level: FREE, BLOCKED, or 1 more than a signal */
  guint8 *spans; /* by column and level: a transistor stands from there downwards */
} Schematic;

static const GrlTransistor *
transistor_of (const Schematic *self, const Symbol *symbol)
{
  return grl_netlist_transistor (self->netlist, symbol->transistor);
}

static gboolean
is_supply (const Schematic *self, int signal)
{
  return grl_signal_is_supply (grl_netlist_signal (self->netlist, signal));
}

/* A net that both rows drive lies between them. */
static gboolean
is_middle (const Schematic *self, int signal)
{
  guint rows = 0;

  for (int i = 0; i < grl_netlist_n_transistors (self->netlist); i++)
    {
      const GrlTransistor *transistor = grl_netlist_transistor (self->netlist, i);

      rows |= (guint) (transistor->source == signal || transistor->drain == signal)
              << transistor->type;
    }
  return rows == (1u << GRL_N_ROWS) - 1 && !is_supply (self, signal);
}

static void
list_symbols (Schematic *self)
{
  for (int i = 0; i < grl_netlist_n_transistors (self->netlist); i++)
    {
      const GrlTransistor *it = grl_netlist_transistor (self->netlist, i);
      Symbol new = { i, 0, MIN (it->source, it->drain), MAX (it->source, it->drain) };
      Symbol *symbol = self->symbols;

      while (symbol < self->symbols + self->n_symbols
             && (symbol->outer != new.outer || symbol->inner != new.inner
                 || transistor_of (self, symbol)->gate != it->gate
                 || transistor_of (self, symbol)->type != it->type))
        symbol++;
      if (symbol == self->symbols + self->n_symbols)
        self->symbols[self->n_symbols++] = new;
      symbol->n_alike++;
    }
}

/* The voltages that the row would have as resistors, from 1 at the rail to 0 in the middle, say
 * which way up each transistor stands. Ties go by the number of the net, so no loop can form. */
static void
orient (Schematic *self, GrlMosType row)
{
  int n = grl_netlist_n_signals (self->netlist);
  g_autofree double *volts = g_new0 (double, n);
  g_autofree gboolean *is_fixed = g_new (gboolean, n);

  for (int i = 0; i < n; i++)
    {
      volts[i] = is_supply (self, i);
      is_fixed[i] = is_supply (self, i) || is_middle (self, i);
    }
  for (int sweep = 0; sweep < 4 * self->n_symbols; sweep++)
    for (int i = 0; i < n; i++)
      {
        double sum = 0, count = 0.01; /* a leak, so that a dead end hangs downwards */

        for (const Symbol *it = self->symbols; it < self->symbols + self->n_symbols && !is_fixed[i];
             it++)
          if (transistor_of (self, it)->type == row && (it->outer == i || it->inner == i))
            {
              sum += volts[it->outer + it->inner - i];
              count++;
            }
        volts[i] = is_fixed[i] ? volts[i] : sum / count;
      }
  for (Symbol *it = self->symbols; it < self->symbols + self->n_symbols; it++)
    if (transistor_of (self, it)->type == row && volts[it->inner] > volts[it->outer])
      *it = (Symbol){ it->transistor, it->n_alike, it->inner, it->outer };
}

static int *
height_of (const Schematic *self, GrlMosType row, int signal)
{
  return &self->heights[GRL_N_ROWS * signal + (int) row];
}

static void
find_levels (Schematic *self)
{
  for (int sweep = 0; sweep < self->n_symbols; sweep++)
    for (const Symbol *it = self->symbols; it < self->symbols + self->n_symbols; it++)
      {
        GrlMosType row = transistor_of (self, it)->type;
        int above = *height_of (self, row, it->inner) + 1;

        if (it->outer != it->inner && !is_supply (self, it->outer) && !is_middle (self, it->outer))
          *height_of (self, row, it->outer) = MAX (*height_of (self, row, it->outer), above);
        self->depth[row] = MAX (self->depth[row], above);
      }
  for (Symbol *it = self->symbols; it < self->symbols + self->n_symbols; it++)
    {
      GrlMosType row = transistor_of (self, it)->type;
      int low = *height_of (self, row, it->inner), way = row == GRL_PMOS ? -1 : 1;
      int high = is_supply (self, it->outer) ? self->depth[row]
                                             : MAX (*height_of (self, row, it->outer), low + 1);

      it->from = self->depth[GRL_PMOS] + way * high;
      it->to = self->depth[GRL_PMOS] + way * low;
    }
}

static int
wanted_at (const Symbol *symbol, int level)
{
  if (level == symbol->from)
    return symbol->outer + 1;
  return level == symbol->to ? symbol->inner + 1 : BLOCKED;
}

static gboolean
has_room (const Schematic *self, const Symbol *symbol, int col)
{
  int last = MAX (symbol->from, symbol->to);

  for (int level = MIN (symbol->from, symbol->to); level <= last; level++)
    {
      int point = self->points[col * MAX_LEVELS + level];

      if ((level < last && self->spans[col * MAX_LEVELS + level])
          || (point != FREE && (point == BLOCKED || point != wanted_at (symbol, level))))
        return FALSE;
    }
  return TRUE;
}

/* With all that hangs from it or beside it. Gives the rightmost column that those take. */
static int
place (Schematic *self, Symbol *symbol, int col)
{
  int last = MAX (symbol->from, symbol->to), rightmost;

  while (!has_room (self, symbol, col))
    col++;
  symbol->is_placed = TRUE;
  symbol->col = rightmost = col;
  self->n_cols = MAX (self->n_cols, col + 1);
  for (int level = MIN (symbol->from, symbol->to); level <= last; level++)
    {
      self->points[col * MAX_LEVELS + level] = wanted_at (symbol, level);
      self->spans[col * MAX_LEVELS + level] |= level < last;
    }
  for (Symbol *next = self->symbols; next < self->symbols + self->n_symbols; next++)
    if (!next->is_placed && transistor_of (self, next)->type == transistor_of (self, symbol)->type
        && !is_middle (self, next->outer)
        && (next->outer == symbol->inner
                ? !is_supply (self, next->outer)
                : next->outer == symbol->outer && next->inner == symbol->inner))
      {
        int reached = place (self, next, col);

        rightmost = MAX (rightmost, reached);
      }
  return rightmost;
}

static void
place_stage (Schematic *self, int stage)
{
  int cols[GRL_N_ROWS] = { self->n_cols, self->n_cols };

  for (int from_rail = 1; from_rail >= 0; from_rail--)
    for (Symbol *it = self->symbols; it < self->symbols + self->n_symbols; it++)
      if (!it->is_placed && self->stages[it->transistor] == stage
          && (!from_rail || is_supply (self, it->outer)))
        {
          int *col = &cols[transistor_of (self, it)->type];

          *col = place (self, it, *col) + 1;
        }
}

/* How many of the stage's gates wait for a stage that has not been placed. */
static int
count_waiting (const Schematic *self, int stage)
{
  int n = 0;

  for (const Symbol *a = self->symbols; a < self->symbols + self->n_symbols; a++)
    for (const Symbol *b = self->symbols;
         b < self->symbols + self->n_symbols && self->stages[a->transistor] == stage; b++)
      n += !b->is_placed && self->stages[b->transistor] != stage
           && transistor_of (self, a)->gate == b->inner;
  return n;
}

static void
place_stages (Schematic *self, int n_stages)
{
  gboolean is_done[GRL_MAX_TRANSISTORS] = { FALSE };

  for (int i = 0; i < n_stages; i++)
    {
      int next = 0, least = G_MAXINT;

      for (int stage = 0; stage < n_stages; stage++)
        if (!is_done[stage] && count_waiting (self, stage) < least)
          least = count_waiting (self, next = stage);
      is_done[next] = TRUE;
      place_stage (self, next);
    }
}

static char *
name_symbol (const Schematic *self, const Symbol *symbol)
{
  const char *name = transistor_of (self, symbol)->name;

  return symbol->n_alike > 1 ? g_strdup_printf ("%s +%d", name, symbol->n_alike - 1)
                             : g_strdup (name);
}

static const char *
net_name (const Schematic *self, int signal)
{
  return grl_netlist_signal (self->netlist, signal)->name;
}

/* The x of each column's wire, and last the width of the whole. */
static double *
measure_columns (const Schematic *self, GrlPen *pen)
{
  double *xs = g_new (double, self->n_cols + 1), x = 0;

  for (int col = 0; col < self->n_cols; col++)
    {
      double left = 0, right = 0;

      for (const Symbol *it = self->symbols; it < self->symbols + self->n_symbols; it++)
        if (it->col == col)
          {
            g_autofree char *name = name_symbol (self, it);
            double gate = grl_pen_measure (pen, net_name (self, transistor_of (self, it)->gate),
                                           GRL_PEN_TEXT);
            double own = grl_pen_measure (pen, name, GRL_PEN_SMALL_TEXT);
            double outer = grl_pen_measure (pen, net_name (self, it->outer), GRL_PEN_SMALL_TEXT);
            double inner = grl_pen_measure (pen, net_name (self, it->inner), GRL_PEN_SMALL_TEXT);

            left = MAX (left, gate);
            right = MAX (right, MAX (own, MAX (outer, inner) - SYMBOL_WIDTH));
          }
      xs[col] = x + left + SYMBOL_WIDTH + 4;
      x = xs[col] + right + 14;
    }
  xs[self->n_cols] = x + SYMBOL_WIDTH / 2;
  return xs;
}

static double
level_y (int level)
{
  return MARGIN + LEVEL_HEIGHT * level;
}

static void
paint_symbol (const Schematic *self, GrlPen *pen, const Symbol *symbol, double x,
              gboolean is_blamed)
{
  const GrlTransistor *transistor = transistor_of (self, symbol);
  GrlColour colour = grl_pen_hue (pen, grl_cell_row_hue (transistor->type), 1);
  GrlColour gate = grl_pen_hue (pen, GRL_CELL_GATE_HUE, 1), ink = grl_pen_tone (pen, GRL_TONE_TEXT);
  int first = MIN (symbol->from, symbol->to);
  double y = level_y (first) + LEVEL_HEIGHT / 2 - 2, channel = x - 9, plate = x - 13;
  g_autofree char *name = name_symbol (self, symbol);

  grl_pen_line (pen, (GrlRect){ x, level_y (first), x, y - HALF_CHANNEL }, 1.2, ink);
  grl_pen_line (pen, (GrlRect){ x, y + HALF_CHANNEL, x, level_y (MAX (symbol->from, symbol->to)) },
                1.2, ink);
  for (int side = -1; side <= 1; side += 2)
    grl_pen_line (pen, (GrlRect){ channel, y + side * HALF_CHANNEL, x, y + side * HALF_CHANNEL }, 2,
                  colour);
  grl_pen_line (pen, (GrlRect){ channel, y - HALF_CHANNEL, channel, y + HALF_CHANNEL }, 2.5,
                colour);
  grl_pen_line (pen, (GrlRect){ plate, y - HALF_CHANNEL + 1, plate, y + HALF_CHANNEL - 1 }, 2,
                gate);
  grl_pen_line (pen,
                (GrlRect){ x - SYMBOL_WIDTH, y, plate - (transistor->type == GRL_PMOS ? 7 : 0), y },
                1.5, gate);
  if (transistor->type == GRL_PMOS)
    {
      cairo_arc (pen->cr, plate - 4, y, 3, 0, 2 * G_PI);
      cairo_stroke (pen->cr);
    }
  grl_pen_write (pen, net_name (self, transistor->gate), GRL_PEN_TEXT, x - SYMBOL_WIDTH - 3, y, 1,
                 ink);
  grl_pen_write (pen, name, GRL_PEN_SMALL_TEXT, x + 3, y, 0,
                 grl_pen_tone (pen, is_blamed ? GRL_TONE_CONFLICT : GRL_TONE_GREY));
}

static void
paint_level (const Schematic *self, GrlPen *pen, int level, const double *xs, const GArray *blamed)
{
  int previous = GRL_NONE;
  double y = level_y (level);

  for (int col = 0; col < self->n_cols; col++)
    {
      int point = self->points[col * MAX_LEVELS + level];
      gboolean is_blamed = blamed != NULL && grl_ints_contain (blamed, point - 1);
      GrlColour ink = grl_pen_tone (pen, is_blamed ? GRL_TONE_CONFLICT : GRL_TONE_TEXT);

      if (point == FREE)
        continue;
      if (point != BLOCKED && previous != GRL_NONE
          && self->points[previous * MAX_LEVELS + level] == point)
        grl_pen_line (pen, (GrlRect){ xs[previous], y, xs[col], y }, 1.2, ink);
      else if (point != BLOCKED)
        grl_pen_write (pen, net_name (self, point - 1), GRL_PEN_SMALL_TEXT, xs[col] + 3, y - 7, 0,
                       ink);
      if (point != BLOCKED)
        grl_pen_line (pen, (GrlRect){ xs[col], y, xs[col], y }, 4, ink);
      previous = col;
    }
}

void
grl_paint_schematic (GrlPen *pen, GrlRect panel, const GrlSynthesis *result)
{
  const GrlNetlist *netlist = result->spec->netlist;
  const GrlCellConflict *conflict = result->conflict;
  int n_stages, n_points = grl_netlist_n_transistors (netlist) * MAX_LEVELS;
  g_autofree int *stages = grl_netlist_find_stages (netlist, &n_stages);
  g_autofree int *heights = g_new0 (int, GRL_N_ROWS *grl_netlist_n_signals (netlist));
  g_autofree int *points = g_new0 (int, n_points);
  g_autofree guint8 *spans = g_new0 (guint8, n_points);
  g_autofree double *xs = NULL;
  Schematic self = { netlist, .stages = stages, .heights = heights, .points = points,
                     .spans = spans };
  int last_level;

  list_symbols (&self);
  for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
    orient (&self, row);
  find_levels (&self);
  place_stages (&self, n_stages);
  xs = measure_columns (&self, pen);
  last_level = self.depth[GRL_PMOS] + self.depth[GRL_NMOS];
  grl_pen_fit (pen, panel, xs[self.n_cols], level_y (last_level) + MARGIN / 2);
  for (const Symbol *it = self.symbols; it < self.symbols + self.n_symbols; it++)
    paint_symbol (&self, pen, it, xs[it->col],
                  conflict != NULL && conflict->signals->len == 0
                      && grl_ints_contain (conflict->transistors, it->transistor));
  for (int level = 0; level <= last_level; level++)
    paint_level (&self, pen, level, xs, conflict != NULL ? conflict->signals : NULL);
}
