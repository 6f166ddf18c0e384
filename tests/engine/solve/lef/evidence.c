/* A routing is legal in its design, and a conflict is one by itself and has the right class. */
#include "properties.h"

#include "design/write-back.h"
#include "model/cause.h"

static gboolean
is_open (const GrlDesign *design, int net)
{
  g_autoptr (GArray) markers = grl_markers_new ();

  return grl_design_check_net (design, net, markers) > 0;
}

static gboolean
lies_within (const GrlDesign *design, int index, GrlBox box)
{
  const GrlDesignNet *net = grl_design_net (design, index);

  for (guint i = 0; i < net->terminals->len; i++)
    if (!grl_box_covers (box, grl_design_terminal_box (design, grl_design_net_terminal (net, i))))
      return FALSE;
  return TRUE;
}

static void
write_back (Trial *self, const GrlCutout *cutout, const GrlAnswer *answer)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) design =
      grl_cutout_write_back (cutout, answer->problem, answer->routing, NULL, &error);
  g_autofree char *marker = NULL;

  g_assert_no_error (error);
  marker = find_new_marker (cutout->design, design);
  trial_count (self, "written back");
  if (marker != NULL)
    trial_fail (self, "written back, the routing has %s", marker);
  for (int net = 0; net < (int) design->nets->len; net++)
    if (grl_design_net_needs_routing (grl_design_net (design, net)) && is_open (design, net)
        && (!is_open (cutout->design, net) || lies_within (design, net, self->sample->plan.box)))
      trial_fail (self, "written back, the routing leaves %s open",
                  grl_design_net (design, net)->name);
}

static void
solve_members (Trial *self, const GrlAnswer *answer)
{
  g_autoptr (GArray) causes = grl_conflict_causes (answer->conflict);
  g_autoptr (GrlProblem) members =
      grl_problem_restrict (answer->problem, grl_conflict_question (answer->conflict), causes);
  g_autoptr (GrlAnswer) alone = trial_solve (self, members);

  trial_count (self, "members alone");
  if (alone->routing != NULL)
    trial_fail (self, "the members alone are routable: %s", answer->conflict->text);
}

void
answer_has_its_evidence (Trial *self)
{
  g_autoptr (GrlCutout) cutout =
      trial_cut (self, one_in (self->random, 3) ? WITH_WIRING : WITH_CROWDING);
  g_autoptr (GrlAnswer) answer = trial_solve (self, cutout->problem);

  if (answer->routing != NULL)
    write_back (self, cutout, answer);
  if (answer->conflict != NULL)
    solve_members (self, answer);
}
