#include "tiny-design.h"

char *
test_tech_lef (const char *m2_rules, const char *cut_rules)
{
  GString *lef =
      g_string_new ("VERSION 5.8 ;\nUNITS\n  DATABASE MICRONS 1000 ;\nEND UNITS\n"
                    "MANUFACTURINGGRID 0.005 ;\nSITE core\n  SIZE 0.2 BY 2 ;\nEND core\n");

  for (int i = 1; i <= 4; i++)
    {
      g_string_append_printf (lef,
                              "LAYER m%d\n  TYPE ROUTING ;\n  DIRECTION %s ;\n  PITCH 0.2 ;\n"
                              "  WIDTH 0.1 ;\n  SPACING 0.1 ;\n  %s\nEND m%d\n",
                              i, i % 2 ? "HORIZONTAL" : "VERTICAL", i == 2 ? m2_rules : "", i);
      if (i < 4)
        g_string_append_printf (lef, "LAYER v%d\n  TYPE CUT ;\n  SPACING 0.1 ;\n  %s\nEND v%d\n", i,
                                i == 1 ? cut_rules : "", i);
    }
  for (int i = 1; i < 4; i++)
    g_string_append_printf (lef,
                            "VIA via%d DEFAULT\n  LAYER m%d ; RECT -0.05 -0.05 0.05 0.05 ;\n"
                            "  LAYER v%d ; RECT -0.05 -0.05 0.05 0.05 ;\n"
                            "  LAYER m%d ; RECT -0.05 -0.05 0.05 0.05 ;\nEND via%d\n",
                            i, i, i, i + 1, i);
  return g_string_free (g_string_append (lef, "END LIBRARY\n"), FALSE);
}

const char test_cells_lef[] =
    "VERSION 5.8 ;\n"
    "MACRO GATE\n  CLASS CORE ;\n  SIZE 0.8 BY 2 ;\n  SITE core ; SYMMETRY X Y ;\n"
    "  PIN A PORT LAYER m1 ; RECT 0.25 0.6 0.35 1.4 ; END END A\n"
    "  PIN Y PORT LAYER m1 ; RECT 0.65 0.6 0.75 1.4 ; END END Y\n"
    "  PIN VSS USE GROUND ; PORT LAYER m1 ; RECT 0 -0.1 0.8 0.1 ; END END VSS\n"
    "END GATE\n"
    /* Its pins take a via at one point each: P at its very edge, and Q between the tracks. */
    "MACRO DOTS\n  CLASS CORE ;\n  SIZE 0.8 BY 2 ;\n  SITE core ;\n"
    "  PIN P PORT LAYER m1 ; RECT 0.09 0.89 0.11 0.91 ; END END P\n"
    "  PIN Q PORT LAYER m1 ; RECT 0.39 1.29 0.41 1.31 ; END END Q\n"
    "END DOTS\n"
    "END LIBRARY\n";

char *
test_def (const char *body)
{
  return g_strconcat ("VERSION 5.8 ;\nDESIGN top ;\nUNITS DISTANCE MICRONS 1000 ;\n"
                      "DIEAREA ( 0 0 ) ( 10000 10000 ) ;\n",
                      body, "END DESIGN\n", NULL);
}

GrlDesign *
test_design_parse (const char *m2_rules, const char *body, GError **error)
{
  g_autofree char *tech = test_tech_lef (m2_rules, ""), *def = test_def (body);

  return grl_design_parse ((const char *[]){ "top.def", "cells.lef", "tech.lef", NULL },
                           (const char *[]){ def, test_cells_lef, tech }, error);
}

GrlDesign *
test_design (const char *m2_rules, const char *body)
{
  g_autoptr (GError) error = NULL;
  GrlDesign *design = test_design_parse (m2_rules, body, &error);

  g_assert_no_error (error);
  return design;
}

GStrv
test_shared_design_paths_in (const char *technology, const char *relative)
{
  g_autofree char *root = test_shared_path ("data/lefdef");
  g_autofree char *def = root ? g_build_filename (root, relative, NULL) : NULL;
  g_autofree char *folder = root ? g_build_filename (root, technology, NULL) : NULL;
  g_autoptr (GDir) listing = def ? g_dir_open (folder, 0, NULL) : NULL;
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  if (def == NULL)
    return NULL;
  for (const char *name; (name = g_dir_read_name (listing)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (g_str_has_suffix (name, "lef"))
        g_strv_builder_add (paths, path);
    }
  g_strv_builder_add (paths, def);
  return g_strv_builder_end (paths);
}

GStrv
test_shared_design_paths (const char *relative)
{
  g_autofree char *technology = g_path_get_dirname (relative);

  return test_shared_design_paths_in (technology, relative);
}

GrlDesign *
test_shared_design (const char *relative)
{
  g_auto (GStrv) paths = test_shared_design_paths (relative);
  g_autoptr (GError) error = NULL;
  GrlDesign *design = paths ? grl_design_load ((const char *const *) paths, &error) : NULL;

  g_assert_no_error (error);
  return design;
}

char *
test_design_violations (const GrlDesign *design)
{
  g_autoptr (GArray) markers = grl_design_check (design, NULL, NULL);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < markers->len; i++)
    {
      g_autofree char *nets = g_strjoinv (" ", grl_markers_at (markers, i)->nets);

      g_string_append_printf (text, "%s%s %s", i > 0 ? "; " : "", grl_markers_at (markers, i)->rule,
                              nets);
    }
  return g_string_free (text, FALSE);
}
