#include "routed.h"

#include "model/tech/router-limits.h"

enum
{
  NAME,
  TECHNOLOGY,
  LAYERS,
  MARKERS,
  N_COLUMNS
};

/* The rows of designs.tsv, each a GStrv; none without the data. */
static GPtrArray *
read_table (void)
{
  g_autofree char *path = test_shared_path ("data/routed/designs.tsv");
  g_autofree char *text = path != NULL ? grl_file_read_text (path, NULL) : NULL;
  g_auto (GStrv) lines = g_strsplit (text != NULL ? text : "", "\n", -1);
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);

  for (guint i = 1; i < g_strv_length (lines); i++)
    {
      g_auto (GStrv) row = g_strsplit (lines[i], "\t", -1);

      if (g_strv_length (row) >= N_COLUMNS)
        g_ptr_array_add (rows, g_steal_pointer (&row));
    }
  return rows;
}

static GrlDesign *
load (GStrv row)
{
  g_autofree char *relative = g_strdup_printf ("../routed/%s.def.gz", row[NAME]);
  g_auto (GStrv) paths = test_shared_design_paths_in (row[TECHNOLOGY], relative);
  g_autoptr (GError) error = NULL;
  GrlDesign *design = grl_design_load ((const char *const *) paths, &error);

  g_assert_no_error (error);
  g_assert_true (grl_tech_limit_layers (design->tech, row[LAYERS], NULL));
  return design;
}

GrlDesign *
test_routed_design (const char *name)
{
  g_autoptr (GPtrArray) rows = read_table ();

  for (guint i = 0; i < rows->len; i++)
    if (g_str_equal (((GStrv) rows->pdata[i])[NAME], name))
      return load (rows->pdata[i]);
  g_assert_cmpuint (rows->len, ==, 0);
  return NULL;
}

GStrv
test_list_clean_designs (void)
{
  g_autoptr (GPtrArray) rows = read_table ();
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (guint i = 0; i < rows->len; i++)
    if (g_str_equal (((GStrv) rows->pdata[i])[MARKERS], "0"))
      g_strv_builder_add (names, ((GStrv) rows->pdata[i])[NAME]);
  return g_strv_builder_end (names);
}

GrlAnswer *
test_solve_seeded_window (const GrlDesign *design, guint32 seed, double seconds)
{
  GrlCutoutPlan plan = { test_seeded_box (design, seed, GRL_WINDOW_TRACKS) };
  GrlBudget budget = grl_budget_share (NULL, seconds);
  g_autoptr (GrlCutout) cutout = NULL;

  budget.jobs = 1;
  cutout = grl_cutout_new_with_care (design, &plan, &budget, NULL);
  return grl_solve (cutout->problem, NULL, &budget);
}

GrlBox
test_seeded_box (const GrlDesign *design, guint32 seed, int n_tracks)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  int play = 4 * grl_design_track_pitch (design);
  const GrlDesignNet *net;
  GrlPoint at;

  do
    net = grl_design_net (design, g_rand_int_range (random, 0, (int) design->nets->len));
  while (!grl_design_net_needs_routing (net));
  at = grl_box_centre (grl_design_terminal_box (
      design,
      grl_design_net_terminal (net, g_rand_int_range (random, 0, (int) net->terminals->len))));
  at.x += g_rand_int_range (random, -play, play);
  at.y += g_rand_int_range (random, -play, play);
  at = (GrlPoint){ CLAMP (at.x, design->die.x0, design->die.x1),
                   CLAMP (at.y, design->die.y0, design->die.y1) };
  return grl_design_box_around (design, grl_box_at (at), n_tracks);
}
