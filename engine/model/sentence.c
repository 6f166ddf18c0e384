#include "model/sentence.h"

#include "base/ints.h"
#include "base/text.h"
#include "model/place.h"
#include "model/tech/holds.h"
#include "model/tech/lef-rule.h"
#include "model/tech/names.h"
#include "model/words/title.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_NAMED = 5
};

char *
grl_pin_phrase (const GrlProblem *problem, int index)
{
  const GrlPin *pin = grl_problem_pin (problem, index);
  const char *name = pin->label != NULL ? pin->label : pin->name;

  if (pin->net == GRL_NONE)
    return g_strdup (name);
  /* Translators: a pin and its net. */
  return g_strdup_printf (_ ("%s of %s"), name, grl_problem_net (problem, pin->net)->name);
}

char *
grl_rule_phrase (const GrlProblem *problem, GrlRuleId id)
{
  const GrlRule *rule = grl_rule_get (id);
  g_autoptr (GPtrArray) values = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *joined = NULL;

  for (int layer = 1; rule->kind != GRL_VALUE_SWITCH && layer <= problem->grid->n_layers; layer++)
    {
      double value = grl_rules_get (&problem->rules, id, layer);

      if (grl_rule_has_layer (id, problem->grid, layer) && value > 0
          && !g_ptr_array_find_with_equal_func (values, grl_number (value).text, g_str_equal, NULL))
        g_ptr_array_add (values, g_strdup (grl_number (value).text));
    }

  /* The layers of a design have values of their own, and its steps give the one at hand. */
  if (problem->grid->tech != NULL && values->len > 1)
    g_ptr_array_set_size (values, 0);
  g_ptr_array_add (values, NULL);
  joined = g_strjoinv ("/", (char **) values->pdata);
  /* Translators: the title of a rule, then its name, a blank and its values. */
  return g_strdup_printf (_ ("“%s” (%s%s%s)"), _ (rule->title), rule->name,
                          *joined != '\0' ? " " : "", joined);
}

static char *
net_phrase (const GrlProblem *problem, int net)
{
  return g_strdup (grl_problem_net (problem, net)->name);
}

static char *
obstacle_phrase (const GrlProblem *problem, int index)
{
  const GrlFixed *fixed = grl_problem_fixed (problem, index);

  if (problem->grid->tech != NULL)
    return grl_fixed_name_real (problem, index, GRL_BOX_EMPTY);
  return grl_place_in_words (problem->grid, fixed->run, fixed->is_via);
}

static char *
list_of (const GrlProblem *problem, const GArray *indices,
         char *(*phrase) (const GrlProblem *, int) )
{
  g_autoptr (GPtrArray) phrases = g_ptr_array_new_with_free_func (g_free);

  for (int i = 0; i < grl_ints_len (indices); i++)
    g_ptr_array_add (phrases, phrase (problem, grl_ints_at (indices, i)));
  return grl_text_list (phrases, MAX_NAMED);
}

static char *
list_rules (const GrlConflict *conflict, const GrlProblem *problem)
{
  g_autoptr (GPtrArray) phrases = g_ptr_array_new_with_free_func (g_free);

  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (conflict->rules & GRL_RULE_BIT (id))
      g_ptr_array_add (phrases, grl_rule_phrase (problem, id));
  return grl_text_list (phrases, GRL_N_RULES);
}

/* The nets that take part with their fixed metal alone. */
static GArray *
list_bystanders (const GrlConflict *conflict, const GrlProblem *problem)
{
  GArray *nets = g_array_copy (conflict->nets);

  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    {
      int place =
          grl_ints_search (nets, grl_problem_pin (problem, grl_ints_at (conflict->pins, i))->net);

      if (place >= 0)
        g_array_remove_index (nets, place);
    }
  return nets;
}

static void
say_access (GString *text, const GrlConflict *conflict, const GrlProblem *problem,
            const char *rules)
{
  g_autofree char *pins = list_of (problem, conflict->pins, grl_pin_phrase);
  g_autoptr (GArray) bystanders = list_bystanders (conflict, problem);
  g_autofree char *nets = list_of (problem, bystanders, net_phrase);
  guint n_pins = conflict->pins->len;

  if (n_pins == 0 && conflict->rules == 0)
    g_string_append_printf (text, _ ("The fixed metal of %s is shorted."), nets);
  else if (n_pins == 0)
    g_string_append_printf (
        text, _ ("The fixed metal of %s cannot end anywhere without breaking %s."), nets, rules);
  else if (conflict->rules == 0)
    g_string_append_printf (text,
                            g_dngettext (GETTEXT_PACKAGE, "Pin %s has no room for a via.",
                                         "Pins %s do not have room for a via each.", n_pins),
                            pins);
  else
    g_string_append_printf (
        text,
        g_dngettext (GETTEXT_PACKAGE, "Pin %s cannot get a via and a wire without breaking %s.",
                     "Pins %s cannot each get a via and a wire without breaking %s.", n_pins),
        pins, rules);
  if (n_pins > 0 && bystanders->len > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            _ ("The fixed metal of %s is in the way."), nets);
}

