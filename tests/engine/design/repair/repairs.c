#include "repairs.h"

#include "check/update.h"
#include "model/design/changes.h"
#include "model/design/edit.h"

GrlDesign *
apply (const GrlDesign *design, const char *edit)
{
  g_autoptr (GError) error = NULL;
  GrlDesign *edited = grl_design_apply (design, edit, &error);

  g_assert_no_error (error);
  return edited;
}

GrlRepairRun *
repair_with (const GrlDesign *design, GrlRepairPlan plan, int jobs)
{
  GrlRepairRun *run = grl_repair_run (design, &plan, &(GrlBudget){ .jobs = jobs });
  g_autoptr (GArray) markers = grl_design_check_all (run->design, NULL);
  g_autoptr (GArray) untold = grl_markers_subtract (markers, run->left);
  g_autofree char *edit = grl_repair_run_to_edit (run, design);
  g_autoptr (GrlDesign) replayed = *edit != '\0' ? apply (design, edit) : grl_design_ref (design);
  g_autofree char *expected = test_design_violations (run->design);

  g_assert_cmpuint (untold->len, ==, 0);
  g_assert_false (run->stopped);
  assert_violations (replayed, expected);
  g_assert_cmpint (grl_design_sum_wiring (replayed).length, ==,
                   grl_design_sum_wiring (run->design).length);
  return run;
}

GrlRepairRun *
repair (const GrlDesign *design)
{
  return repair_with (design, (GrlRepairPlan){ 0 }, 1);
}

const GArray *
wiring_of (const GrlDesign *design, const char *net)
{
  return grl_design_net (design, grl_design_find_net (design, net))->wiring;
}

GrlBox
wires_on (const GrlDesign *design, const char *net, int layer)
{
  const GArray *wiring = wiring_of (design, net);
  GrlBox box = GRL_BOX_EMPTY;

  for (guint i = 0; i < wiring->len; i++)
    if (grl_segments_at (wiring, i)->kind == GRL_SEGMENT_WIRE
        && grl_segments_at (wiring, i)->plane == GRL_METAL_PLANE (layer))
      box = grl_box_union (box, grl_segment_line (grl_segments_at (wiring, i)));
  return box;
}
