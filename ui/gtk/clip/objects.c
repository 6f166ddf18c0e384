#include "gtk/clip/objects.h"

#include <glib/gi18n-lib.h>

static int
count_of (const GrlProblem *problem, GrlThingKind kind)
{
  switch (kind)
    {
    case GRL_THING_NET:
      return grl_problem_n_nets (problem);
    case GRL_THING_PIN:
      return grl_problem_n_pins (problem);
    case GRL_THING_FIXED:
      return grl_problem_n_fixed (problem);
    case GRL_THING_CELL:
      return grl_problem_n_cells (problem);
    case GRL_THING_RULE:
      return GRL_N_RULES;
    default:
      return 0;
    }
}

gboolean
grl_thing_exists (const GrlProblem *problem, GrlThing thing)
{
  return thing.index >= 0 && thing.index < count_of (problem, thing.kind);
}

const char *
grl_thing_name (const GrlProblem *problem, GrlThing thing)
{
  switch (thing.kind)
    {
    case GRL_THING_NET:
      return grl_problem_net (problem, thing.index)->name;
    case GRL_THING_PIN:
      return grl_problem_pin (problem, thing.index)->name;
    case GRL_THING_CELL:
      return grl_problem_cell (problem, thing.index)->name;
    default:
      return NULL;
    }
}

GrlThing
grl_thing_follow (const GrlProblem *before, GrlThing thing, const GrlProblem *after)
{
  const char *name = grl_thing_name (before, thing);

  /* Edits keep the order of what they do not delete. */
  if (count_of (before, thing.kind) == count_of (after, thing.kind))
    return thing;
  if (thing.kind == GRL_THING_FIXED)
    {
      const GrlFixed *fixed = grl_problem_fixed (before, thing.index);

      thing.index =
          grl_problem_find_fixed (after, grl_run_end (fixed->run, GRL_LOW), fixed->is_via);
    }
  else
    thing.index = thing.kind == GRL_THING_NET   ? grl_problem_find_net (after, name)
                  : thing.kind == GRL_THING_PIN ? grl_problem_find_pin (after, name)
                                                : grl_problem_find_cell (after, name);
  return thing.index == GRL_NONE ? GRL_NOTHING : thing;
}

int
grl_thing_get_net (const GrlProblem *problem, GrlThing thing)
{
  if (thing.kind == GRL_THING_PIN)
    return grl_problem_pin (problem, thing.index)->net;
  if (thing.kind == GRL_THING_FIXED)
    return grl_problem_fixed (problem, thing.index)->net;
  return thing.kind == GRL_THING_NET ? thing.index : GRL_NONE;
}

int
grl_thing_get_cell (const GrlProblem *problem, GrlThing thing)
{
  if (thing.kind == GRL_THING_PIN)
    return grl_problem_pin (problem, thing.index)->cell;
  if (thing.kind == GRL_THING_FIXED
      && grl_fixed_is_of_cell (grl_problem_fixed (problem, thing.index)))
    return grl_problem_fixed (problem, thing.index)->real.cell;
  return thing.kind == GRL_THING_CELL ? thing.index : GRL_NONE;
}

gboolean
grl_thing_get_run (const GrlProblem *problem, GrlThing thing, GrlRun *run, gboolean *is_via)
{
  if (thing.kind != GRL_THING_PIN && thing.kind != GRL_THING_FIXED)
    return FALSE;
  *is_via = thing.kind == GRL_THING_FIXED && grl_problem_fixed (problem, thing.index)->is_via;
  *run = thing.kind == GRL_THING_PIN ? grl_problem_pin (problem, thing.index)->run
                                     : grl_problem_fixed (problem, thing.index)->run;
  return TRUE;
}

static const char *
fixed_title (const GrlGrid *grid, const GrlFixed *fixed)
{
  GrlSite site = { 0 };

  if (fixed->net == GRL_NONE)
    return fixed->is_via ? _ ("Obstacle via") : _ ("Obstacle");
  if (fixed->is_via)
    return _ ("Locked via");
  while (grl_grid_next_in_run (grid, fixed->run, &site))
    if (grl_grid_is_exit (grid, site))
      return _ ("Port");
  return _ ("Locked wire");
}

char *
grl_thing_title (const GrlProblem *problem, GrlThing thing)
{
  const char *name = grl_thing_name (problem, thing);
  g_autofree char *title = NULL;

  if (thing.kind == GRL_THING_RULE)
    return g_strdup (grl_rule_get (thing.index)->physical ? grl_rule_get (thing.index)->name
                                                          : _ (grl_rule_get (thing.index)->title));
  if (thing.kind == GRL_THING_FIXED)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, thing.index);
      const char *kind = fixed_title (problem->grid, fixed);

      /* In a design, whose metal an obstacle is says more than where it is. */
      title = fixed->real.n_shapes > 0 && fixed->net == GRL_NONE && fixed->name != NULL
                  ? g_strdup_printf ("%s (%s)", kind, fixed->name)
                  : g_strdup (kind);
    }
  else if (thing.kind == GRL_THING_NET)
    title = g_str_has_prefix (name, "net") ? g_strdup (name) : g_strdup_printf (_ ("Net %s"), name);
  else if (thing.kind == GRL_THING_CELL)
    title = g_strdup_printf (_ ("Cell %s"), name);
  else if (grl_problem_pin (problem, thing.index)->label != NULL)
    title =
        g_strdup_printf (_ ("Pin %s (%s)"), grl_problem_pin (problem, thing.index)->label, name);
  else
    title = g_strdup_printf (_ ("Pin %s"), name);
  return grl_text_printable (title);
}

