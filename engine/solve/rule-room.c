#include "solve/rule-room.h"

#include "base/ints.h"

/* In a larger clip this would take longer than the cut. */
#define MOST_VERTICES 20000

typedef struct
{
  const GrlGraph *graph;
  const guint8 *passable;
  guint8 *is_banned; /* by part, to every net */
  guint8 *is_given;  /* by vertex: a terminal is there */
  GrlRuleRoom room;
} Survey;

static void
add_other (int other, GrlRuleId rule, gpointer parts)
{
  grl_ints_add (parts, other);
}

static GArray *
list_clashes (const GrlGraph *graph, int part, GrlRuleMask rules)
{
  GArray *parts = grl_ints_new ();

  grl_graph_foreach_clash (graph, grl_graph_unpack (graph, part), graph->rules & rules, add_other,
                           parts);
  return parts;
}

/* Metal on fixed metal, or at an open end, may run on without a line end. */
static gboolean
needs_line_end (const Survey *self, int vertex, GrlSide side)
{
  return !self->is_given[vertex]
         && !grl_grid_is_open_end (self->graph->grid, grl_graph_site (self->graph, vertex), side);
}

static gboolean
can_end (const Survey *self, int vertex, GrlSide side)
{
  return !needs_line_end (self, vertex, side)
         || !self->is_banned[grl_graph_line_end (self->graph, vertex, side)];
}

/* A run lies between the first site of its stretch at which one may start and the last at which one
 * may end. If even that is too short, so is every run. */
static void
trim_stretch (Survey *self, const GArray *stretch)
{
  int low = 0, high = grl_ints_len (stretch) - 1;
  gboolean has_given = FALSE;

  for (int i = 0; i < grl_ints_len (stretch); i++)
    has_given |= self->is_given[grl_ints_at (stretch, i)];
  while (low <= high && !can_end (self, grl_ints_at (stretch, low), GRL_LOW))
    low++;
  while (low <= high && !can_end (self, grl_ints_at (stretch, high), GRL_HIGH))
    high--;
  if (low <= high && !has_given && grl_problem_n_waivers (self->graph->problem) == 0
      && needs_line_end (self, grl_ints_at (stretch, low), GRL_LOW)
      && needs_line_end (self, grl_ints_at (stretch, high), GRL_HIGH))
    {
      g_autoptr (GArray) too_near = list_clashes (
          self->graph, grl_graph_line_end (self->graph, grl_ints_at (stretch, low), GRL_LOW),
          GRL_RULE_BIT (GRL_RULE_MAR));

      if (grl_ints_contain (
              too_near, grl_graph_line_end (self->graph, grl_ints_at (stretch, high), GRL_HIGH)))
        high = low - 1;
    }
  for (int i = 0; i < grl_ints_len (stretch); i++)
    self->room.is_dead[grl_ints_at (stretch, i)] =
        (i < low || i > high) && !self->is_given[grl_ints_at (stretch, i)];
}

static gboolean
step_in_stretch (const Survey *self, GrlSite *site, GrlSide side)
{
  return grl_graph_step (self->graph, site, FALSE, side)
         && self->passable[grl_graph_vertex (self->graph, *site)];
}

/* A stretch is a track between obstacles. On a two-way layer a jog can spare a run its line end. */
static void
find_dead_sites (Survey *self)
{
  const GrlGraph *graph = self->graph;
  g_autoptr (GArray) stretch = grl_ints_new ();

  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    {
      GrlSite site = grl_graph_site (graph, vertex), before = site;

      if (!self->passable[vertex] || !grl_grid_is_usable (graph->grid, site)
          || graph->grid->layers[site.layer].two_way || step_in_stretch (self, &before, GRL_LOW))
        continue;
      g_array_set_size (stretch, 0);
      do
        grl_ints_add (stretch, grl_graph_vertex (graph, site));
      while (step_in_stretch (self, &site, GRL_HIGH));
      trim_stretch (self, stretch);
    }
}

static gboolean
is_possible_via (const Survey *self, int part)
{
  int foot = grl_graph_part_vertex (self->graph, part), top = grl_graph_far_end (self->graph, part);

  return top != GRL_NONE && !self->is_banned[part] && self->passable[foot] && self->passable[top]
         && !self->room.is_dead[foot] && !self->room.is_dead[top];
}

/* Each member clashes with all before it. */
static void
gather_group (Survey *self, int first)
{
  const GrlGraph *graph = self->graph;
  g_autoptr (GArray) candidates = list_clashes (graph, first, ~(GrlRuleMask) 0);
  int foot = grl_graph_part_vertex (graph, first);

  self->room.groups[foot] = self->room.n_groups++;
  grl_ints_make_set (candidates);
  while (candidates->len > 0)
    {
      int part = grl_ints_at (candidates, 0), vertex = grl_graph_part_vertex (graph, part);
      g_autoptr (GArray) clashes = NULL;

      g_array_remove_index (candidates, 0);
      if (grl_graph_part_kind (graph, part) != GRL_PART_VIA || self->room.groups[vertex] != GRL_NONE
          || (vertex - foot) % graph->n_layers != 0 || !is_possible_via (self, part))
        continue;
      self->room.groups[vertex] = self->room.groups[foot];
      clashes = list_clashes (graph, part, ~(GrlRuleMask) 0);
      for (guint i = candidates->len; i-- > 0;)
        if (!grl_ints_contain (clashes, grl_ints_at (candidates, (int) i)))
          g_array_remove_index (candidates, i);
    }
}

static void
note_contents (Survey *self)
{
  const GrlGraph *graph = self->graph;

  for (guint i = 0; i < graph->bans->len; i++)
    if (g_array_index (graph->bans, GrlBan, i).except_net == GRL_NONE)
      self->is_banned[g_array_index (graph->bans, GrlBan, i).part] = TRUE;
  for (int net = 0; net < graph->n_nets; net++)
    for (guint i = 0; i < graph->nets[net].terminals->len; i++)
      for (int k = 0; k < grl_ints_len (grl_graph_terminal (&graph->nets[net], i)->vertices); k++)
        self->is_given[grl_ints_at (grl_graph_terminal (&graph->nets[net], i)->vertices, k)] = TRUE;
}

gboolean
grl_rule_room_is_for (const GrlGraph *graph)
{
  return graph->grid->tech == NULL && graph->n_kinds == GRL_PART_VIA + 1
         && graph->n_vertices <= MOST_VERTICES;
}

GrlRuleRoom
grl_rule_room_of (const GrlGraph *graph, const guint8 *passable)
{
  g_autofree guint8 *is_banned = NULL;
  g_autofree guint8 *is_given = NULL;
  Survey self = { graph, passable };

  if (!grl_rule_room_is_for (graph))
    return self.room;
  is_banned = self.is_banned = g_new0 (guint8, (gsize) graph->n_vertices * graph->n_kinds);
  is_given = self.is_given = g_new0 (guint8, graph->n_vertices);
  self.room = (GrlRuleRoom){ g_new0 (guint8, graph->n_vertices), g_new (int, graph->n_vertices) };
  note_contents (&self);
  find_dead_sites (&self);
  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    self.room.groups[vertex] = GRL_NONE;
  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    if (self.room.groups[vertex] == GRL_NONE
        && is_possible_via (&self, grl_graph_part (graph, vertex, GRL_PART_VIA)))
      gather_group (&self, grl_graph_part (graph, vertex, GRL_PART_VIA));
  return self.room;
}

void
grl_rule_room_clear (GrlRuleRoom *self)
{
  g_clear_pointer (&self->is_dead, g_free);
  g_clear_pointer (&self->groups, g_free);
}
