/* The metal of a window: a variable for each part, what each implies, and the rules between them.
 */
#include "solve/sat/formula-private.h"

/* The solver tries "false" first, so a variable that is likely true is given the opposite sense. */
static int
new_literal (GrlFormula *self, gboolean likely)
{
  return likely ? -grl_sat_new_var (self->sat) : grl_sat_new_var (self->sat);
}

static int
metal_at (const GrlFormula *self, int vertex)
{
  return grl_formula_get_literal (self, grl_graph_part (self->graph, vertex, GRL_PART_METAL));
}

static gboolean
is_usable (const GrlFormula *self, int vertex)
{
  return grl_grid_is_usable (self->graph->grid, grl_graph_site (self->graph, vertex));
}

/* Parts of the start layout are GRL_TRUE for now; those inside become variables later. Returns the
 * vertices that two nets claim, as when a locked via stands on another net's pin. */
static GArray *
note_start (GrlFormula *self)
{
  const GrlGraph *graph = self->graph;
  GArray *disputed = grl_ints_new ();

  for (int net = 0; net < graph->n_nets; net++)
    {
      const GArray *parts = self->start->pdata[net];

      for (int i = 0; parts != NULL && i < grl_ints_len (parts); i++)
        if (self->closed || grl_formula_holds_part (self, grl_ints_at (parts, i)))
          {
            self->literals[grl_ints_at (parts, i)] = GRL_TRUE;
            self->owners[grl_graph_part_vertex (graph, grl_ints_at (parts, i))] = net + 1;
          }
    }
  for (guint i = 0; i < self->demands->len; i++)
    {
      const GrlDemand *demand = &g_array_index (self->demands, GrlDemand, i);

      for (guint k = 0; k < demand->groups->len; k++)
        {
          const GArray *vertices = g_array_index (demand->groups, GrlTerminal, k).vertices;

          for (int n = 0; n < grl_ints_len (vertices); n++)
            {
              int *owner = &self->owners[grl_ints_at (vertices, n)];

              if (*owner != 0 && *owner != demand->net + 1)
                grl_ints_add (disputed, grl_ints_at (vertices, n));
              *owner = demand->net + 1;
            }
        }
    }
  return disputed;
}

/* With no selectors, what is banned needs no variable. */
static void
rule_out_bans (GrlFormula *self)
{
  for (guint i = 0; i < self->graph->bans->len; i++)
    {
      const GrlBan *ban = &g_array_index (self->graph->bans, GrlBan, i);

      if (ban->except_net == GRL_NONE
          && grl_formula_holds (self, grl_graph_part_vertex (self->graph, ban->part))
          && (self->literals[ban->part] == 0 || grl_formula_holds_part (self, ban->part)))
        self->literals[ban->part] = GRL_FALSE;
    }
}

static void
declare (GrlFormula *self, int part)
{
  if (self->literals[part] != GRL_FALSE)
    self->literals[part] = new_literal (self, self->literals[part] == GRL_TRUE);
}

static void
declare_vertex (GrlFormula *self, GrlSite site, const GArray *disputed)
{
  const GrlGraph *graph = self->graph;
  int vertex = grl_graph_vertex (graph, site), first_bit = grl_ints_len (self->bits);
  gboolean usable = grl_grid_is_usable (graph->grid, site);

  if (!usable && self->owners[vertex] == 0)
    return;
  grl_ints_add (self->vertices, vertex);
  declare (self, grl_graph_part (graph, vertex, GRL_PART_METAL));
  if ((!usable && !grl_ints_contain (disputed, vertex)) || metal_at (self, vertex) == GRL_FALSE)
    return;
  for (int bit = 0; bit < self->n_bits; bit++)
    grl_ints_add (self->bits,
                  new_literal (self, grl_formula_colour_bit (self, vertex, bit) == GRL_TRUE));
  self->first_bits[vertex] = first_bit;
  for (GrlSide side = GRL_LOW; side <= GRL_HIGH && usable; side += 2)
    if (!grl_grid_is_open_end (graph->grid, site, side))
      declare (self, grl_graph_line_end (graph, vertex, side));
}

static void
add_same_colour (GrlFormula *self, int condition, int a, int b)
{
  for (int bit = 0; bit < self->n_bits; bit++)
    {
      int of_a = grl_formula_colour_bit (self, a, bit),
          of_b = grl_formula_colour_bit (self, b, bit);

      grl_sat_clause (self->sat, -condition, -of_a, of_b);
      grl_sat_clause (self->sat, -condition, of_a, -of_b);
    }
}

static void
add_edges_at (GrlFormula *self, int vertex)
{
  GrlEdge edges[GRL_MAX_EDGES];
  int n_edges = grl_graph_edges_at (self->graph, vertex, edges);

  for (int i = 0; i < n_edges; i++)
    {
      GrlEdge edge = edges[i];
      gboolean inside = grl_formula_holds (self, edge.to);
      int literal;

      if (inside && edge.to < vertex)
        continue;
      if (inside && (metal_at (self, vertex) == GRL_FALSE || metal_at (self, edge.to) == GRL_FALSE))
        self->literals[edge.part] = GRL_FALSE;
      else if (inside || !self->closed)
        declare (self, edge.part);
      literal = grl_formula_get_literal (self, edge.part);
      grl_sat_clause (self->sat, -literal, metal_at (self, vertex));
      if (inside)
        grl_sat_clause (self->sat, -literal, metal_at (self, edge.to));
      if (literal != GRL_FALSE && (inside || self->closed))
        add_same_colour (self, literal, vertex, edge.to);
    }
}

