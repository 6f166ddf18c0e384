#include "cell/frame.h"

#include "base/ints.h"
#include "cell/native.h"

#include <math.h>

/* Vias at just the least distance are legal, where the rule table forbids them. */
#define JUST_UNDER 1e-6

/* In grid units, which are half nanometres or the coarsest unit that measures all three. */
typedef struct
{
  int step, m1_pitch, m1_offset;
} Gear;

static Gear
find_gear (const GrlCellSpec *spec)
{
  Gear gear = { grl_cell_spec_get (spec, GRL_OPTION_CPP),
                2 * grl_cell_spec_get (spec, GRL_OPTION_M1_PITCH),
                2 * grl_cell_spec_get (spec, GRL_OPTION_M1_OFFSET) };
  int unit = spec->architecture.in_nm ? 1 : gear.step;

  while (unit > 1
         && (gear.step % unit != 0 || gear.m1_pitch % unit != 0 || gear.m1_offset % unit != 0))
    unit--;
  return (Gear){ gear.step / unit, gear.m1_pitch / unit, gear.m1_offset / unit };
}

static GArray *
list_columns (Gear gear, int width)
{
  GArray *xs = grl_ints_new ();
  int last = 2 * (width - 1) * gear.step;

  for (int x = 0; x <= last; x += gear.step)
    grl_ints_add (xs, x);
  for (int x = gear.m1_offset; x <= last; x += gear.m1_pitch)
    grl_ints_add (xs, x);
  grl_ints_make_set (xs);
  return xs;
}

static GrlGrid *
make_grid (GrlFrame *self, Gear gear)
{
  g_autoptr (GArray) xs = list_columns (gear, self->width);
  GrlGrid *grid = grl_grid_new (GRL_N_CELL_LAYERS, self->tracks + 2, grl_ints_len (xs), 1, NULL);

  grid->tracks_per_row = self->tracks;
  for (int layer = 1; layer <= GRL_N_CELL_LAYERS; layer++)
    {
      g_free (grid->layers[layer].name);
      grid->layers[layer].name = g_strdup (grl_cell_layer_name (layer));
      grid->layers[layer].pitch = layer == GRL_LAYER_M1 ? gear.m1_pitch : self->row_step;
      if (layer != GRL_LAYER_M1)
        grid->layers[layer].has_row[0] = grid->layers[layer].has_row[self->tracks + 1] = FALSE;
    }
  for (int row = 0; row < grid->n_rows; row++)
    grid->y[row] = row * self->row_step;
  for (int col = 0; col < grid->n_cols; col++)
    {
      int x = grid->x[col] = grl_ints_at (xs, col);

      if (x % gear.step == 0)
        self->cols[x / gear.step] = col;
      grid->layers[GRL_LAYER_DEVICE].has_col[col] = x % gear.step == 0;
      grid->layers[GRL_LAYER_M1].has_col[col] = x % gear.m1_pitch == gear.m1_offset;
      grid->layers[GRL_LAYER_M2].has_col[col] = x % gear.m1_pitch == gear.m1_offset;
    }
  /* The margins are the edges of the cell. */
  grid->x[-1] = -gear.step;
  grid->x[grid->n_cols] = grid->x[grid->n_cols - 1] + gear.step;
  grid->layers[GRL_LAYER_M1].has_col[-1] = grid->layers[GRL_LAYER_M1].has_col[grid->n_cols] = FALSE;
  return grid;
}

static void
set_native_rows (GrlGrid *grid, const GrlArchitecture *architecture)
{
  g_autoptr (GArray) all = grl_architecture_list_rows (architecture, TRUE, TRUE);
  g_autoptr (GArray) m1 = grl_architecture_list_rows (architecture, TRUE, FALSE);

  for (int row = 1; row <= grl_ints_len (all); row++)
    {
      grid->y[row] = grl_ints_at (all, row - 1);
      grid->layers[GRL_LAYER_M0].has_row[row] = grl_ints_contain (m1, grid->y[row]);
      grid->layers[GRL_LAYER_M2].has_row[row] = !grid->layers[GRL_LAYER_M0].has_row[row];
    }
  grid->y[grid->n_rows - 1] = 2 * grl_architecture_get (architecture, GRL_OPTION_HEIGHT);
  g_free (grid->layers[GRL_LAYER_M0].name);
  grid->layers[GRL_LAYER_M0].name = g_strdup (grl_cell_layer_name (GRL_LAYER_M1));
}

