/* Where the fingers stand, and so which signal each diffusion and gate carries. */
#include "cell/encode/encode.h"

static int
last_gate (const GrlCellFormula *self)
{
  return self->frame.width - 2;
}

/* The signal that a pose on a gate puts in the column `offset` to the right of it. */
static int
signal_beside (const GrlRow *row, GrlPose pose, int offset)
{
  if (offset == 0)
    return row->fingers[pose.finger].gate;
  return offset < 0 ? grl_row_left_net (row, pose) : grl_row_right_net (row, pose);
}

static void
encode_fingers (GrlCellFormula *self, const GrlRow *row)
{
  for (int i = 0; i < row->n_fingers; i++)
    {
      g_autoptr (GArray) choices = grl_ints_new ();
      int pinned = row->fingers[i].pinned_gate;

      for (int gate = 1; gate <= last_gate (self); gate++)
        for (GrlPose pose = { i, FALSE }; pose.flipped <= TRUE; pose.flipped++)
          if (grl_row_has_pose (row, pose) && (pinned == 0 || pinned == gate))
            {
              *grl_pose_literal (self, row->type, pose, gate) = grl_sat_new_var (self->sat);
              grl_ints_add (choices, *grl_pose_literal (self, row->type, pose, gate));
            }
      grl_encode_clause (self, choices);
      grl_sat_at_most_one (self->sat, grl_ints_data (choices), grl_ints_len (choices));
    }
}

/* Appends the literals that put the finger on one of these gates. */
static void
add_poses (const GrlCellFormula *self, GArray *clause, GrlMosType row, int finger, int first,
           int last)
{
  for (int gate = first; gate <= last; gate++)
    for (GrlPose pose = { finger, FALSE }; pose.flipped <= TRUE; pose.flipped++)
      grl_ints_add (clause, *grl_pose_literal (self, row, pose, gate));
}

/* Gives, for each gate, the literal that the row has a finger there. */
static int *
encode_slots (GrlCellFormula *self, const GrlRow *row)
{
  int *taken = grl_literals_new (self->frame.width + 1);

  for (int gate = 1; gate <= last_gate (self); gate++)
    {
      g_autoptr (GArray) choices = grl_ints_new ();

      taken[gate] = grl_sat_new_var (self->sat);
      grl_ints_add (choices, -taken[gate]);
      for (int i = 0; i < row->n_fingers; i++)
        add_poses (self, choices, row->type, i, gate, gate);
      grl_encode_clause (self, choices);
      grl_sat_at_most_one (self->sat, grl_ints_data (choices), grl_ints_len (choices));
      grl_sat_clause (self->sat, -self->fits[gate + 1], -taken[gate]);
    }
  return taken;
}

static void
encode_neighbour (GrlCellFormula *self, const GrlRow *row, const int *taken, GrlPose left, int gate,
                  int gap)
{
  g_autoptr (GArray) clause = grl_ints_new ();
  int next = gate + 1 + gap;

  grl_ints_add (clause, -*grl_pose_literal (self, row->type, left, gate));
  grl_ints_add (clause, gap > 0 ? taken[gate + 1] : GRL_FALSE);
  grl_ints_add (clause, -taken[next]);
  for (int i = 0; i < row->n_fingers && next <= last_gate (self); i++)
    for (GrlPose right = { i, FALSE }; right.flipped <= TRUE; right.flipped++)
      if (i != left.finger && grl_row_may_follow (row, left, right, gap))
        grl_ints_add (clause, *grl_pose_literal (self, row->type, right, next));
  grl_encode_clause (self, clause);
}

static void
encode_order (GrlCellFormula *self, const GrlRow *row, GrlPose pose, int gate)
{
  const GrlFinger *finger = &row->fingers[pose.finger];
  g_autoptr (GArray) clause = grl_ints_new ();

  grl_ints_add (clause, -*grl_pose_literal (self, row->type, pose, gate));
  add_poses (self, clause, row->type, finger->after, finger->joined ? gate - 1 : 1, gate - 1);
  grl_encode_clause (self, clause);
}

/* Gives, for each gate, the literal that its finger is higher than `fins`. */
static int *
encode_higher (GrlCellFormula *self, const GrlRow *row, int fins)
{
  int *higher = grl_literals_new (self->frame.width);

  for (int gate = 1; gate <= last_gate (self); gate++)
    {
      higher[gate] = grl_sat_new_var (self->sat);
      for (int i = 0; i < row->n_fingers; i++)
        for (GrlPose pose = { i, FALSE }; pose.flipped <= TRUE; pose.flipped++)
          if (row->fingers[i].fins > fins)
            grl_sat_clause (self->sat, -*grl_pose_literal (self, row->type, pose, gate),
                            higher[gate]);
    }
  return higher;
}

