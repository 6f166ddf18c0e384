#include "solve/live/follow.h"

#include "base/geometry.h"
#include "base/ints.h"
#include "check/lef/change.h"
#include "model/regrid.h"
#include "model/tech/old-wiring.h"
#include "model/tech/real.h"
#include "model/tech/vias.h"
#include "solve/decide.h"
#include "solve/exact/exact.h"
#include "solve/live/excerpt.h"
#include "solve/live/net-metal.h"
#include "solve/live/vicinity.h"
#include "solve/reuse.h"
#include "solve/rounds.h"

enum
{
  MOST_PASSES = 6,
  ROOM_AT_RIM = 2, /* tracks between a violation and the edge of an excerpt that is to cure it */
  MOST_WIDENINGS = 3,
  MOST_NETS_TO_ASK = 4, /* of several spots at once */
  MOST_SITES_IF_SMALL = 100000,
  MOST_AREAS_IF_SMALL = 30 /* a window is also small beside an area that is this part of it */
};

typedef enum
{
  REROUTE_HURT, /* an excerpt in which only the nets with a violation are free */
  REROUTE_ALL,
  ASK_HURT, /* those nets alone, among the fixed metal nearby */
  ASK_ALL   /* with the nets that have pins or ports there */
} Move;

/* To ask about nets alone takes tables as large as the window's grid. */
typedef enum
{
  IF_SMALL = 1,
  IF_LARGE = 2,
  ANY_SIZE = IF_SMALL | IF_LARGE
} Sizes;

/* What is tried at a spot, cheapest first. */
static const struct
{
  Move move;
  int radius; /* in tracks */
  int n_stages;
  Sizes sizes;
} ladder[] = {
  { REROUTE_HURT, 3, 1, ANY_SIZE }, { ASK_HURT, 3, 4, IF_SMALL }, { REROUTE_ALL, 4, 1, ANY_SIZE },
  { REROUTE_ALL, 8, 2, ANY_SIZE },  { ASK_HURT, 3, 4, IF_LARGE }, { ASK_ALL, 3, 5, ANY_SIZE },
  { REROUTE_ALL, 14, 4, ANY_SIZE },
};

/* A violation, or the gap in a net. */
typedef struct
{
  GrlBox box;
  int nets[2]; /* or GRL_NONE */
  gboolean is_cured;
} Spot;

typedef struct
{
  const GrlSolveOptions *options;
  const GrlBudget *budget;
  GrlProblem *problem; /* with the sites that the routing needs */
  GrlRouting *routing;
  const char *method;
  const char *site_method; /* that brought further sites, if it is worth telling; or NULL */
  GArray *spots;
  Spot worst;     /* of the spots in hand, where the last search failed most */
  GArray *causes; /* once it is refuted */
} Follower;

static gboolean
has_more_vias (const GrlGrid *grid, const GrlGrid *other)
{
  for (int layer = 1; layer <= grid->n_layers; layer++)
    if (grid->layers[layer].n_via_shapes > other->layers[layer].n_via_shapes)
      return TRUE;
  return FALSE;
}

/* The problem with the sites and vias of a routing on another grid of the same window, or NULL. */
static GrlProblem *
with_sites_of (const GrlProblem *problem, const GrlRouting *routing, const GrlProblem *other)
{
  g_autoptr (GrlProblem) finer = grl_problem_copy (problem);
  g_autoptr (GrlLines) lines = grl_lines_new (problem->grid);
  g_autoptr (GrlGrid) richer = NULL;

  grl_lines_add_routing (lines, routing, other->grid);
  if (lines->n_added > 0 && !grl_problem_add_lines (finer, lines, NULL))
    return NULL;
  if (has_more_vias (other->grid, finer->grid))
    richer = grl_grid_with_spare_vias (finer->grid);
  if (richer != NULL)
    grl_problem_move_to_grid (finer, richer);
  if (finer->grid == problem->grid)
    return grl_problem_ref (problem);
  if (other->notes != NULL && problem->notes != NULL
      && g_str_has_prefix (other->notes, problem->notes))
    finer->notes = grl_problem_keep (finer, other->notes);
  return g_steal_pointer (&finer);
}

static void
take_routing (Follower *self, GrlRouting *routing)
{
  grl_routing_unref (self->routing);
  self->routing = routing;
}

/* Takes over the problem, which may be NULL, and has the routing's sites. Returns whether that
 * changed the grid. */
