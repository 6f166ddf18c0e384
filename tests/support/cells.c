#include "support/cells.h"

char *
test_cells_path (void)
{
  return g_test_build_filename (G_TEST_DIST, "data", "examples", "cells.sp", NULL);
}

GrlCellSpec *
test_cell_spec_from (const GrlNetlist *netlist, const char *architecture, const char *edits)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlCellSpec) plain = NULL;
  GrlArchitecture loaded;
  GrlCellSpec *spec;

  g_assert_nonnull (netlist);
  grl_architecture_load (&loaded, architecture, &error);
  g_assert_no_error (error);
  plain = grl_cell_spec_new (netlist, &loaded, &error);
  g_assert_no_error (error);
  spec = grl_cell_spec_apply (plain, edits, &error);
  g_assert_no_error (error);
  return spec;
}

GrlCellSpec *
test_cell_spec (const char *name, const char *edits)
{
  g_autofree char *path = test_cells_path ();
  g_autoptr (GPtrArray) library = grl_library_load (path, NULL);

  return test_cell_spec_from (grl_library_find (library, name, NULL), GRL_DEFAULT_ARCHITECTURE,
                              edits);
}

GrlSynthesis *
test_synthesize (const char *name, const char *edits)
{
  g_autoptr (GrlCellSpec) spec = test_cell_spec (name, edits);

  return grl_synthesize (spec, (GrlSynthesisOptions){ .effort = 2 }, NULL);
}

GrlCellSpec *
test_native_spec (const char *name, const char *edits)
{
  static const char notch[] = ".subckt NOTCH A B C Y VSS\nM1 Y A n1 VSS nmos nfin=3\n"
                              "M2 n1 B n2 VSS nmos nfin=1\nM3 n2 C VSS VSS nmos nfin=3\n.ends\n";
  g_autofree char *path = test_cells_path ();
  g_autoptr (GPtrArray) library = grl_library_load (path, NULL);

  g_ptr_array_extend_and_steal (library, grl_library_parse (notch, "notch", NULL));
  return test_cell_spec_from (grl_library_find (library, name, NULL), "asap7-native", edits);
}

GrlSynthesis *
test_synthesize_native (const char *name, const char *edits)
{
  g_autoptr (GrlCellSpec) spec = test_native_spec (name, edits);

  return grl_synthesize (spec, (GrlSynthesisOptions){ .effort = 1 }, NULL);
}
