#include "gtk/clip/objects.h"

#include "model/tech/lef-rule.h"
#include "model/tech/names.h"
#include "model/words/title.h"

#include <glib/gi18n-lib.h>

static int
count_of (const GrlProblem *problem, GrlObjectKind kind)
{
  switch (kind)
    {
    case GRL_OBJECT_NET:
      return grl_problem_n_nets (problem);
    case GRL_OBJECT_PIN:
      return grl_problem_n_pins (problem);
    case GRL_OBJECT_FIXED:
      return grl_problem_n_fixed (problem);
    case GRL_OBJECT_CELL:
      return grl_problem_n_cells (problem);
    case GRL_OBJECT_RULE:
      return GRL_N_RULES;
    default:
      return 0;
    }
}

gboolean
grl_object_exists (const GrlProblem *problem, GrlObject object)
{
  return object.index >= 0 && object.index < count_of (problem, object.kind);
}

const char *
grl_object_name (const GrlProblem *problem, GrlObject object)
{
  switch (object.kind)
    {
    case GRL_OBJECT_NET:
      return grl_problem_net (problem, object.index)->name;
    case GRL_OBJECT_PIN:
      return grl_problem_pin (problem, object.index)->name;
    case GRL_OBJECT_CELL:
      return grl_problem_cell (problem, object.index)->name;
    default:
      return NULL;
    }
}

GrlObject
grl_object_follow (const GrlProblem *before, GrlObject object, const GrlProblem *after)
{
  const char *name = grl_object_name (before, object);

  /* Edits keep the order of what they do not delete. */
  if (count_of (before, object.kind) == count_of (after, object.kind))
    return object;
  if (object.kind == GRL_OBJECT_FIXED)
    {
      const GrlFixed *fixed = grl_problem_fixed (before, object.index);

      object.index =
          grl_problem_find_fixed (after, grl_run_end (fixed->run, GRL_LOW), fixed->is_via);
    }
  else
    object.index = object.kind == GRL_OBJECT_NET   ? grl_problem_find_net (after, name)
                   : object.kind == GRL_OBJECT_PIN ? grl_problem_find_pin (after, name)
                                                   : grl_problem_find_cell (after, name);
  return object.index == GRL_NONE ? GRL_NOTHING : object;
}

int
grl_object_get_net (const GrlProblem *problem, GrlObject object)
{
  if (object.kind == GRL_OBJECT_PIN)
    return grl_problem_pin (problem, object.index)->net;
  if (object.kind == GRL_OBJECT_FIXED)
    return grl_problem_fixed (problem, object.index)->net;
  return object.kind == GRL_OBJECT_NET ? object.index : GRL_NONE;
}

int
grl_object_get_cell (const GrlProblem *problem, GrlObject object)
{
  if (object.kind == GRL_OBJECT_PIN)
    return grl_problem_pin (problem, object.index)->cell;
  if (object.kind == GRL_OBJECT_FIXED
      && grl_fixed_is_of_cell (grl_problem_fixed (problem, object.index)))
    return grl_problem_fixed (problem, object.index)->real.cell;
  return object.kind == GRL_OBJECT_CELL ? object.index : GRL_NONE;
}

gboolean
grl_object_get_run (const GrlProblem *problem, GrlObject object, GrlRun *run, gboolean *is_via)
{
  if (object.kind != GRL_OBJECT_PIN && object.kind != GRL_OBJECT_FIXED)
    return FALSE;
  *is_via = object.kind == GRL_OBJECT_FIXED && grl_problem_fixed (problem, object.index)->is_via;
  *run = object.kind == GRL_OBJECT_PIN ? grl_problem_pin (problem, object.index)->run
                                       : grl_problem_fixed (problem, object.index)->run;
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
grl_object_title (const GrlProblem *problem, GrlObject object)
{
  const char *name = grl_object_name (problem, object);
  g_autofree char *title = NULL;

  if (object.kind == GRL_OBJECT_RULE)
    return g_strdup (grl_rule_get (object.index)->physical
                         ? grl_rule_get (object.index)->name
                         : _ (grl_rule_get (object.index)->title));
  if (object.kind == GRL_OBJECT_FIXED)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, object.index);
      const char *kind = fixed_title (problem->grid, fixed);

      /* In a design, whose metal an obstacle is says more than where it is. */
      title = fixed->real.n_shapes > 0 && fixed->net == GRL_NONE && fixed->name != NULL
                  ? g_strdup_printf ("%s (%s)", kind, fixed->name)
                  : g_strdup (kind);
    }
  else if (object.kind == GRL_OBJECT_NET)
    title = g_str_has_prefix (name, "net") ? g_strdup (name) : g_strdup_printf (_ ("Net %s"), name);
  else if (object.kind == GRL_OBJECT_CELL)
    title = g_strdup_printf (_ ("Cell %s"), name);
  else if (grl_problem_pin (problem, object.index)->label != NULL)
    title =
        g_strdup_printf (_ ("Pin %s (%s)"), grl_problem_pin (problem, object.index)->label, name);
  else
    title = g_strdup_printf (_ ("Pin %s"), name);
  return grl_text_printable (title);
}

/* A technology's rule has its LEF name for a title. */
static char *
describe_lef_rule (GrlRuleId id)
{
  const GrlRule *rule = grl_rule_get (id);
  const char *unit = rule->kind == GRL_VALUE_SWITCH                ? NULL
                     : grl_rule_has (id, GRL_TRAIT_SQUARE_MICRONS) ? "µm²"
                                                                   : "µm";

  return g_strjoin (", ", _ (rule->title), unit, NULL);
}