static double
in_grid_units (const GrlFrame *self, const GrlArchitecture *architecture, GrlOptionId id, int layer)
{
  double value = architecture->value[id][layer];

  if (!architecture->in_nm)
    return value * self->step;
  if (id == GRL_OPTION_VR)
    return MAX (0, 2 * value - JUST_UNDER);
  return MAX (0, ceil (2 * value) - (id == GRL_OPTION_EOL || id == GRL_OPTION_EOL_ADJACENT));
}

static void
set_rules (GrlFrame *self, const GrlArchitecture *architecture)
{
  static const struct
  {
    GrlRuleId rule;
    GrlOptionId option;
  } shared[] = {
    { GRL_RULE_MAR, GRL_OPTION_MAR }, { GRL_RULE_EOL, GRL_OPTION_EOL },
    { GRL_RULE_PRL, GRL_OPTION_PRL }, { GRL_RULE_SHR, GRL_OPTION_SHR },
    { GRL_RULE_VR, GRL_OPTION_VR },
  };

  grl_rules_set (&self->problem->rules, GRL_RULE_NOSTACK, GRL_ALL_LAYERS, 0);
  for (int layer = GRL_ALL_LAYERS; layer <= GRL_N_CELL_LAYERS; layer++)
    {
      for (guint i = 0; i < G_N_ELEMENTS (shared); i++)
        grl_rules_set (&self->problem->rules, shared[i].rule, layer,
                       in_grid_units (self, architecture, shared[i].option, layer));
      self->eol_adjacent[layer] =
          (int) in_grid_units (self, architecture, GRL_OPTION_EOL_ADJACENT, layer);
    }
}

void
grl_frame_init (GrlFrame *self, const GrlCellSpec *spec, int width)
{
  Gear gear = find_gear (spec);
  g_autoptr (GrlGrid) grid = NULL;

  *self = (GrlFrame){
    .width = width,
    .tracks = grl_cell_spec_get (spec, GRL_OPTION_TRACKS),
    .step = gear.step,
    .row_step =
        spec->architecture.in_nm ? 2 * grl_cell_spec_get (spec, GRL_OPTION_TRACK_PITCH) : gear.step,
  };
  for (const int *row = spec->architecture.m1_rows; *row != 0; row++)
    self->tracks += row == spec->architecture.m1_rows ? 3 : 2; /* with the middle one */
  grid = make_grid (self, gear);
  if (grl_cell_spec_is_native (spec))
    set_native_rows (grid, &spec->architecture);
  self->problem = grl_problem_new (grid, spec->netlist->name);
  set_rules (self, &spec->architecture);
  for (int i = 0; i < grl_netlist_n_signals (spec->netlist); i++)
    {
      const char *name = grl_netlist_signal (spec->netlist, i)->name;

      grl_problem_add_net (self->problem, (GrlNet){ grl_problem_keep (self->problem, name) });
    }
}

void
grl_frame_clear (GrlFrame *self)
{
  g_clear_pointer (&self->problem, grl_problem_unref);
}

static GrlRun
outer_rows (const GrlFrame *self, GrlMosType row, int n_rows, int column)
{
  int first = row == GRL_PMOS ? 1 : self->tracks + 1 - n_rows;

  return (GrlRun){ GRL_LAYER_DEVICE, first, self->cols[column], first + n_rows - 1,
                   self->cols[column] };
}

GrlRun
grl_frame_diffusion (const GrlFrame *self, const GrlCellSpec *spec, GrlMosType row, int column)
{
  int n_rows = 0;

  for (int n = 0; n < grl_cell_spec_get (spec, GRL_OPTION_CONTACT_ROWS);)
    n += self->problem->grid->layers[GRL_LAYER_M0].has_row[++n_rows];
  return outer_rows (self, row, n_rows, column);
}

GrlRun
grl_frame_gate (const GrlFrame *self, int gate)
{
  return outer_rows (self, GRL_PMOS, self->tracks, 2 * gate);
}

GrlRun
grl_frame_half_gate (const GrlFrame *self, GrlMosType row, int gate)
{
  return outer_rows (self, row, self->tracks / 2, 2 * gate);
}

double
grl_frame_length (const GrlFrame *self, GrlRun run)
{
  GrlBox box = grl_grid_run_box (self->problem->grid, run);

  return (double) (box.x1 - box.x0) / self->step + (double) (box.y1 - box.y0) / self->row_step;
}
