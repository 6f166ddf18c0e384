/* The steps of a proof on free space: a pocket with its narrowest exit, or a cut with its gaps. */
#include "explain/steps/steps-private.h"

#include "base/text.h"
#include "model/proof.h"
#include "model/sentence.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_NAMED = 4
};

/* Takes over the string. */
static void
add_once (GPtrArray *phrases, char *phrase)
{
  if (g_ptr_array_find_with_equal_func (phrases, phrase, g_str_equal, NULL))
    g_free (phrase);
  else
    g_ptr_array_add (phrases, phrase);
}

static char *
list_walls (const GrlProof *proof, const GrlProblem *problem)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (int i = 0; i < (int) proof->walls->len; i++)
    add_once (names, grl_wall_name (grl_proof_wall (proof, i), problem, GRL_BOX_EMPTY));
  return grl_text_list (names, MAX_NAMED);
}

static char *
piece_name (const GrlProblem *problem, int pin, int fixed)
{
  if (pin != GRL_NONE)
    return g_strdup_printf (_ ("pin %s"), grl_problem_pin (problem, pin)->name);
  return fixed != GRL_NONE ? grl_fixed_name_real (problem, fixed, GRL_BOX_EMPTY)
                           : g_strdup (_ ("the rest of it, beyond the window"));
}

/* The room on each layer, as large as the wires that it could hold. */
static char *
list_rooms (const GrlProof *proof, const GrlTech *tech)
{
  g_autoptr (GPtrArray) rooms = g_ptr_array_new_with_free_func (g_free);

  for (int layer = 1; layer <= tech->n_layers; layer++)
    {
      GrlBox room = GRL_BOX_EMPTY;
      int width = tech->layers[layer].width;

      for (int i = 0; i < (int) proof->region->len; i++)
        if (grl_shapes_at (proof->region, i)->plane == GRL_METAL_PLANE (layer))
          room = grl_box_union (room, grl_shapes_at (proof->region, i)->box);
      if (!grl_box_is_empty (room))
        g_ptr_array_add (
            rooms,
            /* Translators: a width, a height and a layer. */
            g_strdup_printf (_ ("%s × %s µm on %s"),
                             grl_tech_length (tech, grl_box_width (room) + width).text,
                             grl_tech_length (tech, grl_box_height (room) + width).text,
                             tech->layers[layer].name));
    }
  return grl_text_list (rooms, GRL_MAX_LAYERS);
}

/* A slot may run on far beyond the window, and then its mouth is the place to look at. */
GrlBox
grl_gap_place (const GrlGap *gap, const GrlGrid *grid)
{
  gboolean lies = grl_box_height (gap->box) == gap->width;
  GrlBox whole = lies ? gap->box : grl_box_transpose (gap->box);
  GrlBox area = lies ? grl_grid_area (grid) : grl_box_transpose (grl_grid_area (grid));
  GrlBox part = whole;

  if (grl_box_width (whole) <= 2 * gap->width || (whole.x0 >= area.x0 && whole.x1 <= area.x1))
    return gap->box;
  part.x0 = whole.x0 >= area.x0   ? whole.x0
            : whole.x1 <= area.x1 ? whole.x1 - gap->width / 2
                                  : grl_box_centre (area).x;
  part.x1 = part.x0 + gap->width / 2;
  return lies ? part : grl_box_transpose (part);
}

static void
tell_exit (GPtrArray *steps, const GrlProof *proof, const GrlProblem *problem, const GrlGap *gap)
{
  const GrlTech *tech = problem->grid->tech;
  const char *plane = grl_tech_plane_name (tech, gap->plane);
  GrlBox place = grl_gap_place (gap, problem->grid);
  g_autofree char *a = grl_wall_name (grl_proof_wall (proof, gap->walls[0]), problem, place);
  g_autofree char *b = grl_wall_name (grl_proof_wall (proof, gap->walls[1]), problem, place);
  g_autofree char *at = grl_point_phrase (grl_box_centre (place), tech);
  g_autofree char *walls = g_str_equal (a, b) ? g_strdup_printf (_ ("two parts of %s"), a)
                                              : g_strdup_printf (_ ("%s and %s"), a, b);
  g_autofree char *what = grl_gap_user_phrase (gap, tech);
  g_autoptr (GString) text = g_string_new (NULL);

  grl_say (text,
           proof->kind == GRL_PROOF_POCKET
               ? _ ("The way out that comes nearest to opening is on %s at %s, between %s.")
               : _ ("The gap that comes nearest to taking more is on %s at %s, between %s."),
           plane, at, walls);
  if (gap->rule != GRL_NO_RULE)
    grl_say (text, _ ("It is %s µm wide, and under “%s” %s needs %s µm."),
             grl_tech_length (tech, gap->width).text, _ (grl_rule_get (gap->rule)->title), what,
             grl_tech_length (tech, gap->needed).text);
  else
    grl_say (text, _ ("It is %s µm wide, and %s needs %s µm."),
             grl_tech_length (tech, gap->width).text, what,
             grl_tech_length (tech, gap->needed).text);
  grl_say (text, _ ("So %s µm is missing."), grl_tech_length (tech, gap->needed - gap->width).text);
  grl_steps_add (steps, GRL_STEP_EXIT, NULL, "%s", text->str);
}

