/* SPACINGTABLE [DEFAULT s] [SAMENET] [CENTERTOCENTER {c TO c}…] [PRL l]
 *   CUTCLASS {c [SIDE | END]}… {c [SIDE | END] {s s}…}… ; on a cut layer.
 *
 * A table that says no more than its default is CUTSPACING's. */
#include "rules/lef.h"

/* The head of a row or a column. */
typedef struct
{
  int width, length, edges;
} Heading;

typedef struct
{
  GrlCutTableEntry fallback;
  GArray *centred; /* of Heading, in pairs */
  GArray *columns, *entries;
} Table;

static gboolean
take_heading (GrlLefStatement *statement, GArray *headings)
{
  Heading heading = { 0 };

  if (!grl_lef_accept (statement, "ALL")
      && !statement->cut_class (statement, &heading.width, &heading.length))
    return FALSE;
  heading.edges = grl_lef_accept (statement, "SIDE")  ? GRL_CUT_SIDES
                  : grl_lef_accept (statement, "END") ? GRL_CUT_ENDS
                                                      : GRL_CUT_EDGES;
  g_array_append_val (headings, heading);
  return TRUE;
}

static gboolean
names (const GArray *headings, guint i, Heading class)
{
  Heading heading = g_array_index (headings, Heading, i);

  return heading.width == 0 || (heading.width == class.width && heading.length == class.length);
}

static gboolean
is_centred (const Table *table, Heading a, Heading b)
{
  for (guint i = 0; i < table->centred->len; i++)
    if (names (table->centred, i, a) && names (table->centred, i ^ 1, b))
      return TRUE;
  return FALSE;
}

static gboolean
read_options (GrlLefStatement *statement, Table *table)
{
  if (grl_lef_accept (statement, "CENTERTOCENTER"))
    while (take_heading (statement, table->centred))
      if (!grl_lef_accept (statement, "TO") || !take_heading (statement, table->centred))
        return FALSE;
  table->fallback.centres = is_centred (table, (Heading){ 0 }, (Heading){ 0 });
  if (grl_lef_accept (statement, "PRL"))
    table->fallback.run_length = grl_lef_threshold (statement);
  return grl_lef_accept (statement, "CUTCLASS");
}

static gboolean
take_space (GrlLefStatement *statement, int *space)
{
  if (!statement->is_number (statement))
    return grl_lef_accept (statement, "-");
  *space = grl_lef_distance (statement);
  return TRUE;
}

/* The row's heading is the last of `columns`, and is taken from there. */
static gboolean
read_row (GrlLefStatement *statement, Table *table)
{
  Heading row = g_array_index (table->columns, Heading, table->columns->len - 1);

  g_array_set_size (table->columns, table->columns->len - 1);
  for (guint i = 0; i < table->columns->len; i++)
    {
      Heading col = g_array_index (table->columns, Heading, i);
      GrlCutTableEntry entry = table->fallback;

      entry.centres = is_centred (table, row, col);
      if (!take_space (statement, &entry.space) || !take_space (statement, &entry.facing_space))
        return FALSE;
      if (memcmp (&entry, &table->fallback, sizeof entry) == 0)
        continue;
      entry.row_width = row.width;
      entry.row_length = row.length;
      entry.row_edges = row.edges;
      entry.col_width = col.width;
      entry.col_length = col.length;
      entry.col_edges = col.edges;
      g_array_append_val (table->entries, entry);
    }
  return TRUE;
}

static gboolean
read_rows (GrlLefStatement *statement, Table *table)
{
  while (take_heading (statement, table->columns))
    if (table->columns->len > GRL_MAX_STATEMENT_BYTES)
      return FALSE;
  if (table->columns->len < 2)
    return FALSE;
  do
    if (!read_row (statement, table))
      return FALSE;
  while (take_heading (statement, table->columns));
  return grl_lef_has_ended (statement);
}

static gboolean
has_table (const GrlLayerRules *rules, gboolean within_nets)
{
  int n;
  const GrlCutTableEntry *all = grl_layer_rules_list (rules, GRL_RULE_CUT_TABLE, &n);

  for (int i = 0; i < n; i++)
    if (!all[i].within_nets == !within_nets)
      return TRUE;
  return FALSE;
}

