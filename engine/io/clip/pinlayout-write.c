#include "io/clip/pinlayout.h"

#include "base/error.h"
#include "io/clip/pinlayout-records.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const GrlProblem *problem;
  GString *text;
  GHashTable *net_names; /* of the nets that are written */
  GPtrArray *net_ids;    /* by net */
  GPtrArray *far_pins;   /* by net: the ID of its pin outside the clip */
} Writer;

static gboolean
is_word (const char *text)
{
  return text != NULL && text[0] != '\0' && strpbrk (text, " \t\r\n\f\v") == NULL
         && !g_str_equal (text, "#");
}

static const char *
word_or (const char *text, const char *fallback)
{
  return is_word (text) ? text : fallback;
}

static gboolean
check_name (const char *name, GError **error)
{
  return is_word (name)
         || grl_fail (error, GRL_ERROR_OUTPUT,
                      _ ("a .pinLayout file cannot hold the name “%s”; rename it, or write a "
                         ".gridlock document"),
                      name);
}

/* The file has no mark for drawn metal, without which an overlap is not valid. */
static gboolean
has_drawn_short (const GrlProblem *problem)
{
  g_autoptr (GrlProblem) plain = grl_problem_copy (problem);

  for (int i = 0; i < grl_problem_n_fixed (plain); i++)
    grl_problem_change_fixed (plain, i)->drawn = FALSE;
  return !grl_problem_validate (plain, NULL);
}

static gboolean
check_writable (const GrlProblem *problem, GError **error)
{
  if (!grl_grid_is_clip (problem->grid))
    return grl_fail (error, GRL_ERROR_OUTPUT,
                     _ ("a .pinLayout file holds only a grid of unit pitch with power rails; write "
                        "a .gridlock document"));
  if (has_drawn_short (problem))
    return grl_fail (error, GRL_ERROR_OUTPUT,
                     _ ("a .pinLayout file cannot hold wires that lie on each other; write a "
                        ".gridlock document"));
  for (int i = 0; i < grl_problem_n_nets (problem); i++)
    if (!check_name (grl_problem_net (problem, i)->name, error))
      return FALSE;
  for (int i = 0; i < grl_problem_n_cells (problem); i++)
    if (!check_name (grl_problem_cell (problem, i)->name, error))
      return FALSE;
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, i);

      if (!check_name (pin->name, error))
        return FALSE;
      if (pin->run.layer != 1 || pin->run.col0 != pin->run.col1 || pin->run.col0 < 0
          || pin->run.col0 >= problem->grid->n_cols)
        return grl_fail (error, GRL_ERROR_OUTPUT,
                         _ ("a .pinLayout file holds only vertical M1 pins inside the clip, and %s "
                            "is not one; write a .gridlock document"),
                         pin->name);
    }
  return TRUE;
}

static void
list_losses (const GrlProblem *problem, GPtrArray *losses)
{
  gboolean pins_off = FALSE, others_off = FALSE;
  GrlCosts usual_costs;
  GrlRules defaults;
  GrlCosts usual;

  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    pins_off |= grl_problem_pin (problem, i)->off;
  for (int i = 0; i < grl_problem_n_nets (problem); i++)
    others_off |= grl_problem_net (problem, i)->off;
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    others_off |= grl_problem_fixed (problem, i)->off;
  grl_costs_init (&usual_costs);
  grl_rules_init (&defaults);
  grl_costs_init (&usual);

  if (!grl_rules_equal (&problem->rules, &defaults, problem->grid)
      || memcmp (&usual, &problem->costs, sizeof usual) != 0)
    g_ptr_array_add (
        losses,
        g_strdup (
            _ ("a .pinLayout file holds no rule values, so it will be read with the defaults")));
  if (memcmp (&problem->costs, &usual_costs, sizeof usual_costs) != 0)
    g_ptr_array_add (losses, g_strdup (_ ("a .pinLayout file holds no costs")));
  if (grl_problem_n_waivers (problem) > 0)
    g_ptr_array_add (losses, g_strdup (_ ("a .pinLayout file holds no waivers")));
  if (pins_off)
    g_ptr_array_add (
        losses,
        g_strdup (_ ("a .pinLayout file holds a pin that is switched off as an unconnected one")));
  if (others_off)
    g_ptr_array_add (
        losses,
        g_strdup (_ ("a .pinLayout file leaves out the nets and metal that are switched off")));
  if (problem->notes[0] != '\0')
    g_ptr_array_add (losses, g_strdup (_ ("a .pinLayout file holds no notes")));
}

