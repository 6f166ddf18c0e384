/* From a claim to a conflict: which walls and rules it needs, and whose fault that is. */
#include "solve/space/claim.h"

#include "base/ints.h"
#include "model/tech/lef-rule.h"
#include "solve/space/points.h"

/* In steps of a flood: about a fifth of a second. */
#define MOST_EFFORT 2000000

typedef struct
{
  GrlClaim *claim;
  GrlTerrain *terrain;
  const GrlBudget *budget;
  gint64 last_effort;
  gboolean gave_up;
  GArray *walls; /* that are left, with those of one member in a row */
} Blaming;

static gboolean
still_holds (Blaming *self)
{
  g_autoptr (GrlFlood) flood = NULL;

  self->gave_up |= self->terrain->effort > self->last_effort || grl_budget_is_spent (self->budget);
  if (!self->gave_up)
    flood = grl_claim_try (self->claim, self->terrain);
  return flood != NULL;
}

/* Marks the walls that a wire or a via from `box` could come up against. */
static void
mark_walls_near (const GrlTerrain *terrain, int layer, GrlBox box, gboolean is_metal, guint8 *near)
{
  g_autoptr (GArray) found = grl_ints_new ();

  for (int other = MAX (layer - 1, 1); other <= MIN (layer + 1, terrain->top); other++)
    {
      GrlBox reach = other == layer ? box : GRL_BOX_EMPTY;

      for (guint i = 0; i < terrain->hops->len; i++)
        {
          const GrlHop *hop = grl_terrain_hop (terrain, i);
          int from = layer - hop->layer, to = other - hop->layer;

          if (MIN (from, to) >= 0 && MAX (from, to) <= 1)
            reach = grl_box_union (
                reach, grl_box_swept (grl_box_touched_from (box, is_metal ? hop->pads[from]
                                                                          : hop->links[from]),
                                      grl_box_union (hop->pads[to], hop->links[to])));
        }
      reach = grl_box_grow (reach, (1 + is_metal) * (terrain->levels[other].width / 2 + 2));
      for (int plane = GRL_METAL_PLANE (other) - (other > layer);
           plane <= GRL_METAL_PLANE (other) + (other < layer) && !grl_box_is_empty (reach); plane++)
        {
          grl_terrain_find_walls (terrain, plane, reach, found);
          for (int i = 0; i < grl_ints_len (found); i++)
            near[grl_ints_at (found, i)] = TRUE;
        }
    }
}

/* What the flood covers, as few boxes on each layer. */
static void
list_region (const GrlFlood *flood, GArray *region)
{
  for (int layer = 1; layer <= flood->terrain->top; layer++)
    {
      g_autoptr (GArray) boxes = grl_boxes_new ();

      for (int i = 0; i < (int) flood->patches->len; i++)
        if (grl_flood_patch (flood, i)->layer == layer && grl_flood_patch (flood, i)->room != 0)
          grl_boxes_add (boxes, grl_flood_patch (flood, i)->box);
      grl_points_merge (boxes);
      for (guint i = 0; i < boxes->len; i++)
        grl_shapes_add (region, grl_shape_on (GRL_METAL_PLANE (layer), grl_boxes_at (boxes, i),
                                              GRL_SHAPE_WIRE));
    }
}

/* The same for all walls of one net or one obstacle. Those that lie later are kept the longer. */
static int
member_of (const GrlTerrain *terrain, int wall)
{
  int n_nets = grl_problem_n_nets (terrain->problem);

  if (grl_terrain_net_of (terrain, wall) != GRL_NONE)
    return grl_terrain_net_of (terrain, wall);
  if (grl_terrain_wall (terrain, wall)->fixed != GRL_NONE)
    return n_nets + grl_terrain_wall (terrain, wall)->fixed;
  return n_nets + grl_problem_n_fixed (terrain->problem) + wall;
}

static int
compare_members (gconstpointer a, gconstpointer b, gpointer terrain)
{
  return member_of (terrain, *(const int *) a) - member_of (terrain, *(const int *) b);
}