/* Metal has a line end wherever no edge leads on. */
static void
add_line_end (GrlFormula *self, int vertex, GrlSide side, GHashTable *tails)
{
  const GrlGraph *graph = self->graph;
  int line_end = grl_graph_line_end (graph, vertex, side);
  GrlEdge edges[GRL_MAX_EDGES];
  int n_edges = grl_graph_edges_at (graph, vertex, edges);
  int clause[GRL_MAX_EDGES + 3] = { -metal_at (self, vertex),
                                    grl_formula_get_literal (self, line_end) };
  int length = 2;

  if (grl_grid_is_open_end (graph->grid, grl_graph_site (graph, vertex), side))
    return;
  for (int i = 0; i < n_edges; i++)
    {
      GrlPartKind kind = grl_graph_part_kind (graph, edges[i].part);

      if (kind == GRL_PART_JOG || (kind == GRL_PART_WIRE && (edges[i].to - vertex) * side > 0))
        clause[length++] = grl_formula_get_literal (self, edges[i].part);
    }
  if (g_hash_table_contains (tails, GINT_TO_POINTER (line_end)))
    clause[length++] = GPOINTER_TO_INT (g_hash_table_lookup (tails, GINT_TO_POINTER (line_end)));
  grl_sat_add (self->sat, clause, length);
}

/* Returns, for each line end that a tail replaces, the selector of its net. */
static GHashTable *
add_given (GrlFormula *self)
{
  GHashTable *tails = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < self->demands->len; i++)
    {
      int index = g_array_index (self->demands, GrlDemand, i).net;
      const GrlGraphNet *net = &self->graph->nets[index];
      int selector = grl_formula_selector (self, GRL_CAUSE_NET, index);

      for (int k = 0; k < grl_ints_len (net->given); k++)
        if (self->literals[grl_ints_at (net->given, k)] != 0)
          grl_sat_clause (self->sat, -selector, self->literals[grl_ints_at (net->given, k)]);
      for (int k = 0; k < grl_ints_len (net->tails); k++)
        g_hash_table_insert (tails, GINT_TO_POINTER (grl_ints_at (net->tails, k)),
                             GINT_TO_POINTER (selector));
    }
  return tails;
}

/* A literal that is true while the ban's rules are on. */
static int
rules_of_ban (GrlFormula *self, const GrlBan *ban)
{
  int clause[GRL_N_RULES + 2] = { 0, -grl_formula_selector (self, GRL_CAUSE_RULE, ban->rule) };
  int length = 2;
  GrlRuleMask also = ban->also;

  if (also == 0 || self->closed)
    return -clause[1];
  clause[0] = grl_sat_new_var (self->sat);
  for (GrlRuleId id; grl_rules_take (&also, &id);)
    clause[length++] = -grl_formula_selector (self, GRL_CAUSE_RULE, (int) id);
  grl_sat_add (self->sat, clause, length);
  return clause[0];
}

static void
add_ban (GrlFormula *self, const GrlBan *ban)
{
  int vertex = grl_graph_part_vertex (self->graph, ban->part);
  int part = grl_formula_get_literal (self, ban->part), cause, rule;

  if (ABS (part) == GRL_TRUE || (ban->except_net != GRL_NONE && !grl_formula_holds (self, vertex)))
    return;
  cause = grl_formula_selector (self, ban->cause.kind, ban->cause.index);
  rule = rules_of_ban (self, ban);
  if (ban->except_net == GRL_NONE || self->colours[ban->except_net] == 0)
    {
      grl_sat_clause (self->sat, -cause, -rule, -part);
      return;
    }
  for (int bit = 0; bit < self->n_bits; bit++)
    grl_sat_clause (self->sat, -cause, -rule, -part,
                    grl_formula_colour_bit (self, vertex, bit)
                        * (self->colours[ban->except_net] >> bit & 1 ? 1 : -1));
}

typedef struct
{
  GrlFormula *formula;
  int part;
} Clashing;

int
grl_formula_same_net (GrlFormula *self, int a, int b)
{
  gint64 pair = (gint64) MIN (a, b) << 32 | MAX (a, b);
  int variable = GPOINTER_TO_INT (g_hash_table_lookup (self->same_net, &pair));

  if (variable == 0)
    {
      variable = grl_sat_new_var (self->sat);
      add_same_colour (self, variable, a, b);
      g_hash_table_insert (self->same_net, g_memdup2 (&pair, sizeof pair),
                           GINT_TO_POINTER (variable));
    }
  return variable;
}