/* A technology's rule has its LEF name for a title. */
static char *
describe_lef_rule (GrlRuleId id)
{
  const GrlRule *rule = grl_rule_get (id);
  const char *unit = rule->kind == GRL_VALUE_SWITCH ? NULL : id == GRL_RULE_AREA ? "µm²" : "µm";

  return g_strjoin (", ", _ (rule->title), unit, NULL);
}

char *
grl_thing_detail (const GrlProblem *problem, GrlThing thing)
{
  int net = grl_thing_get_net (problem, thing);
  g_autofree char *place = NULL, *detail = NULL;
  gboolean is_via;
  GrlRun run;

  if (grl_thing_get_run (problem, thing, &run, &is_via))
    {
      const GrlFixed *fixed =
          thing.kind == GRL_THING_FIXED ? grl_problem_fixed (problem, thing.index) : NULL;

      if (fixed != NULL && fixed->real.n_shapes > 0)
        place = grl_fixed_real_place (fixed, problem->grid);
      else if (problem->grid->tech != NULL && fixed == NULL)
        place = g_strdup (problem->grid->layers[run.layer].name);
      else
        place = grl_place_to_text (problem->grid, run, is_via);
      detail = net == GRL_NONE
                   ? g_strdup (place)
                   : g_strdup_printf ("%s · %s", grl_problem_net (problem, net)->name, place);
    }
  else if (thing.kind == GRL_THING_RULE && grl_rule_get (thing.index)->physical)
    detail = describe_lef_rule (thing.index);
  else if (thing.kind == GRL_THING_CELL)
    detail = g_strdup (grl_problem_cell (problem, thing.index)->type);
  else if (thing.kind == GRL_THING_NET && grl_problem_net (problem, net)->leaves)
    detail = g_strdup (_ ("Leaves the clip"));
  return grl_text_printable (detail != NULL ? detail : "");
}

gboolean
grl_thing_is_on (const GrlProblem *problem, GrlThing thing)
{
  switch (thing.kind)
    {
    case GRL_THING_NET:
      return !grl_problem_net (problem, thing.index)->off;
    case GRL_THING_PIN:
      return !grl_problem_pin (problem, thing.index)->off;
    case GRL_THING_FIXED:
      return !grl_problem_fixed (problem, thing.index)->off;
    case GRL_THING_RULE:
      return !(problem->rules.off & GRL_RULE_BIT (thing.index));
    default:
      return TRUE;
    }
}

gboolean
grl_thing_is_in_conflict (GrlThing thing, const GrlConflict *conflict)
{
  switch (conflict != NULL ? thing.kind : GRL_THING_NONE)
    {
    case GRL_THING_NET:
      return grl_ints_contain (conflict->nets, thing.index);
    case GRL_THING_PIN:
      return grl_ints_contain (conflict->pins, thing.index);
    case GRL_THING_FIXED:
      return grl_ints_contain (conflict->obstacles, thing.index);
    case GRL_THING_RULE:
      return (conflict->rules & GRL_RULE_BIT (thing.index)) != 0;
    default:
      return FALSE;
    }
}

char *
grl_thing_edit (const GrlProblem *problem, GrlThing thing, const char *verb, const char *rest)
{
  static const char *const nouns[] = {
    [GRL_THING_NET] = "net",
    [GRL_THING_PIN] = "pin",
    [GRL_THING_CELL] = "cell",
  };
  g_autofree char *name = NULL;

  if (thing.kind == GRL_THING_FIXED)
    {
      name = grl_fixed_to_text (problem, grl_problem_fixed (problem, thing.index));
      return g_strjoin (" ", verb, name, rest, NULL);
    }
  g_return_val_if_fail (grl_thing_name (problem, thing) != NULL, NULL);
  name = grl_edit_quote (grl_thing_name (problem, thing));
  return g_strjoin (" ", verb, nouns[thing.kind], name, rest, NULL);
}

char *
grl_thing_switch_edit (const GrlProblem *problem, GrlThing thing, gboolean on)
{
  if (thing.kind == GRL_THING_RULE)
    return g_strdup_printf ("rule %s %s", grl_rule_get (thing.index)->name, on ? "on" : "off");
  return grl_thing_edit (problem, thing, on ? "enable" : "disable", NULL);
}

void
grl_step_take_edit (GString *step, char *edit)
{
  g_string_append_printf (step, "%s%s", step->len > 0 ? "; " : "", edit);
  g_free (edit);
}

gboolean
grl_grids_have_same_layers (const GrlGrid *a, const GrlGrid *b)
{
  return a == b
         || (a != NULL && a->tech != NULL && a->tech == b->tech && a->n_layers == b->n_layers);
}

GArray *
grl_things_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (GrlThing));
}

void
grl_things_add (GArray *things, GrlThingKind kind, int index)
{
  GrlThing thing = { kind, index };

  g_array_append_val (things, thing);
}

int
grl_things_find (const GArray *things, GrlThing thing)
{
  for (guint i = 0; i < things->len; i++)
    if (grl_thing_equal (grl_things_at (things, i), thing))
      return (int) i;
  return GRL_NONE;
}

static int
compare_by_net (gconstpointer a, gconstpointer b, gpointer problem)
{
  /* As unsigned numbers, things of no net come last. */
  guint net_a = grl_thing_get_net (problem, *(const GrlThing *) a);
  guint net_b = grl_thing_get_net (problem, *(const GrlThing *) b);

  return (net_a > net_b) - (net_a < net_b);
}

GArray *
grl_things_list (const GrlProblem *problem)
{
  GArray *things = grl_things_new ();

  for (GrlThingKind kind = GRL_THING_NET; kind <= GRL_THING_CELL; kind++)
    for (int i = 0; i < count_of (problem, kind); i++)
      grl_things_add (things, kind, i);
  g_array_sort_with_data (things, compare_by_net, (gpointer) problem);
  return things;
}
