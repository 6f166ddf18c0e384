/* SPACINGTABLE PARALLELRUNLENGTH length… {WIDTH w s…}… ;
 * SPACINGTABLE TWOWIDTHS {WIDTH w [PRL length] s…}… ; */
#include "rules/lef.h"

static gboolean
read_table (GrlLefStatement *statement)
{
  GrlSpacingTable table = { .two_widths = grl_lef_accept (statement, "TWOWIDTHS") };

  if (statement->rules->table.n_rows > 0
      || (!table.two_widths && !grl_lef_accept (statement, "PARALLELRUNLENGTH")))
    return FALSE;
  while (statement->is_number (statement) && table.n_cols < GRL_MAX_TABLE)
    table.length[table.n_cols++] = grl_lef_threshold (statement);
  for (; table.n_rows < GRL_MAX_TABLE && grl_lef_accept (statement, "WIDTH"); table.n_rows++)
    {
      table.width[table.n_rows] = grl_lef_threshold (statement);
      if (table.two_widths)
        table.length[table.n_rows] =
            grl_lef_accept (statement, "PRL") ? grl_lef_threshold (statement) : -GRL_MAX_COORDINATE;
      for (int col = 0; col < GRL_MAX_TABLE && statement->is_number (statement); col++)
        table.space[table.n_rows][col] = grl_lef_distance (statement);
    }
  if (table.two_widths)
    table.n_cols = table.n_rows;
  if (!grl_lef_has_ended (statement) || table.n_rows == 0 || table.n_cols == 0)
    return FALSE;
  statement->rules->table = table;
  return TRUE;
}

/* The least spacing goes to the plain rule, so that each can be switched off by itself. */
static void
finish (GrlLayerRules *rules, int width)
{
  GrlSpacingTable *table = &rules->table;

  if (table->n_rows > 0)
    rules->spacing = MAX (rules->spacing, table->space[0][0]);
  for (int row = 0; row < table->n_rows; row++)
    for (int col = 0; col < table->n_cols; col++)
      if (table->space[row][col] <= rules->spacing)
        table->space[row][col] = 0;
}

static const GrlField row_fields[] = {
  { "space", GRL_FIELD_INTS, 0, GRL_MAX_TABLE * sizeof (int), 0, GRL_MAX_COORDINATE,
    .scaled = TRUE },
  { 0 },
};

static const GrlField fields[] = {
  GRL_FLAG (GrlSpacingTable, two_widths, FIXED),
  GRL_CHOICE (GrlSpacingTable, n_cols, GRL_MAX_TABLE),
  GRL_LENGTHS (GrlSpacingTable, width, FIXED),
  GRL_LENGTHS (GrlSpacingTable, length, FIXED),
  GRL_LIST (GrlSpacingTable, space, n_rows, row_fields),
  { 0 },
};

/* The last of `n` steps that `value` is above, or the first. */
static int
step_for (const int *steps, int n, int value)
{
  while (n > 1 && value <= steps[n - 1])
    n--;
  return MAX (n - 1, 0);
}

static int
two_widths_step (const GrlSpacingTable *table, int width, int run_length)
{
  int step = step_for (table->width, table->n_rows, width);

  while (step > 0 && run_length <= table->length[step])
    step--;
  return step;
}

/* The column (x) and row (y) that hold for two shapes. */
static GrlPoint
find_entry (const GrlSpacingTable *table, int width_a, int width_b, int run_length)
{
  if (table->two_widths)
    return (GrlPoint){ two_widths_step (table, width_a, run_length),
                       two_widths_step (table, width_b, run_length) };
  return (GrlPoint){ step_for (table->length, table->n_cols, run_length),
                     step_for (table->width, table->n_rows, MAX (width_a, width_b)) };
}

static int
entry_at (const GrlSpacingTable *table, int row, int col)
{
  return MAX (table->space[row][col], table->two_widths ? table->space[col][row] : 0);
}

static int
spacing (const GrlLayerRules *rules, int width_a, int width_b, int run_length)
{
  GrlPoint at = find_entry (&rules->table, width_a, width_b, run_length);

  return rules->table.n_rows > 0 ? entry_at (&rules->table, at.y, at.x) : 0;
}

static int
reach (const GrlLayerRules *rules, int width)
{
  GrlPoint last = find_entry (&rules->table, width, width, G_MAXINT);
  int most = 0;

  for (int row = 0; row <= last.y && rules->table.n_rows > 0; row++)
    for (int col = 0; col <= last.x; col++)
      most = MAX (most, rules->table.space[row][col]);
  return most;
}

/* Enough of a shape must be seen to tell that it is wide and long. */
static int
sight (const GrlLayerRules *rules)
{
  const GrlSpacingTable *table = &rules->table;

  if (table->n_rows == 0 || table->n_cols == 0)
    return 0;
  return MAX (table->width[table->n_rows - 1], table->length[table->n_cols - 1]);
}

/* More metal can only make the two wider and their run longer. So they clash for good if they are
 * too near by their own entry, and by every entry beyond it. */
static gboolean
clashes (const GrlTechRules *tech_rules, int layer, GrlBox a, GrlBox b)
{
  const GrlSpacingTable *table = &tech_rules->layers[layer].table;
  GrlPoint gaps = grl_box_gaps (a, b);
  GrlPoint at = find_entry (table, grl_box_breadth (a), grl_box_breadth (b), -MIN (gaps.x, gaps.y));
  int least = entry_at (table, at.y, at.x);

  for (int row = at.y; row < table->n_rows && least > 0; row++)
    for (int col = at.x; col < table->n_cols; col++)
      least = MIN (least, entry_at (table, row, col));
  return grl_tech_rules_is_nearer (tech_rules, a, b, least);
}

/* How wide an obstruction counts is another rule's business. */
static gboolean
bans (const GrlTechRules *tech_rules, const GrlShape *fixed, GrlBox box)
{
  return !grl_shape_is_keepout (fixed)
         && clashes (tech_rules, GRL_PLANE_LAYER (fixed->plane), fixed->box, box);
}

/* The least entry that could hold, whatever the other width and the run. */
static int
clearance (const GrlLayerRules *rules, const GrlShape *fixed, int width)
{
  const GrlSpacingTable *table = &rules->table;
  int least = G_MAXINT;

  if (table->n_rows == 0 || table->n_cols == 0 || grl_shape_stands_apart (fixed))
    return 0;
  for (int row = find_entry (table, 0, width, G_MININT).y; row < table->n_rows; row++)
    for (int col = 0; col < table->n_cols; col++)
      least = MIN (least, entry_at (table, row, col));
  return least;
}

const GrlLefRule grl_rule_spacing_table = {
  GRL_LEF_RULE (
      "SPACINGTABLE", METAL, REAL, N_ ("Wide-metal spacing"),
      N_ ("Wide shapes that run side by side keep further apart, up to this many microns.")),
  .syntax = { { "SPACINGTABLE", read_table } },
  .finish = finish,
  .layer_fields = GRL_FIELDS (GRL_PART (GrlLayerRules, table, fields)),
  .reach = reach,
  .sight = sight,
  .spacing = spacing,
  .clashes = clashes,
  .bans = bans,
  .clearance = clearance,
};