static gboolean
move_to (Follower *self, GrlProblem *problem)
{
  g_autoptr (GrlProblem) other = problem;

  if (problem == NULL || problem->grid == self->problem->grid)
    return FALSE;
  take_routing (self, grl_routing_carry (self->routing, self->problem->grid, problem->grid));
  other = self->problem;
  self->problem = problem;
  return TRUE;
}

static int
track_pitch (const Follower *self)
{
  const GrlGrid *grid = self->problem->grid;

  return grid->layers[grl_grid_first_routed_layer (grid)].pitch;
}

static Spot *
spot_at (const Follower *self, guint i)
{
  return &g_array_index (self->spots, Spot, i);
}

/* FALSE if something is wrong that has no place. */
static gboolean
list_spots (Follower *self, const GArray *violations)
{
  g_array_set_size (self->spots, 0);
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlViolation *violation = &g_array_index (violations, GrlViolation, i);
      Spot spot = { violation->box, { violation->a.net, violation->b.net } };

      if (violation->kind == GRL_VIOLATION_OPEN)
        {
          g_auto (GrlNetMetal) metal =
              grl_net_metal_of (self->problem, self->routing, violation->a.net);

          spot.box = grl_net_metal_find_gap (&metal);
        }
      if (violation->kind == GRL_VIOLATION_OFF_GRID || grl_box_is_empty (spot.box))
        return FALSE;
      g_array_append_val (self->spots, spot);
    }
  return TRUE;
}

/* The area around a spot, which cuts through no other if it can help it; and the nets of all the
 * spots in it. */
static GrlBox
surround (const Follower *self, const Spot *spot, int radius, gboolean widens, GArray *nets)
{
  GrlBox area = grl_box_grow (spot->box, radius * track_pitch (self));

  g_array_append_vals (nets, spot->nets, 2);
  for (int i = 0; widens && i < MOST_WIDENINGS; i++)
    {
      GrlBox before = area;

      for (guint k = 0; k < self->spots->len; k++)
        if (!spot_at (self, k)->is_cured && grl_box_touches (before, spot_at (self, k)->box))
          {
            area = grl_box_union (
                area, grl_box_grow (spot_at (self, k)->box, ROOM_AT_RIM * track_pitch (self)));
            g_array_append_vals (nets, spot_at (self, k)->nets, 2);
          }
    }
  grl_ints_make_set (nets);
  if (grl_ints_at (nets, 0) == GRL_NONE)
    g_array_remove_index (nets, 0);
  return area;
}

static int
limit_stages (const Follower *self, int n_stages)
{
  return self->options->n_stages > 0 ? MIN (n_stages, self->options->n_stages) : n_stages;
}

static void
mark_cured (Follower *self, GrlBox area, const GArray *nets)
{
  for (guint i = 0; i < self->spots->len; i++)
    {
      Spot *spot = spot_at (self, i);

      spot->is_cured |=
          grl_box_covers (area, spot->box)
          && (grl_ints_contain (nets, spot->nets[0]) || grl_ints_contain (nets, spot->nets[1]));
    }
}

/* An excerpt may hold many spots, of which most are easily cured. Takes for the worst the part of
 * one that is nearest to where its net had most trouble. */
static void
find_worst (Follower *self, const GrlExcerpt *excerpt, GrlRouter *router)
{
  g_autoptr (GArray) troubles = grl_router_list_trouble (router);
  gint64 least = G_MAXINT64;

  for (guint i = 0; i < troubles->len && least == G_MAXINT64; i++)
    {
      const GrlTrouble *trouble = &g_array_index (troubles, GrlTrouble, i);
      GrlRun site = grl_run_between (trouble->part.site, trouble->part.site);
      GrlBox place = grl_grid_run_box (excerpt->problem->grid, site);
      int net = grl_ints_at (excerpt->nets, trouble->net);

      for (guint k = 0; k < self->spots->len; k++)
        {
          const Spot *spot = spot_at (self, k);
          gint64 distance = grl_box_distance_squared (spot->box, place);

          if (spot->is_cured || (spot->nets[0] != net && spot->nets[1] != net) || distance >= least)
            continue;
          least = distance;
          self->worst = *spot;
          self->worst.box = grl_box_intersection (
              spot->box, grl_box_grow (place, grl_box_manhattan_gap (spot->box, place)
                                                  + ROOM_AT_RIM * track_pitch (self)));
        }
    }
}