/* `wish`, with as many underscores after it as make it new to `taken`, which does not own it. */
static char *
claim_id (GHashTable *taken, const char *wish, const char *suffix)
{
  GString *id = g_string_append (g_string_new (wish), suffix);

  while (g_hash_table_contains (taken, id->str) || g_str_equal (id->str, GRL_RECORD_FILE_NULL))
    g_string_append_c (id, '_');
  g_hash_table_add (taken, id->str);
  return g_string_free (id, FALSE);
}

static void
choose_ids (Writer *self)
{
  g_autoptr (GHashTable) net_ids = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) pin_ids = g_hash_table_new (g_str_hash, g_str_equal);

  for (int i = 0; i < grl_problem_n_pins (self->problem); i++)
    g_hash_table_add (pin_ids, (char *) grl_problem_pin (self->problem, i)->name);
  for (int i = 0; i < grl_problem_n_nets (self->problem); i++)
    {
      const GrlNet *net = grl_problem_net (self->problem, i);

      g_ptr_array_add (self->net_ids, claim_id (net_ids, word_or (net->id, net->name), ""));
      g_ptr_array_add (self->far_pins, claim_id (pin_ids, net->name, "_outside"));
      if (!net->off)
        g_hash_table_add (self->net_names, (char *) net->name);
    }
}

static void
write_headers (Writer *self)
{
  const GrlGrid *grid = self->problem->grid;
  int values[GRL_N_HEADERS] = {
    [GRL_HEADER_MARGIN] = grid->margin,
    [GRL_HEADER_WIDTH] = grid->n_cols,
    [GRL_HEADER_HEIGHT] = grid->n_rows / (grid->tracks_per_row + 1),
    [GRL_HEADER_TRACKS] = grid->tracks_per_row,
    [GRL_HEADER_LAYERS] = grid->n_layers,
  };

  g_string_append (self->text, "a   PinLayout Format for P&R\n");
  for (GrlHeaderId id = 0; id < GRL_N_HEADERS; id++)
    g_string_append_printf (self->text, "a   %-24s = %d\n", grl_record_file_headers[id],
                            values[id]);
}

static void
open_section (Writer *self, GrlSectionId id)
{
  g_string_append_printf (self->text, "i   ===%s===\ni   %s\n", grl_record_file_sections[id].name,
                          grl_record_file_sections[id].titles);
}

/* The placement row that a pin is counted in. One that starts on the top rail is in the last. */
static int
placement_row_of (const GrlGrid *grid, const GrlPin *pin)
{
  return MIN (pin->run.row0, grid->n_rows - 2) / (grid->tracks_per_row + 1);
}