static void
say_congestion (GString *text, const GrlConflict *conflict, const GrlProblem *problem,
                const char *rules)
{
  g_autofree char *nets = list_of (problem, conflict->nets, net_phrase);
  guint n_nets = conflict->nets->len, n_gaps = conflict->cut->len;

  if (conflict->by_cut && n_gaps == 0)
    g_string_append_printf (text, _ ("Net %s is walled in."), nets);
  else if (conflict->by_cut)
    g_string_append_printf (
        text,
        g_dngettext (GETTEXT_PACKAGE,
                     "%u nets, %s, must all pass through %u gap, and a gap takes only one net.",
                     "%u nets, %s, must all pass through %u gaps, and a gap takes only one net.",
                     n_gaps),
        n_nets, nets, n_gaps);
  else if (conflict->rules == 0)
    g_string_append_printf (text,
                            g_dngettext (GETTEXT_PACKAGE, "Net %s has no room to be completed.",
                                         "Nets %s have no room to be completed together.", n_nets),
                            nets);
  else
    g_string_append_printf (
        text,
        g_dngettext (GETTEXT_PACKAGE, "Net %s cannot be completed without breaking %s.",
                     "Nets %s cannot all be completed without breaking %s.", n_nets),
        nets, rules);
}

static void
say_short (GString *text, const GrlConflict *conflict, const GrlProblem *problem, GrlSite site)
{
  g_autofree char *nets = list_of (problem, conflict->nets, net_phrase);
  g_autofree char *place = grl_place_in_words (problem->grid, grl_run_between (site, site), FALSE);

  g_string_append_printf (text, _ ("The fixed metal of %s is shorted at %s."), nets, place);
}

/* The layer on which the pin would have to be reached, if none of its tracks crosses the pin; or 0.
 */
static int
find_missed_layer (const GrlGrid *grid, const GrlPin *pin)
{
  int layer = pin->run.layer + grid->layers[pin->run.layer].pins_only;
  GrlDirection way = grid->layers[layer].direction;
  g_autoptr (GArray) tracks = grl_ints_new ();

  for (int i = 0; i < pin->real.n_shapes; i++)
    {
      GrlBox box = way == GRL_HORIZONTAL ? pin->real.shapes[i].box
                                         : grl_box_transpose (pin->real.shapes[i].box);

      grl_tech_list_tracks (grid->tech, layer, way, box.y0 + 1, box.y1 - 1, tracks);
    }
  return pin->real.n_shapes > 0 && tracks->len == 0 ? layer : 0;
}

static void
say_off_track (GString *text, const GrlConflict *conflict, const GrlProblem *problem)
{
  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, grl_ints_at (conflict->pins, i));
      int layer = find_missed_layer (problem->grid, pin);

      if (layer > 0)
        g_string_append_printf (g_string_append_c (text, ' '),
                                _ ("Pin %s lies off the tracks of %s."), pin->name,
                                problem->grid->layers[layer].name);
    }
}

char *
grl_conflict_sentence (const GrlConflict *conflict, const GrlProblem *problem)
{
  GString *text;
  g_autofree char *rules = list_rules (conflict, problem);
  g_autofree char *obstacles = list_of (problem, conflict->obstacles, obstacle_phrase);
  guint n_obstacles = conflict->obstacles->len;
  GrlSite site;

  if (conflict->proof != NULL)
    return grl_proof_sentence (conflict, problem);
  text = g_string_new (NULL);
  if (grl_conflict_find_fixed_short (conflict, problem, &site))
    say_short (text, conflict, problem, site);
  else if (conflict->found_as == GRL_CONFLICT_CONGESTION)
    say_congestion (text, conflict, problem, rules);
  else
    say_access (text, conflict, problem, rules);
  if (conflict->rules & grl_rules_with (GRL_TRAIT_BINDS_TO_TRACKS))
    say_off_track (text, conflict, problem);
  if (n_obstacles > 0 && problem->grid->tech != NULL)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("In the way: %s."), obstacles);
  else if (n_obstacles > MAX_NAMED)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("%u obstacles are in the way."),
                            n_obstacles);
  else if (n_obstacles > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            g_dngettext (GETTEXT_PACKAGE, "The obstacle at %s is in the way.",
                                         "The obstacles at %s are in the way.", n_obstacles),
                            obstacles);
  if (problem->grid->tech != NULL)
    {
      g_autofree char *tried = grl_grid_say_what_was_tried (problem->grid);

      g_string_append (g_string_append_c (text, ' '), tried);
    }
  return g_string_free (text, FALSE);
}