static gboolean
reroute (Follower *self, GrlBox area, const GArray *nets, gboolean frees_all, int n_stages)
{
  g_autoptr (GrlExcerpt) excerpt =
      grl_excerpt_new (self->problem, self->routing, area, nets, frees_all);
  g_autoptr (GrlDecision) decision = NULL;
  g_autoptr (GrlRouting) routing = NULL;

  if (excerpt != NULL)
    decision = grl_decision_new_within (excerpt->problem, GRL_QUESTION_WHOLE, excerpt->start,
                                        self->budget);
  if (decision == NULL)
    return FALSE;
  decision->is_brisk = !frees_all;
  decision->proves_first = TRUE;
  if (grl_decision_pursue (decision, n_stages, self->budget) != GRL_SAT)
    {
      find_worst (self, excerpt, decision->router);
      return FALSE;
    }
  if (grl_options_want_tidy (self->options))
    grl_router_tidy (decision->router, FALSE, self->budget);
  routing = grl_decision_get_routing (decision);
  take_routing (
      self, grl_excerpt_put_back (excerpt, routing, excerpt->problem->grid, self->problem->grid));
  mark_cured (self, area, nets);
  self->method = g_str_equal (decision->method, "reuse") ? "search" : decision->method;
  return TRUE;
}

/* If the nets need further sites even alone, the window gains them. Returns whether it did. */
static gboolean
ask_alone (Follower *self, GrlBox area, const GArray *nets, GrlReach reach, int n_stages)
{
  g_auto (GrlVicinity) vicinity = grl_vicinity_of (self->problem, area, nets, reach);
  g_autoptr (GrlAnswer) start = grl_answer_new (self->problem);
  g_autoptr (GrlAnswer) answer = NULL;
  GrlSolveOptions options = *self->options;
  g_autoptr (GArray) zones = grl_boxes_new ();

  if (options.new_sites != GRL_NEW_SITES_ALL)
    return FALSE;
  start->routing = grl_vicinity_take_routing (&vicinity, self->routing);
  options.previous = start;
  options.detail = GRL_DETAIL_VERDICT;
  options.n_stages = n_stages;
  options.tidies = FALSE;
  options.is_brisk = TRUE;
  answer = grl_solve_in_rounds (vicinity.problem, &options, zones, self->budget);
  if (answer->verdict == GRL_VERDICT_UNROUTABLE
      && grl_vicinity_bares_an_edge (&vicinity, self->problem, zones))
    return reach != GRL_REACH_ALL_METAL
           && ask_alone (self, area, nets, GRL_REACH_ALL_METAL, n_stages);
  if (answer->verdict == GRL_VERDICT_UNROUTABLE)
    self->causes = g_array_ref (vicinity.causes);
  if (answer->routing == NULL || answer->problem->grid == self->problem->grid)
    return FALSE;
  if (!move_to (self, with_sites_of (self->problem, answer->routing, answer->problem)))
    return FALSE;
  if (g_str_equal (answer->method, GRL_METHOD_OFF_TRACK)
      || g_str_equal (answer->method, GRL_METHOD_LINE_ENDS))
    self->site_method = answer->method;
  return TRUE;
}

/* Which kind of window this is for the spots around one, and whether those have few nets. */
static Sizes
size_up (const Follower *self, const Spot *spot, gboolean *has_few_nets)
{
  const GrlGrid *grid = self->problem->grid;
  g_autoptr (GArray) nets = grl_ints_new ();
  GrlBox area = surround (self, spot, ladder[0].radius, TRUE, nets);

  *has_few_nets = nets->len <= MOST_NETS_TO_ASK;
  return grid->n_layers * grid->n_rows * grid->n_cols <= MOST_SITES_IF_SMALL
                 || grl_box_area (grl_grid_area (grid)) / MOST_AREAS_IF_SMALL <= grl_box_area (area)
             ? IF_SMALL
             : IF_LARGE;
}

static gboolean
cure (Follower *self, const Spot *spot, guint first_rung)
{
  gboolean has_few_nets;
  Sizes size = size_up (self, spot, &has_few_nets);

  self->worst = *spot;
  for (guint i = first_rung; i < G_N_ELEMENTS (ladder) && self->causes == NULL; i++)
    {
      Move move = ladder[i].move;
      gboolean asks = move == ASK_HURT || move == ASK_ALL;
      g_autoptr (GArray) nets = grl_ints_new ();
      GrlBox area = surround (self, asks ? &self->worst : spot, ladder[i].radius,
                              !asks || (move == ASK_ALL && has_few_nets), nets);
      int n_stages = limit_stages (self, ladder[i].n_stages);
      gboolean done;

      if (grl_budget_is_spent (self->budget))
        return FALSE;
      if (!(ladder[i].sizes & size))
        continue;
      done =
          asks ? ask_alone (self, area, nets,
                            move == ASK_ALL ? GRL_REACH_NEAR_NETS : GRL_REACH_GIVEN_NETS, n_stages)
                     && reroute (self, area, nets, move == ASK_ALL, 1)
               : reroute (self, area, nets, move == REROUTE_ALL, n_stages);
      if (done)
        return TRUE;
    }
  return FALSE;
}

