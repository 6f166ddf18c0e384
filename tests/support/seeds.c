#include "support/seeds.h"

#include "support/support.h"

GrlDesign *
test_seed_design (void)
{
  g_autofree char *lef = test_read_source ("tests/fuzz/seeds/every.lef");
  g_autofree char *def = test_read_source ("tests/fuzz/seeds/every.def");
  g_autoptr (GError) error = NULL;
  GrlDesign *design = grl_design_parse ((const char *[]){ "lef", "def", NULL },
                                        (const char *[]){ lef, def, NULL }, &error);

  g_assert_no_error (error);
  return design;
}

GrlProblem *
test_seed_window (void)
{
  g_autoptr (GrlDesign) design = test_seed_design ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ .box = { 0, 0, 2700, 2200 } }, &error);

  g_assert_no_error (error);
  return grl_problem_ref (cutout->problem);
}