/* All of it or nothing, since an entry may ask less than the default. */
static gboolean
keep_table (GrlLefStatement *statement, Table *table)
{
  g_autofree GrlLayerRules *rules = g_memdup2 (statement->rules, sizeof *rules);

  if (has_table (rules, table->fallback.within_nets))
    return FALSE;
  g_array_append_val (table->entries, table->fallback);
  for (guint i = 0; i < table->entries->len; i++)
    if (!grl_layer_rules_add (rules, statement->rule,
                              &g_array_index (table->entries, GrlCutTableEntry, i)))
      return FALSE;
  *statement->rules = *rules;
  return TRUE;
}

static gboolean
read_table (GrlLefStatement *statement)
{
  g_autoptr (GArray) centred = g_array_new (FALSE, FALSE, sizeof (Heading));
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (Heading));
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (GrlCutTableEntry));
  const GrlCutTableEntry blank = { .row_edges = GRL_CUT_EDGES, .col_edges = GRL_CUT_EDGES };
  Table table = { blank, centred, columns, entries };
  gboolean same_metal;

  if (grl_lef_accept (statement, "DEFAULT"))
    table.fallback.space = table.fallback.facing_space = grl_lef_distance (statement);
  same_metal = grl_lef_accept (statement, "SAMEMETAL");
  table.fallback.within_nets = same_metal || grl_lef_accept (statement, "SAMENET");
  if (statement->is (statement, "LAYER"))
    return FALSE;
  if (!same_metal && read_options (statement, &table) && read_rows (statement, &table)
      && keep_table (statement, &table))
    return TRUE;

  /* It may ask less within a net than the other table, so there neither holds. */
  if (table.fallback.within_nets)
    {
      table.fallback = blank;
      table.fallback.within_nets = TRUE;
      g_array_set_size (entries, 0);
      keep_table (statement, &table);
    }
  return FALSE;
}

static int
reach (const GrlLayerRules *rules, int width)
{
  return (int) grl_layer_rules_get (rules, GRL_RULE_CUT_TABLE);
}

/* What any two cuts keep from edge to edge, of whatever classes and nets. */
static int
least_spacing (const GrlLayerRules *rules)
{
  int n, least = G_MAXINT;
  const GrlCutTableEntry *all = grl_layer_rules_list (rules, GRL_RULE_CUT_TABLE, &n);

  for (int i = 0; i < n; i++)
    least = MIN (least, all[i].centres ? 0 : MIN (all[i].space, all[i].facing_space));
  return has_table (rules, FALSE) ? least : 0;
}

static void
limit (const GrlLayerRules *rules, GrlLimits *limits)
{
  int least = least_spacing (rules);

  limits->cut_spacing = MAX (limits->cut_spacing, least);
}

static gboolean
clashes (const GrlTechRules *tech_rules, int layer, GrlBox a, GrlBox b)
{
  return grl_tech_rules_is_nearer (tech_rules, a, b, least_spacing (&tech_rules->layers[layer]));
}

static gboolean
bans (const GrlTechRules *tech_rules, const GrlShape *fixed, GrlBox box)
{
  return !grl_shape_stands_apart (fixed)
         && clashes (tech_rules, GRL_PLANE_LAYER (fixed->plane), fixed->box, box);
}

const GrlLefRule grl_rule_cut_table = {
  GRL_LEF_RULE (
      "CUTTABLE", CUTS, REAL, N_ ("Spacing by cut class"),
      N_ ("Cuts keep up to this many microns, by their classes and the edges that face.")),
  .syntax = { { "SPACINGTABLE", read_table } },
  .fields = GRL_FIELDS (GRL_LENGTH (GrlCutTableEntry, row_width, FIXED),
                        GRL_LENGTH (GrlCutTableEntry, row_length, FIXED),
                        GRL_CHOICE (GrlCutTableEntry, row_edges, GRL_CUT_EDGES),
                        GRL_LENGTH (GrlCutTableEntry, col_width, FIXED),
                        GRL_LENGTH (GrlCutTableEntry, col_length, FIXED),
                        GRL_CHOICE (GrlCutTableEntry, col_edges, GRL_CUT_EDGES),
                        GRL_LENGTH (GrlCutTableEntry, space, SCALED),
                        GRL_LENGTH (GrlCutTableEntry, facing_space, SCALED),
                        GRL_THRESHOLD (GrlCutTableEntry, run_length),
                        GRL_FLAG (GrlCutTableEntry, centres, FIXED),
                        GRL_FLAG (GrlCutTableEntry, within_nets, FIXED)),
  .size = sizeof (GrlCutTableEntry),
  .reach = reach,
  .limit = limit,
  .clashes = clashes,
  .bans = bans,
};
