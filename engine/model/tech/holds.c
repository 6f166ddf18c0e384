#include "model/tech/holds.h"

#include "base/ints.h"
#include "model/sentence.h"
#include "model/tech/proof-words.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_NAMED = 5
};

static char *
piece_phrase (const GrlProblem *problem, int pin, int fixed)
{
  g_autofree char *name = pin != GRL_NONE ? grl_pin_phrase (problem, pin) : NULL;

  return name != NULL ? g_strdup_printf (_ ("pin %s"), name)
                      : grl_fixed_name_real (problem, fixed, GRL_BOX_EMPTY);
}

static void
say_pocket (GString *text, const GrlConflict *conflict, const GrlProblem *problem,
            const char *layers)
{
  const GrlProof *proof = conflict->proof;
  g_autofree char *start = piece_phrase (problem, proof->pin, proof->fixed);
  g_autofree char *goal = proof->goal_pin == GRL_NONE && proof->goal_fixed == GRL_NONE
                              ? g_strdup (_ ("the rest of its net"))
                              : piece_phrase (problem, proof->goal_pin, proof->goal_fixed);

  if (conflict->holds == GRL_HOLDS_ANY_ROUTER && problem->grid->tech->router.top == 0)
    g_string_append_printf (text, _ ("No router can join %s to %s, on any layer."), start, goal);
  else if (conflict->holds == GRL_HOLDS_ANY_ROUTER)
    g_string_append_printf (text, _ ("No router can join %s to %s on %s."), start, goal, layers);
  else
    g_string_append_printf (text,
                            _ ("Not on these tracks, nor between them: within this window, no wire "
                               "on %s joins %s to %s, with any of the files’ vias."),
                            layers, start, goal);
}

static void
say_cut (GString *text, const GrlConflict *conflict, const GrlProblem *problem, const char *layers)
{
  const GrlProof *proof = conflict->proof;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *nets = NULL;

  for (int i = 0; i < grl_ints_len (proof->nets); i++)
    g_ptr_array_add (names,
                     (gpointer) grl_problem_net (problem, grl_ints_at (proof->nets, i))->name);
  nets = grl_text_list (names, MAX_NAMED);
  if (conflict->holds == GRL_HOLDS_ANY_ROUTER && problem->grid->tech->router.top == 0)
    g_string_append_printf (text, _ ("No router can complete all of %s, on any layer."), nets);
  else if (conflict->holds == GRL_HOLDS_ANY_ROUTER)
    g_string_append_printf (text, _ ("No router can complete all of %s on %s."), nets, layers);
  else
    g_string_append_printf (text,
                            _ ("Not on these tracks, nor between them: within this window, %s "
                               "cannot all be completed on %s, with any of the files’ vias."),
                            nets, layers);
  g_string_append_printf (
      g_string_append_c (text, ' '),
      g_dngettext (GETTEXT_PACKAGE, "%u nets must pass through %u gap, with room for %d.",
                   "%u nets must pass through %u gaps, with room for %d.", proof->gaps->len),
      proof->nets->len, proof->gaps->len, grl_proof_capacity (proof));
}

static void
say_walls (GString *text, const GrlProof *proof, const GrlProblem *problem)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *list = NULL;

  for (int i = 0; i < (int) proof->walls->len; i++)
    {
      const GrlWall *wall = grl_proof_wall (proof, i);
      char *name;

      if (wall->pin != GRL_NONE)
        name = piece_phrase (problem, wall->pin, GRL_NONE);
      else if (wall->fixed != GRL_NONE || grl_box_breadth (wall->box) > 0)
        name = grl_wall_name (wall, problem, GRL_BOX_EMPTY);
      else
        continue;
      if (g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
        g_free (name);
      else
        g_ptr_array_add (names, name);
    }
  list = grl_text_list (names, MAX_NAMED);
  if (names->len > 0)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("In the way: %s."), list);
}

/* Of the gaps, the one that lacks the least. */
static void
say_narrowest (GString *text, const GrlProof *proof, const GrlProblem *problem)
{
  const GrlTech *tech = problem->grid->tech;
  const GrlGap *gap = grl_proof_nearest_miss (proof);
  g_autofree char *place = grl_box_to_microns (gap->box, tech);
  g_autofree char *user = grl_gap_user_phrase (gap, tech);

  g_string_append_printf (g_string_append_c (text, ' '),
                          _ ("The gap on %s at %s is %s µm wide, and for %s it would have to be %s "
                             "µm."),
                          grl_tech_plane_name (tech, gap->plane), place,
                          grl_tech_length (tech, gap->width).text, user,
                          grl_tech_length (tech, gap->needed).text);
}

static void
say_rules (GString *text, const GrlConflict *conflict, const GrlProblem *problem)
{
  g_autoptr (GPtrArray) phrases = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *list = NULL;

  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (conflict->rules & GRL_RULE_BIT (id))
      g_ptr_array_add (phrases, grl_rule_phrase (problem, id));
  list = grl_text_list (phrases, GRL_N_RULES);
  if (phrases->len > 0)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("This follows from %s."), list);
}

char *
grl_proof_sentence (const GrlConflict *conflict, const GrlProblem *problem)
{
  const GrlProof *proof = conflict->proof;
  GString *text = g_string_new (NULL);
  g_autofree char *layers = grl_layers_phrase (problem->grid->tech, proof->bottom, proof->top);

  (proof->kind == GRL_PROOF_POCKET ? say_pocket : say_cut) (text, conflict, problem, layers);
  say_walls (text, proof, problem);
  if (proof->gaps->len > 0)
    say_narrowest (text, proof, problem);
  say_rules (text, conflict, problem);
  return g_string_free (text, FALSE);
}

char *
grl_grid_say_what_was_tried (const GrlGrid *grid)
{
  GrlRouterLimits router = grid->tech->router;
  int top = router.top > 0 ? MIN (router.top, grid->n_layers) : grid->n_layers, n_vias = 0;
  g_autofree char *layers =
      grl_layers_phrase (grid->tech, MAX (grl_grid_first_routed_layer (grid), router.bottom), top);

  for (int layer = 1; layer < top; layer++)
    n_vias += grid->layers[layer].n_via_shapes;
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE,
                   "Not on these tracks: those of %s were tried, with the pins’ access points and "
                   "%d kind of via.",
                   "Not on these tracks: those of %s were tried, with the pins’ access points and "
                   "%d kinds of via.",
                   n_vias),
      layers, n_vias);
}