/* Walls that the flood never came near change nothing. */
static void
keep_walls_near (Blaming *self, const GrlFlood *flood, const GArray *region)
{
  GrlTerrain *terrain = self->terrain;
  g_autofree guint8 *near = g_new0 (guint8, terrain->walls->len);

  for (int i = 0; i < (int) region->len; i++)
    mark_walls_near (terrain, GRL_PLANE_LAYER (grl_shapes_at (region, i)->plane),
                     grl_shapes_at (region, i)->box, FALSE, near);
  for (int i = 0; i < (int) flood->own->len; i++)
    if (grl_flood_piece (flood, grl_shapes_at (flood->own, i)->item)->reached)
      mark_walls_near (terrain, GRL_PLANE_LAYER (grl_shapes_at (flood->own, i)->plane),
                       grl_shapes_at (flood->own, i)->box, TRUE, near);
  for (guint i = 0; i < 2 * self->claim->gaps->len; i++)
    near[g_array_index (self->claim->gaps, GrlGap, i / 2).walls[i % 2]] = TRUE;
  g_array_set_size (self->walls, 0);
  for (int i = 0; i < terrain->first[GRL_N_PLANES]; i++)
    {
      terrain->absent[i] |=
          !near[i] || grl_ints_contain (self->claim->nets, grl_terrain_net_of (terrain, i));
      if (!terrain->absent[i])
        grl_ints_add (self->walls, i);
    }
  g_array_sort_with_data (self->walls, compare_members, terrain);
}

static gboolean
can_do_without (Blaming *self, const int *walls, int n_walls)
{
  g_autoptr (GArray) taken = grl_ints_new ();

  for (int i = 0; i < n_walls; i++)
    if (!self->terrain->absent[walls[i]])
      {
        self->terrain->absent[walls[i]] = TRUE;
        grl_ints_add (taken, walls[i]);
      }
  if (taken->len == 0 || still_holds (self))
    return TRUE;
  for (int i = 0; i < grl_ints_len (taken); i++)
    self->terrain->absent[grl_ints_at (taken, i)] = FALSE;
  return FALSE;
}

/* Many members at once, and then ever fewer. */
static void
drop_members (Blaming *self)
{
  const int *walls = grl_ints_data (self->walls);
  g_autoptr (GArray) firsts = grl_ints_new ();
  int n_members;

  for (int i = 0; i < grl_ints_len (self->walls); i++)
    if (i == 0 || member_of (self->terrain, walls[i]) != member_of (self->terrain, walls[i - 1]))
      grl_ints_add (firsts, i);
  n_members = grl_ints_len (firsts);
  grl_ints_add (firsts, grl_ints_len (self->walls));
  for (int size = 64; size > 0; size /= 8)
    for (int i = 0; i < n_members && (size == 1 || size < n_members / 4); i += size)
      can_do_without (self, walls + grl_ints_at (firsts, i),
                      grl_ints_at (firsts, MIN (i + size, n_members)) - grl_ints_at (firsts, i));
}

/* Whether a cut's gaps, as last measured, take and need what `before` says. */
static gboolean
gaps_are_as (const GArray *gaps, const GArray *before)
{
  for (guint i = 0; i < gaps->len; i++)
    if (g_array_index (gaps, GrlGap, i).needed != g_array_index (before, GrlGap, i).needed
        || g_array_index (gaps, GrlGap, i).capacity != g_array_index (before, GrlGap, i).capacity)
      return FALSE;
  return TRUE;
}

/* A cut's gaps are both its evidence and what the user is told to widen. So a rule stays if they
 * would measure otherwise without it. */
static void
drop_rules (Blaming *self)
{
  g_autoptr (GArray) gaps = g_array_copy (self->claim->gaps);
  GrlRuleId id;

  for (GrlRuleMask rest = self->terrain->rules; grl_rules_take (&rest, &id);)
    {
      GrlRuleMask before = self->terrain->rules;

      grl_terrain_set_rules (self->terrain, before & ~GRL_RULE_BIT (id));
      if (!still_holds (self) || !gaps_are_as (self->claim->gaps, gaps))
        grl_terrain_set_rules (self->terrain, before);
    }
}

/* A pin's shape is to blame if its own cell shuts it in. */
static GrlConflictClass
classify_pocket (Blaming *self, const GrlPiece *start)
{
  const GrlProblem *problem = self->terrain->problem;
  int cell = start->pin == GRL_NONE ? GRL_NONE : grl_problem_pin (problem, start->pin)->cell;
  g_autoptr (GArray) others = grl_ints_new ();

  for (int i = 0; i < self->terrain->first[GRL_N_PLANES]; i++)
    if (cell == GRL_NONE || grl_shapes_at (self->terrain->shapes, i)->item != cell)
      grl_ints_add (others, i);
  return start->pin != GRL_NONE
                 && can_do_without (self, grl_ints_data (others), grl_ints_len (others))
             ? GRL_CONFLICT_PIN_SHAPE
             : GRL_CONFLICT_OBSTACLE;
}

static void
add_gap (GrlProof *proof, const GrlTerrain *terrain, GArray *walls, GrlGap gap)
{
  for (int side = 0; side < 2; side++)
    {
      int place = 0;

      while (place < grl_ints_len (walls) && grl_ints_at (walls, place) != gap.walls[side])
        place++;
      if (place == grl_ints_len (walls))
        {
          g_assert (grl_terrain_is_edge (terrain, gap.walls[side]));
          grl_ints_add (walls, gap.walls[side]);
        }
      gap.walls[side] = place;
    }
  g_array_append_val (proof->gaps, gap);
}