/* A spot that comes back is given a higher rung each time. */
static gboolean
cure_all (Follower *self, const GrlAnswer *last)
{
  g_autoptr (GArray) violations = grl_check_change (
      last != NULL && last->is_checked ? &(GrlChecked){ last->problem, last->routing } : NULL,
      self->problem, self->routing);

  for (int pass = 0; violations->len > 0; pass++)
    {
      g_autoptr (GrlProblem) problem = grl_problem_ref (self->problem);
      g_autoptr (GrlRouting) routing = grl_routing_ref (self->routing);
      g_autoptr (GArray) known = g_steal_pointer (&violations);

      if (pass == MOST_PASSES || !list_spots (self, known))
        return FALSE;
      for (guint i = 0; i < self->spots->len; i++)
        if (!spot_at (self, i)->is_cured && !cure (self, spot_at (self, i), MAX (pass - 1, 0)))
          return FALSE;
      violations =
          grl_check_change (&(GrlChecked){ problem, routing, known }, self->problem, self->routing);
    }
  return TRUE;
}

static gboolean
is_same_window (const GrlGrid *a, const GrlGrid *b)
{
  return a->tech == b->tech && a->n_layers == b->n_layers
         && grl_box_equal (grl_grid_area (a), grl_grid_area (b));
}

static gboolean
set_out (Follower *self, const GrlProblem *problem, const GrlAnswer *last)
{
  g_autoptr (GrlRouting) all = NULL;

  if (last == NULL || last->problem->grid == problem->grid)
    self->problem = grl_problem_ref (problem);
  else
    self->problem = grl_reuse_on_sites_of (problem, last);
  if (self->problem == NULL && last != NULL && is_same_window (last->problem->grid, problem->grid))
    self->problem = with_sites_of (problem, last->routing, last->problem);
  if (self->problem == NULL)
    return FALSE;
  all = last != NULL ? grl_reuse_routing (last, self->problem)
                     : grl_problem_recall_old_wiring (problem);
  if (all != NULL)
    self->routing = grl_routing_of_live_nets (all, problem);
  return all != NULL;
}

GrlFollowing
grl_follow (const GrlProblem *problem, const GrlSolveOptions *options, const GrlBudget *budget)
{
  const GrlAnswer *last = grl_reuse_last_routable (options->previous);
  g_autoptr (GArray) spots = g_array_new (FALSE, FALSE, sizeof (Spot));
  GrlBudget quiet = grl_budget_share (budget, 0);
  Follower self = { options, &quiet, .method = "reuse", .spots = spots };
  GrlFollowing found = { 0 };

  /* Starting a thread takes longer than most of this work. */
  quiet.progress = NULL;
  quiet.jobs = 1;
  if (set_out (&self, problem, last) && cure_all (&self, last))
    {
      /* Sites that the routing needs no more are dropped, or a long session would pile them up. The
       * checker's verdict must not depend on them. */
      if (self.problem->grid != problem->grid && !g_str_equal (self.method, "reuse")
          && !grl_check_depends_on_sites (problem))
        move_to (&self, with_sites_of (problem, self.routing, self.problem));
      found.routed = grl_answer_new (self.problem);
      found.routed->verdict = GRL_VERDICT_ROUTABLE;
      found.routed->method = self.site_method != NULL && self.problem->grid != problem->grid
                                 ? self.site_method
                                 : self.method;
      found.routed->routing = grl_routing_ref (self.routing);
      found.routed->cost = grl_routing_cost (self.routing, self.problem);
    }
  found.causes = self.causes;
  g_clear_pointer (&self.routing, grl_routing_unref);
  g_clear_pointer (&self.problem, grl_problem_unref);
  return found;
}

void
grl_following_clear (GrlFollowing *self)
{
  g_clear_pointer (&self->routed, grl_answer_unref);
  g_clear_pointer (&self->causes, g_array_unref);
}