static void
write_bins (Writer *self)
{
  const GrlGrid *grid = self->problem->grid;
  int period = grid->tracks_per_row + 1;
  g_autofree const char **pin_in =
      g_new0 (const char *, (gsize) grid->n_cols *(grid->n_rows / period));

  for (int i = 0; i < grl_problem_n_pins (self->problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (self->problem, i);

      pin_in[placement_row_of (grid, pin) * grid->n_cols + pin->run.col0] = pin->name;
    }
  open_section (self, GRL_SECTION_BINS);
  for (int i = 0; i < grl_problem_n_cells (self->problem); i++)
    {
      const GrlCell *cell = grl_problem_cell (self->problem, i);
      GrlBox box =
          grl_box_intersection (cell->extent, (GrlBox){ 0, 0, grid->n_cols - 1, grid->n_rows - 1 });

      for (int y = box.y0 / period; y < box.y1 / period; y++)
        for (int x = box.x0, bin = y * grid->n_cols + x; x <= box.x1; x++, bin++)
          g_string_append_printf (self->text, "i   bin%d %s %s %s %s %d %d\n", bin,
                                  word_or (pin_in[bin], GRL_RECORD_FILE_NULL), cell->name,
                                  word_or (cell->type, GRL_RECORD_FILE_NULL),
                                  word_or (cell->orientation, "N"), x, y);
    }
}

static void
write_cells (Writer *self)
{
  open_section (self, GRL_SECTION_CELLS);
  for (int i = 0; i < grl_problem_n_cells (self->problem); i++)
    {
      const GrlCell *cell = grl_problem_cell (self->problem, i);

      g_string_append_printf (
          self->text, "i   %s %s %s %s\n", cell->name, word_or (cell->type, GRL_RECORD_FILE_NULL),
          word_or (cell->orientation, "N"), word_or (cell->instance, cell->name));
    }
}

static gboolean
is_connected (const GrlProblem *problem, const GrlPin *pin)
{
  return grl_problem_pin_is_live (problem, pin) && !pin->off;
}

static void
write_nets (Writer *self)
{
  const GrlProblem *problem = self->problem;
  g_autoptr (GPtrArray) pins = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (int i = 0; i < grl_problem_n_nets (problem); i++)
    g_ptr_array_add (pins, g_ptr_array_new ());
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    if (is_connected (problem, grl_problem_pin (problem, i)))
      g_ptr_array_add (pins->pdata[grl_problem_pin (problem, i)->net],
                       (char *) grl_problem_pin (problem, i)->name);
  open_section (self, GRL_SECTION_NETS);
  for (int i = 0; i < grl_problem_n_nets (problem); i++)
    {
      const GrlNet *net = grl_problem_net (problem, i);
      GPtrArray *names = pins->pdata[i];

      if (net->off)
        continue;
      if (net->leaves)
        g_ptr_array_add (names, self->far_pins->pdata[i]);
      g_string_append_printf (self->text, "i   %s %s %uPinNet", (char *) self->net_ids->pdata[i],
                              net->name, names->len);
      for (guint k = 0; k < names->len; k++)
        g_string_append_printf (self->text, " %s", (char *) names->pdata[k]);
      g_string_append_c (self->text, '\n');
    }
}

static void
write_pins (Writer *self)
{
  const GrlProblem *problem = self->problem;
  g_autofree guint8 *has_source = g_new0 (guint8, grl_problem_n_nets (problem) + 1);

  open_section (self, GRL_SECTION_PINS);
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, i);
      gboolean connected = is_connected (problem, pin);
      int y = placement_row_of (problem->grid, pin);

      g_string_append_printf (self->text, "i   %s %s %s %s %c %d %d %d %d\n", pin->name,
                              connected ? (char *) self->net_ids->pdata[pin->net]
                                        : GRL_RECORD_FILE_NULL,
                              pin->cell != GRL_NONE ? grl_problem_cell (problem, pin->cell)->name
                                                    : GRL_RECORD_FILE_NULL,
                              word_or (pin->label, GRL_RECORD_FILE_NULL),
                              connected && !has_source[pin->net] ? 's' : 't', pin->run.col0, y,
                              pin->run.row1 - pin->run.row0 + 1,
                              pin->run.row0 - y * (problem->grid->tracks_per_row + 1) - 1);
      if (connected)
        has_source[pin->net] = TRUE;
    }
  for (int i = 0; i < grl_problem_n_nets (problem); i++)
    if (grl_problem_net (problem, i)->leaves && !grl_problem_net (problem, i)->off)
      g_string_append_printf (self->text, "i   %s %s null null t -1 -1 -1 -1\n",
                              (char *) self->far_pins->pdata[i], (char *) self->net_ids->pdata[i]);
}

static void
write_metal (Writer *self, const GrlFixed *fixed)
{
  g_autoptr (GString) name =
      g_string_new (fixed->net != GRL_NONE ? grl_problem_net (self->problem, fixed->net)->name
                                           : word_or (fixed->name, "obstacle"));
  GrlSite from = grl_run_end (fixed->run, GRL_LOW);

  /* Under a net's name, an obstacle would be read as that net's own. */
  while (fixed->net == GRL_NONE && g_hash_table_contains (self->net_names, name->str))
    g_string_prepend (name, "o_");
  do
    {
      GrlSite to = fixed->is_via ? grl_site_above (from) : from;

      if (!fixed->is_via)
        grl_grid_step_along (self->problem->grid, &to, GRL_HIGH);
      g_string_append_printf (self->text, "i   %s %d %d %d %d %d %d\n", name->str, from.layer,
                              to.layer, from.row, to.row, from.col, to.col);
      from = to;
    }
  while (!fixed->is_via && !grl_site_equal (from, grl_run_end (fixed->run, GRL_HIGH)));
}

char *
grl_pinlayout_write (const GrlProblem *problem, GPtrArray *losses, GError **error)
{
  g_autoptr (GHashTable) net_names = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) net_ids = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) far_pins = g_ptr_array_new_with_free_func (g_free);
  Writer writer = { problem, NULL, net_names, net_ids, far_pins };

  if (!check_writable (problem, error))
    return NULL;
  list_losses (problem, losses);
  choose_ids (&writer);
  writer.text = g_string_new (NULL);
  write_headers (&writer);
  if (grl_problem_n_cells (problem) > 0)
    {
      write_cells (&writer);
      write_bins (&writer);
    }
  write_nets (&writer);
  write_pins (&writer);
  open_section (&writer, GRL_SECTION_ROUTES);
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    if (grl_problem_fixed_is_live (problem, grl_problem_fixed (problem, i)))
      write_metal (&writer, grl_problem_fixed (problem, i));
  return g_string_free (writer.text, FALSE);
}