static void
describe_pocket (Blaming *self, const GrlFlood *flood, gboolean with_exit, GrlProof *proof)
{
  const GrlPiece *start = grl_flood_piece (flood, grl_ints_at (self->claim->starts, 0));
  int goal = grl_flood_find_goal (flood, start->net);
  g_autoptr (GArray) sides = g_array_copy (self->walls);
  GrlRuleMask needed = self->terrain->rules;
  GrlGap exit;

  proof->pin = start->pin;
  proof->fixed = start->pin == GRL_NONE ? start->fixed : GRL_NONE;
  if (goal != GRL_OUTSIDE)
    {
      proof->goal_pin = grl_flood_piece (flood, goal)->pin;
      proof->goal_fixed =
          proof->goal_pin == GRL_NONE ? grl_flood_piece (flood, goal)->fixed : GRL_NONE;
    }
  for (int i = self->terrain->first[GRL_N_PLANES]; i < (int) self->terrain->walls->len; i++)
    grl_ints_add (sides, i);

  /* A wire that is to pass must keep all rules, and not only those that the proof needs. */
  grl_terrain_set_rules (self->terrain, ~(GrlRuleMask) 0);
  if (with_exit && grl_pocket_find_exit (self->claim, self->terrain, sides, &exit))
    add_gap (proof, self->terrain, self->walls, exit);
  grl_terrain_set_rules (self->terrain, needed);
}

static void
name_members (const Blaming *self, GrlConflict *conflict)
{
  const GrlTerrain *terrain = self->terrain;
  GrlProof *proof = conflict->proof;

  g_array_append_vals (proof->nets, self->claim->nets->data, self->claim->nets->len);
  g_array_append_vals (conflict->nets, proof->nets->data, proof->nets->len);
  for (int i = 0; i < grl_ints_len (self->walls); i++)
    {
      int index = grl_ints_at (self->walls, i);
      const GrlWall *wall = grl_terrain_wall (terrain, index);

      g_array_append_vals (proof->walls, wall, 1);
      if (grl_terrain_net_of (terrain, index) != GRL_NONE)
        grl_ints_add (conflict->nets, grl_terrain_net_of (terrain, index));
      else if (wall->fixed != GRL_NONE)
        grl_ints_add (conflict->obstacles, wall->fixed);
    }
  grl_ints_make_set (conflict->nets);
  grl_ints_make_set (conflict->obstacles);
  if (proof->pin != GRL_NONE)
    grl_ints_add (conflict->pins, proof->pin);
  conflict->rules = terrain->rules;
}

/* Floods afresh, and forgets the walls that take no part. */
static GrlFlood *
settle (Blaming *self, GArray *region)
{
  GrlFlood *flood = grl_claim_try (self->claim, self->terrain);

  g_assert (flood != NULL);
  list_region (flood, g_array_set_size (region, 0));
  keep_walls_near (self, flood, region);
  return flood;
}

GrlConflict *
grl_claim_blame (GrlClaim *claim, GrlTerrain *terrain, gboolean thin_out, const GrlBudget *budget)
{
  g_autoptr (GArray) walls = grl_ints_new ();
  Blaming self = { claim, terrain, NULL, G_MAXINT64, FALSE, walls };
  GrlConflict *conflict = grl_conflict_new (GRL_CONFLICT_CONGESTION);
  GrlProof *proof = conflict->proof = grl_proof_new (claim->kind);
  g_autoptr (GrlFlood) flood = NULL;

  if (claim->kind == GRL_PROOF_POCKET)
    {
      g_autoptr (GrlFlood) dry = grl_flood_new (terrain, claim->nets, NULL);

      conflict->class =
          classify_pocket (&self, grl_flood_piece (dry, grl_ints_at (claim->starts, 0)));
    }
  flood = settle (&self, proof->region);
  if (thin_out)
    {
      self.budget = budget;
      self.last_effort = terrain->effort + MOST_EFFORT;
      drop_members (&self);
      drop_rules (&self);
      grl_flood_free (flood);
      flood = settle (&self, proof->region);
    }
  conflict->holds = terrain->holds;
  conflict->minimal = thin_out && !self.gave_up;
  proof->bottom = terrain->bottom;
  proof->top = terrain->top;
  if (claim->kind == GRL_PROOF_POCKET)
    describe_pocket (&self, flood, conflict->minimal, proof);
  for (guint i = 0; i < claim->gaps->len; i++)
    add_gap (proof, terrain, walls, g_array_index (claim->gaps, GrlGap, i));
  name_members (&self, conflict);
  return conflict;
}