static void
bar_notches (GrlCellFormula *self, const GrlRow *row, int fins)
{
  g_autofree int *higher = encode_higher (self, row, fins);

  for (int gate = 1; gate <= last_gate (self); gate++)
    for (int i = 0; i < row->n_fingers; i++)
      for (GrlPose pose = { i, FALSE }; pose.flipped <= TRUE; pose.flipped++)
        if (row->fingers[i].fins == fins)
          grl_sat_clause (self->sat, -*grl_pose_literal (self, row->type, pose, gate),
                          -higher[gate - 1], -higher[gate + 1]);
}

static void
encode_row (GrlCellFormula *self, const GrlRow *row)
{
  gboolean any_gap = grl_cell_spec_get (self->spec, GRL_OPTION_BREAKS) == GRL_BREAKS_SINGLE;
  g_autofree int *taken = NULL;

  encode_fingers (self, row);
  taken = encode_slots (self, row);
  if (grl_cell_spec_bars_notches (self->spec))
    for (int fins = 1; fins < grl_cell_spec_get (self->spec, GRL_OPTION_FINS); fins++)
      bar_notches (self, row, fins);
  for (int gate = 1; gate <= last_gate (self); gate++)
    for (int i = 0; i < row->n_fingers; i++)
      for (GrlPose pose = { i, FALSE }; pose.flipped <= TRUE; pose.flipped++)
        {
          encode_neighbour (self, row, taken, pose, gate, 0);
          if (!any_gap)
            encode_neighbour (self, row, taken, pose, gate, 1);
          if (row->fingers[i].after != GRL_NONE)
            encode_order (self, row, pose, gate);
        }
}

/* A diffusion carries a signal just when a finger puts it there. A gate may also carry one as a
 * wire. */
static void
encode_terminal (GrlCellFormula *self, const GrlRow *row, int column, int signal)
{
  int *owner = grl_owner_literal (self, signal,
                                  grl_cell_graph_find_terminal (&self->graph, row->type, column));
  g_autoptr (GArray) causes = grl_ints_new ();

  for (int gate = MAX (column / 2, 1); gate <= MIN ((column + 1) / 2, last_gate (self)); gate++)
    for (int i = 0; i < row->n_fingers; i++)
      for (GrlPose pose = { i, FALSE }; pose.flipped <= TRUE; pose.flipped++)
        if (signal_beside (row, pose, column - 2 * gate) == signal)
          grl_ints_add (causes, *grl_pose_literal (self, row->type, pose, gate));
  if (causes->len == 0)
    return;
  if (*owner == GRL_FALSE)
    *owner = grl_sat_new_var (self->sat);
  for (int i = 0; i < grl_ints_len (causes); i++)
    grl_sat_clause (self->sat, -grl_ints_at (causes, i), *owner);
  grl_ints_add (causes, -*owner);
  if (column % 2 == 1)
    grl_encode_clause (self, causes);
}

/* Of a layout and its mirror image, one has the first finger in the left half. */
static void
break_mirror (GrlCellFormula *self, int width)
{
  int pitch = grl_cell_spec_get (self->spec, GRL_OPTION_M1_PITCH);
  int span = (width - 1) * grl_cell_spec_get (self->spec, GRL_OPTION_CPP);
  GrlMosType row = self->folding->rows[GRL_PMOS].n_fingers > 0 ? GRL_PMOS : GRL_NMOS;
  g_autoptr (GArray) clause = grl_ints_new ();

  if (self->folding->has_pinned || self->spec->bans->len > 0
      || self->folding->rows[row].n_fingers == 0
      || (span - 2 * grl_cell_spec_get (self->spec, GRL_OPTION_M1_OFFSET)) % pitch != 0)
    return;
  /* Only for a layout that needs this width, since the mirror image of a narrower one does. */
  grl_ints_add (clause, -self->fits[width]);
  grl_ints_add (clause, self->fits[width - 1]);
  add_poses (self, clause, row, 0, 1, (width - 1) / 2);
  grl_encode_clause (self, clause);
}