static void
add_clash (int other, GrlRuleId rule, gpointer data)
{
  Clashing *clashing = data;
  GrlFormula *self = clashing->formula;
  int a = grl_graph_part_vertex (self->graph, clashing->part),
      b = grl_graph_part_vertex (self->graph, other);
  int literal = grl_formula_get_literal (self, other), excuse = GRL_FALSE;

  /* A pair of variables is met from both sides. */
  if (literal == GRL_FALSE
      || (self->spelt_out ? self->spelt_out[other] : literal != GRL_TRUE && other < clashing->part))
    return;
  if (self->graph->between_nets & GRL_RULE_BIT (rule))
    {
      if (a == b || (!self->closed && !grl_formula_holds (self, b)))
        return;
      excuse = grl_formula_same_net (self, a, b);
    }
  grl_sat_clause (self->sat, -grl_formula_selector (self, GRL_CAUSE_RULE, rule),
                  -self->literals[clashing->part], -literal, excuse);
}

/* Whether the model has the part, which it does, together with one that it clashes with. */
static gboolean
is_in_clash (GrlFormula *self, int part)
{
  int a = grl_graph_part_vertex (self->graph, part);

  for (const GrlClash *clash = grl_clash_cache_get (&self->clashes, part); clash->other != GRL_NONE;
       clash++)
    {
      int b = grl_graph_part_vertex (self->graph, clash->other);

      if (self->literals[clash->other] == 0 || self->spelt_out[clash->other]
          || !grl_sat_value (self->sat, self->literals[clash->other]))
        continue;
      if (!(self->graph->between_nets & GRL_RULE_BIT (clash->rule)))
        return TRUE;
      for (int bit = 0; bit < self->n_bits; bit++)
        if (grl_sat_value (self->sat, grl_formula_colour_bit (self, a, bit))
            != grl_sat_value (self->sat, grl_formula_colour_bit (self, b, bit)))
          return TRUE;
    }
  return FALSE;
}

/* Between access points a part has hundreds of clashes, and most parts are never tried. */
gboolean
grl_formula_spell_out_clashes (GrlFormula *self)
{
  const GrlGraph *graph = self->graph;
  g_autoptr (GArray) parts = grl_ints_new ();

  for (int i = 0; i < grl_ints_len (self->vertices); i++)
    for (int kind = 0; kind < graph->n_kinds; kind++)
      {
        int part = grl_graph_part (graph, grl_ints_at (self->vertices, i), kind);
        int literal = grl_formula_get_literal (self, part);

        if (ABS (literal) != GRL_TRUE && !self->spelt_out[part] && graph->rules_of_kind[kind] != 0
            && grl_sat_value (self->sat, literal) && is_in_clash (self, part))
          grl_ints_add (parts, part);
      }
  for (int i = 0; i < grl_ints_len (parts); i++)
    {
      Clashing clashing = { self, grl_ints_at (parts, i) };

      for (const GrlClash *clash = grl_clash_cache_get (&self->clashes, clashing.part);
           clash->other != GRL_NONE; clash++)
        add_clash (clash->other, clash->rule, &clashing);
      self->spelt_out[clashing.part] = TRUE;
    }
  return parts->len > 0;
}

static gboolean
add_rules (GrlFormula *self, const GrlBudget *budget)
{
  const GrlGraph *graph = self->graph;
  g_autoptr (GHashTable) tails = add_given (self);

  for (int i = 0; i < grl_ints_len (self->vertices); i++)
    {
      int vertex = grl_ints_at (self->vertices, i);

      if (grl_budget_is_spent (budget))
        return FALSE;
      for (GrlSide side = GRL_LOW; side <= GRL_HIGH && is_usable (self, vertex); side += 2)
        add_line_end (self, vertex, side, tails);
      for (int kind = 0; kind < graph->n_kinds && self->spelt_out == NULL; kind++)
        {
          Clashing clashing = { self, grl_graph_part (graph, vertex, kind) };

          if (ABS (grl_formula_get_literal (self, clashing.part)) != GRL_TRUE)
            grl_graph_foreach_clash (graph, grl_graph_unpack (graph, clashing.part), graph->rules,
                                     add_clash, &clashing);
        }
    }
  for (guint i = 0; i < graph->bans->len; i++)
    add_ban (self, &g_array_index (graph->bans, GrlBan, i));
  return TRUE;
}

gboolean
grl_formula_add_parts (GrlFormula *self, const GrlBudget *budget)
{
  g_autoptr (GArray) disputed = note_start (self);
  GrlSite site;

  if (self->closed)
    rule_out_bans (self);
  for (site.row = self->window.y0; site.row <= self->window.y1; site.row++)
    for (site.col = self->window.x0; site.col <= self->window.x1; site.col++)
      for (site.layer = 1; site.layer <= self->graph->n_layers; site.layer++)
        if (grl_graph_has_site (self->graph, site))
          declare_vertex (self, site, disputed);
  for (int i = 0; i < grl_ints_len (self->vertices); i++)
    {
      if (grl_budget_is_spent (budget))
        return FALSE;
      add_edges_at (self, grl_ints_at (self->vertices, i));
    }
  return add_rules (self, budget);
}