static void
tell_pocket (GPtrArray *steps, const GrlProof *proof, const GrlProblem *problem)
{
  g_autofree char *start = piece_name (problem, proof->pin, proof->fixed);
  g_autofree char *goal = piece_name (problem, proof->goal_pin, proof->goal_fixed);
  g_autofree char *rooms = list_rooms (proof, problem->grid->tech);
  g_autofree char *walls = list_walls (proof, problem);
  g_autoptr (GString) text = g_string_new (NULL);

  grl_say (text, _ ("Net %s has to get from %s to %s."),
           grl_problem_net (problem, grl_ints_at (proof->nets, 0))->name, start, goal);
  if (proof->region->len == 0)
    grl_say (text, _ ("But no wire or via can touch %s and keep its distance from other metal."),
             start);
  else
    grl_say (text, _ ("But all that its wires and vias can reach is a pocket, within %s."), rooms);
  if (proof->walls->len > 0)
    grl_say (text, _ ("These walls alone close it: %s."), walls);
  grl_steps_add (steps, GRL_STEP_POCKET, NULL, "%s", text->str);
}

static gboolean
are_alike (const GrlGap *a, const GrlGap *b)
{
  return a->plane == b->plane && a->width == b->width && a->capacity == b->capacity;
}

static char *
list_gaps (const GrlProof *proof, const GrlTech *tech)
{
  g_autoptr (GPtrArray) kinds = g_ptr_array_new_with_free_func (g_free);

  for (int i = 0; i < (int) proof->gaps->len; i++)
    {
      const GrlGap *gap = grl_proof_gap (proof, i);
      g_autofree char *wires = g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE, "%d wire", "%d wires", gap->capacity), gap->capacity);
      int n = 0;

      for (int k = 0; k < (int) proof->gaps->len; k++)
        n += are_alike (gap, grl_proof_gap (proof, k));
      if (gap->capacity > 0)
        add_once (kinds,
                  g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d gap of %s µm on %s, for %s",
                                                "%d gaps of %s µm on %s, for %s each", n),
                                   n, grl_tech_length (tech, gap->width).text,
                                   grl_tech_plane_name (tech, gap->plane), wires));
    }
  g_ptr_array_add (kinds, NULL);
  return g_strjoinv ("; ", (char **) kinds->pdata);
}

static void
tell_gaps (GPtrArray *steps, const GrlProof *proof, const GrlProblem *problem)
{
  g_autofree char *walls = list_walls (proof, problem);
  g_autofree char *gaps = list_gaps (proof, problem->grid->tech);
  g_autofree char *nets = grl_list_nets (problem, proof->nets);

  grl_steps_add (steps, GRL_STEP_GAPS, NULL,
                 *gaps != '\0' ? _ ("A closed line runs along %s. The only ways across it are: %s.")
                               : _ ("A closed line runs along %s. No wire fits across it.%s"),
                 walls, gaps);
  grl_steps_add (
      steps, GRL_STEP_RIVALS, NULL,
      g_dngettext (GETTEXT_PACKAGE, "%u net has metal on both sides, and must cross: %s.",
                   "%u nets have metal on both sides, and must cross: %s.", proof->nets->len),
      proof->nets->len, nets);
}

void
grl_tell_free_space (GPtrArray *steps, const GrlProblem *problem, const GrlConflict *conflict)
{
  const GrlProof *proof = conflict->proof;
  g_autofree char *layers = grl_layers_phrase (problem->grid->tech, proof->bottom, proof->top);
  const GrlGap *gap = grl_proof_nearest_miss (proof);

  (proof->kind == GRL_PROOF_POCKET ? tell_pocket : tell_gaps) (steps, proof, problem);
  if (gap != NULL)
    tell_exit (steps, proof, problem, gap);
  if (conflict->holds != GRL_HOLDS_ANY_ROUTER)
    grl_steps_add (
        steps, GRL_STEP_CONCLUSION, NULL,
        proof->kind == GRL_PROOF_POCKET
            ? _ ("So the net cannot be completed on %s inside this window, while those walls stay.")
            : _ ("More nets must pass than fit. So they cannot be completed on %s inside this "
                 "window, while those walls stay."),
        layers);
  else if (proof->kind == GRL_PROOF_POCKET)
    grl_steps_add (steps, GRL_STEP_CONCLUSION, NULL,
                   _ ("So no router can complete the net with wires on %s and this technology’s "
                      "vias, whatever its tracks."),
                   layers);
  else
    grl_steps_add (
        steps, GRL_STEP_CONCLUSION, NULL,
        _ ("There is room for %d where %u must pass. So no router can complete them with "
           "wires on %s, whatever its tracks."),
        grl_proof_capacity (proof), proof->nets->len, layers);
}

const char *
grl_conflict_strength (const GrlConflict *conflict, const GrlProblem *problem)
{
  if (problem->grid->tech == NULL)
    return NULL;
  return conflict->holds == GRL_HOLDS_ANY_ROUTER ? _ ("No router can") : _ ("Not on these tracks");
}