static void
encode_widths (GrlCellFormula *self)
{
  for (int width = 0; width < self->frame.width; width++)
    self->fits[width] = width < GRL_MIN_CELL_WIDTH ? GRL_FALSE : grl_sat_new_selector (self->sat);
  self->fits[self->frame.width] = GRL_TRUE;
  for (int width = 0; width < self->frame.width; width++)
    grl_sat_clause (self->sat, -self->fits[width], self->fits[width + 1]);
}

static void
take_placement (GrlCellFormula *self)
{
  for (int column = 0; column < grl_placement_n_columns (&self->placement); column++)
    for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
      {
        int signal = grl_placement_signal (&self->placement, self->spec->netlist, row, column);
        int node = grl_cell_graph_find_terminal (&self->graph, row, column);

        if (signal != GRL_NONE)
          *grl_owner_literal (self, signal, node) = GRL_TRUE;
      }
}

void
grl_encode_placement (GrlCellFormula *self)
{
  if (self->scope.placement != NULL)
    {
      take_placement (self);
      return;
    }
  self->poses = grl_literals_new (GRL_N_ROWS * GRL_MAX_FINGERS * 2 * self->frame.width);
  encode_widths (self);
  for (GrlMosType type = 0; type < GRL_N_ROWS; type++)
    {
      encode_row (self, &self->folding->rows[type]);
      for (int column = 1; column <= 2 * last_gate (self) + 1; column++)
        for (int signal = 0; signal < self->n_signals; signal++)
          encode_terminal (self, &self->folding->rows[type], column, signal);
    }
  for (int width = GRL_MIN_CELL_WIDTH; width <= self->frame.width; width++)
    break_mirror (self, width);
}

/* Dynamic pin allocation: the terminal is wherever its finger's pose puts it. `end` is 0 for the
 * source, 1 for the drain, and GRL_NONE for the gate. */
static GrlCellTerminal
follow_finger (GrlCellFormula *self, GrlMosType row, int finger, int end)
{
  GrlCellTerminal terminal = { grl_literals_new (self->graph.n_nodes), 0, G_MAXINT / 2 };

  for (int column = end == GRL_NONE ? 2 : 1; column <= 2 * last_gate (self) + 1; column += 2)
    {
      int at = grl_sat_new_var (self->sat);
      int a = *grl_pose_literal (self, row, (GrlPose){ finger, end == 0 }, column / 2);
      int b = *grl_pose_literal (self, row, (GrlPose){ finger, end != 0 }, (column + 1) / 2);

      grl_sat_clause (self->sat, -a, at);
      grl_sat_clause (self->sat, -b, at);
      grl_sat_clause (self->sat, -at, a, b);
      terminal.at[grl_cell_graph_find_terminal (&self->graph, row, column)] = at;
    }
  return terminal;
}

static void
list_moving_terminals (GrlCellFormula *self, int signal, GArray *terminals)
{
  for (int end = GRL_NONE; end <= 1; end++)
    for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
      for (int i = 0; i < self->folding->rows[row].n_fingers; i++)
        {
          const GrlFinger *finger = &self->folding->rows[row].fingers[i];

          if ((end == GRL_NONE ? finger->gate : finger->ends[end]) == signal)
            {
              GrlCellTerminal terminal = follow_finger (self, row, i, end);

              g_array_append_val (terminals, terminal);
            }
        }
}

static void
list_placed_terminals (GrlCellFormula *self, int signal, GArray *terminals)
{
  int previous = GRL_NONE;

  for (int column = 0; column < grl_placement_n_columns (&self->placement); column++)
    for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
      {
        int node = grl_cell_graph_find_terminal (&self->graph, row, column);
        GrlCellTerminal terminal = { NULL, column * self->frame.step, column * self->frame.step };

        if (node == previous
            || grl_placement_signal (&self->placement, self->spec->netlist, row, column) != signal)
          continue;
        terminal.at = grl_literals_new (self->graph.n_nodes);
        terminal.at[previous = node] = GRL_TRUE;
        g_array_append_val (terminals, terminal);
      }
}

static void
clear_terminal (gpointer data)
{
  g_free (((GrlCellTerminal *) data)->at);
}

GArray *
grl_encode_terminals (GrlCellFormula *self, int signal)
{
  GArray *terminals = g_array_new (FALSE, FALSE, sizeof (GrlCellTerminal));

  g_array_set_clear_func (terminals, clear_terminal);
  if (self->scope.placement != NULL)
    list_placed_terminals (self, signal, terminals);
  else
    list_moving_terminals (self, signal, terminals);
  return terminals;
}
