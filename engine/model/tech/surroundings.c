#include "model/tech/surroundings.h"

#include "base/text.h"
#include "model/design/floor.h"
#include "model/tech/lef-rule.h"

#include <glib/gi18n-lib.h>

static const char *const *
keep_names (GrlProblem *self, const char *const *names)
{
  guint n_names = g_strv_length ((char **) names);
  const char **kept = (const char **) grl_problem_keep_block (self, (gconstpointer) names,
                                                              (n_names + 1) * sizeof *names);

  for (guint i = 0; i < n_names; i++)
    kept[i] = grl_problem_keep (self, names[i]);
  return kept;
}

void
grl_problem_keep_surroundings (GrlProblem *self, const GrlSurroundings *surroundings)
{
  GrlSurroundings kept = *surroundings;

  kept.above = grl_problem_keep_block (self, kept.above, kept.n_above * sizeof (GrlShape));
  kept.generated =
      grl_problem_keep_block (self, kept.generated, kept.n_generated * sizeof (GrlShape));
  kept.freed = grl_problem_keep_block (self, kept.freed, kept.n_freed * sizeof (int));
  kept.floor = grl_problem_keep_block (self, kept.floor, kept.n_floor * sizeof (GrlFloorPart));
  kept.fillers = keep_names (self, kept.fillers);
  kept.unflippable = keep_names (self, kept.unflippable);
  kept.whole_pins = keep_names (self, kept.whole_pins);
  kept.far_nets = keep_names (self, kept.far_nets);
  self->surroundings = grl_problem_keep_block (self, &kept, sizeof kept);
}

void
grl_problem_note_library_change (GrlProblem *self, GrlLibraryChange change)
{
  g_autoptr (GArray) changes = g_array_new (FALSE, FALSE, sizeof change);
  GrlSurroundings kept;

  if (self->surroundings == NULL)
    return;
  kept = *self->surroundings;
  change.cell = grl_problem_keep (self, change.cell);
  change.pin = grl_problem_keep (self, change.pin);
  g_array_append_vals (changes, kept.library_changes, kept.n_library_changes++);
  g_array_append_val (changes, change);
  kept.library_changes = grl_problem_keep_block (self, changes->data, changes->len * sizeof change);
  self->surroundings = grl_problem_keep_block (self, &kept, sizeof kept);
}

/* Rule by rule, since one for the widest shapes would hide that another has grown. An edit raises
 * only a rule's largest distance, so no width between these two gains more. */
int
grl_tech_excess_reach (const GrlTech *self, const GrlTechRules *rules, int plane)
{
  GrlRuleMask rest = grl_rules_with (GRL_TRAIT_REACHES) & grl_rules_of_plane (plane);
  int layer = GRL_PLANE_LAYER (plane), excess = 0;
  const int widths[] = { self->layers[layer].width, G_MAXINT };
  int of_a_wire = grl_tech_rules_reach (&self->rules, plane, widths[0]);

  for (GrlRuleId id; grl_rules_take (&rest, &id);)
    for (guint i = 0; i < G_N_ELEMENTS (widths); i++)
      {
        int own = grl_lef_rule_get (id)->reach (&self->rules.layers[layer], widths[i]);
        int now = grl_lef_rule_get (id)->reach (&rules->layers[layer], widths[i]);

        excess = MAX (excess, now - MAX (own, of_a_wire));
      }
  return MIN (excess, GRL_MAX_COORDINATE);
}

/* Of the three pitches in a window's margin, pads and moved macros may use two. One is to spare. */
int
grl_problem_overreach (const GrlProblem *self, GPtrArray *planes)
{
  const GrlTech *tech = self->grid->tech;
  g_autofree GrlTechRules *rules = NULL;
  int most = 0;

  if (tech == NULL)
    return 0;
  rules = grl_tech_rules_with_rules (&tech->rules, &self->rules);
  for (int plane = GRL_METAL_PLANE (1); plane <= GRL_METAL_PLANE (self->grid->n_layers); plane++)
    {
      int known = self->surroundings != NULL ? self->surroundings->widened[plane] : 0;
      int pitch = MAX (grl_tech_pitch (tech, GRL_PLANE_LAYER (plane)), 1);
      int n_pitches = (grl_tech_excess_reach (tech, rules, plane) - known - 1) / pitch;

      if (n_pitches <= 0 || grl_tech_plane_name (tech, plane) == NULL)
        continue;
      most = MAX (most, n_pitches);
      if (planes != NULL)
        g_ptr_array_add (planes, (gpointer) grl_tech_plane_name (tech, plane));
    }
  return most;
}

char *
grl_problem_describe_limits (const GrlProblem *self)
{
  g_autoptr (GPtrArray) planes = g_ptr_array_new ();
  g_autofree char *list = NULL, *warning = NULL;

  if (grl_problem_overreach (self, planes) == 0)
    return g_strdup (self->notes);
  list = grl_text_list (planes, G_MAXUINT);
  warning = g_strdup_printf (_ ("“Routable” may be wrong here: the rules on %s reach further than "
                                "this window knows the design. Set them in the design, and cut the "
                                "window again."),
                             list);
  return g_strconcat (warning, *self->notes != '\0' ? " " : "", self->notes, NULL);
}