char *
grl_object_detail (const GrlProblem *problem, GrlObject object)
{
  int net = grl_object_get_net (problem, object);
  g_autofree char *place = NULL, *detail = NULL;
  gboolean is_via;
  GrlRun run;

  if (grl_object_get_run (problem, object, &run, &is_via))
    {
      const GrlFixed *fixed =
          object.kind == GRL_OBJECT_FIXED ? grl_problem_fixed (problem, object.index) : NULL;

      if (fixed != NULL && fixed->real.n_shapes > 0)
        place = grl_fixed_name_real (problem, object.index, GRL_BOX_EMPTY);
      else if (problem->grid->tech != NULL && fixed == NULL)
        place = g_strdup (problem->grid->layers[run.layer].name);
      else
        place = grl_place_in_words (problem->grid, run, is_via);
      detail = net == GRL_NONE || (fixed != NULL && fixed->real.n_shapes > 0)
                   ? g_strdup (place)
                   : g_strdup_printf ("%s · %s", grl_problem_net (problem, net)->name, place);
    }
  else if (object.kind == GRL_OBJECT_RULE && grl_rule_get (object.index)->physical)
    detail = describe_lef_rule (object.index);
  else if (object.kind == GRL_OBJECT_CELL)
    detail = g_strdup (grl_problem_cell (problem, object.index)->type);
  else if (object.kind == GRL_OBJECT_NET && grl_problem_net (problem, net)->leaves)
    detail = g_strdup (_ ("Leaves the clip"));
  return grl_text_printable (detail != NULL ? detail : "");
}

/* A design's switch that is 0 on every layer, as ONTRACK is at first, is shown as off. */
static gboolean
is_unset_switch (const GrlProblem *problem, GrlRuleId id)
{
  for (int layer = 1; layer <= problem->grid->n_layers; layer++)
    if (problem->rules.value[id][layer] > 0)
      return FALSE;
  return grl_rule_get (id)->physical && grl_rule_get (id)->kind == GRL_VALUE_SWITCH;
}

gboolean
grl_object_is_on (const GrlProblem *problem, GrlObject object)
{
  switch (object.kind)
    {
    case GRL_OBJECT_NET:
      return !grl_problem_net (problem, object.index)->off;
    case GRL_OBJECT_PIN:
      return !grl_problem_pin (problem, object.index)->off;
    case GRL_OBJECT_FIXED:
      return !grl_problem_fixed (problem, object.index)->off;
    case GRL_OBJECT_RULE:
      return !(problem->rules.off & GRL_RULE_BIT (object.index))
             && !is_unset_switch (problem, object.index);
    default:
      return TRUE;
    }
}

gboolean
grl_object_is_in_conflict (GrlObject object, const GrlConflict *conflict)
{
  switch (conflict != NULL ? object.kind : GRL_OBJECT_NONE)
    {
    case GRL_OBJECT_NET:
      return grl_ints_contain (conflict->nets, object.index);
    case GRL_OBJECT_PIN:
      return grl_ints_contain (conflict->pins, object.index);
    case GRL_OBJECT_FIXED:
      return grl_ints_contain (conflict->obstacles, object.index);
    case GRL_OBJECT_RULE:
      return (conflict->rules & GRL_RULE_BIT (object.index)) != 0;
    default:
      return FALSE;
    }
}

char *
grl_object_edit (const GrlProblem *problem, GrlObject object, const char *verb, const char *rest)
{
  static const char *const nouns[] = {
    [GRL_OBJECT_NET] = "net",
    [GRL_OBJECT_PIN] = "pin",
    [GRL_OBJECT_CELL] = "cell",
  };
  g_autofree char *name = NULL;

  if (object.kind == GRL_OBJECT_FIXED)
    {
      name = grl_fixed_to_text (problem, grl_problem_fixed (problem, object.index));
      return g_strjoin (" ", verb, name, rest, NULL);
    }
  g_return_val_if_fail (grl_object_name (problem, object) != NULL, NULL);
  name = grl_edit_quote (grl_object_name (problem, object));
  return g_strjoin (" ", verb, nouns[object.kind], name, rest, NULL);
}

char *
grl_object_switch_edit (const GrlProblem *problem, GrlObject object, gboolean on)
{
  if (object.kind == GRL_OBJECT_RULE && on && is_unset_switch (problem, object.index))
    return g_strdup_printf ("rule %s=1", grl_rule_get (object.index)->name);
  if (object.kind == GRL_OBJECT_RULE)
    return g_strdup_printf ("rule %s %s", grl_rule_get (object.index)->name, on ? "on" : "off");
  return grl_object_edit (problem, object, on ? "enable" : "disable", NULL);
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
grl_objects_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (GrlObject));
}

void
grl_objects_add (GArray *objects, GrlObjectKind kind, int index)
{
  GrlObject object = { kind, index };

  g_array_append_val (objects, object);
}

int
grl_objects_find (const GArray *objects, GrlObject object)
{
  for (guint i = 0; i < objects->len; i++)
    if (grl_object_equal (grl_objects_at (objects, i), object))
      return (int) i;
  return GRL_NONE;
}

static int
compare_by_net (gconstpointer a, gconstpointer b, gpointer problem)
{
  /* As unsigned numbers, objects of no net come last. */
  guint net_a = grl_object_get_net (problem, *(const GrlObject *) a);
  guint net_b = grl_object_get_net (problem, *(const GrlObject *) b);

  return (net_a > net_b) - (net_a < net_b);
}

GArray *
grl_objects_list (const GrlProblem *problem)
{
  GArray *objects = grl_objects_new ();

  for (GrlObjectKind kind = GRL_OBJECT_NET; kind <= GRL_OBJECT_CELL; kind++)
    for (int i = 0; i < count_of (problem, kind); i++)
      grl_objects_add (objects, kind, i);
  g_array_sort_with_data (objects, compare_by_net, (gpointer) problem);
  return objects;
}
