#include "plain-window.h"

#include "model/tech/router-limits.h"
#include "solve/space/prover.h"

static char *
write_lef (Setting setting)
{
  GString *lef = g_string_new ("VERSION 5.8 ; UNITS DATABASE MICRONS 1000 ; END UNITS\n");
  int n_layers = MAX (setting.n_layers, 2);

  for (int i = 1; i <= n_layers; i++)
    {
      g_string_append_printf (lef,
                              "LAYER m%d TYPE ROUTING ; DIRECTION %s ; PITCH 0.2 ; WIDTH 0.1 ; %s "
                              "END m%d\n",
                              i, i % 2 ? "HORIZONTAL" : "VERTICAL",
                              i == 1 && setting.m1_rules   ? setting.m1_rules
                              : i == 2 && setting.m2_rules ? setting.m2_rules
                                                           : "SPACING 0.1 ;",
                              i);
      if (i < n_layers)
        g_string_append_printf (lef, "LAYER v%d TYPE CUT ; SPACING 0.1 ; END v%d\n", i, i);
    }
  for (int i = 1; i < n_layers && !(setting.lef && g_str_has_prefix (setting.lef, "VIA ")); i++)
    {
      const char *square = "RECT -0.05 -0.05 0.05 0.05 ;";

      g_string_append_printf (lef,
                              "VIA via%d LAYER m%d ; %s LAYER v%d ; %s LAYER m%d ; %s END via%d\n",
                              i, i, square, i, square, i + 1, square, i);
    }
  return g_string_free (g_string_append (lef, setting.lef ? setting.lef : ""), FALSE);
}

GrlDesign *
read_design (Setting setting, const char *body)
{
  int size = setting.size > 0 ? setting.size : 4000;
  g_autofree char *lef = write_lef (setting);
  g_autofree char *def =
      g_strdup_printf ("VERSION 5.8 ; DESIGN top ; UNITS DISTANCE MICRONS 1000 ; "
                       "DIEAREA ( 0 0 ) ( %d %d ) ; %s END DESIGN\n",
                       size, size, body);
  g_autoptr (GError) error = NULL;
  GrlDesign *design = grl_design_parse ((const char *[]){ "tech.lef", "top.def", NULL },
                                        (const char *[]){ lef, def, NULL }, &error);

  g_assert_no_error (error);
  if (setting.layers != NULL)
    g_assert_true (grl_tech_limit_layers (design->tech, setting.layers, NULL));
  return design;
}

GrlProblem *
cut_window (Setting setting, const char *body)
{
  g_autoptr (GrlDesign) design = read_design (setting, body);
  GrlCutoutPlan plan = { grl_box_area (setting.box) > 0 ? setting.box : design->die };
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlCutout) cutout = grl_cutout_new (design, &plan, &error);
  GrlProblem *problem;

  g_assert_no_error (error);
  problem = setting.edit != NULL ? grl_problem_apply (cutout->problem, setting.edit, &error)
                                 : grl_problem_ref (cutout->problem);
  g_assert_no_error (error);
  return problem;
}

const char *
strength_of (const GrlProblem *problem)
{
  g_autoptr (GrlConflict) strong = grl_prove (problem, GRL_HOLDS_ANY_ROUTER, NULL);
  g_autoptr (GrlConflict) weak = grl_prove (problem, GRL_HOLDS_THESE_TRACKS, NULL);

  return strong != NULL ? "any-router" : weak != NULL ? "these-tracks" : "nothing";
}
