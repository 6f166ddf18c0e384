#include "support/edited.h"
#include "support/support.h"

#define ONE_NET                                                                                    \
  "add net n; add pin a at M1 row 3..5 col 2 on n; add pin b at M1 row 3..5 col 7 on n"
#define TWO_CLOSE                                                                                  \
  "add net a; add net b; net a leaves; net b leaves; add pin p at M1 row 4 col 4 on a; add pin q " \
  "at M1 row 5 col 5 on b"

typedef struct
{
  GrlStudy *study;
  GCancellable *cancellable;
  int n_left; /* reports, until the sweep is interrupted */
} Watch;

static void
store (int clip, int setting, const GrlStudyPoint *point, gpointer data)
{
  Watch *watch = data;

  *grl_study_point (watch->study, clip, setting) = *point;
  if (--watch->n_left == 0)
    g_cancellable_cancel (watch->cancellable);
}

/* Returns how many points the journal knew. */
static int
sweep (GrlStudy *study, const char *journal, int jobs, int n_until_interrupt, double seconds)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  Watch watch = { study, cancellable, n_until_interrupt };
  g_autoptr (GrlSweep) work = grl_sweep_new (study, store, &watch, &error);
  int n_known;

  g_assert_no_error (error);
  n_known = grl_sweep_keep_journal (work, journal, &error);
  g_assert_no_error (error);
  grl_sweep_run (work, seconds, &(GrlBudget){ cancellable, .jobs = jobs }, &error);
  g_assert_no_error (error);
  return n_known;
}

static GrlStudy *
new_study (const char *varied, const char *edit)
{
  GrlStudy *study = grl_study_new (NULL);
  g_autoptr (GrlProblem) problem = test_clip_edited (12, edit);

  g_assert_true (grl_study_vary (study, varied, NULL));
  grl_study_add_problem (study, problem, NULL);
  return study;
}

static void
assert_point (const GrlStudy *study, int setting, const char *expected)
{
  g_autofree char *text = grl_study_describe_point (study, 0, setting);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_costs_and_verdicts (void)
{
  g_autoptr (GrlStudy) lengths = new_study ("mar=6,2,8", ONE_NET);
  g_autoptr (GrlStudy) vias = new_study ("vr=2,1", TWO_CLOSE);
  g_autoptr (GrlStudy) costs = new_study ("viacost=9,1", ONE_NET);

  sweep (lengths, NULL, 1, 0, 0);
  assert_point (lengths, 0, "Cost 14");
  assert_point (lengths, 1, "Cost 13 (-1)");
  assert_point (lengths, 2, "Cost 16 (+2)");
  sweep (vias, NULL, 1, 0, 0);
  assert_point (vias, 0, "Unroutable");
  g_assert_true (grl_study_point (vias, 0, 1)->optimal);
  sweep (costs, NULL, 1, 0, 0);
  assert_point (costs, 1, "Cost 7 (-16)");
}

static GrlStudy *
new_family_study (void)
{
  GrlStudy *study = grl_study_new (NULL);
  GrlRecipe recipe = GRL_RECIPE_INIT;

  g_assert_true (grl_study_vary_sets (study, (const char *[]){ "all", NULL }, NULL));
  recipe.n_cols = 8;
  recipe.n_placement_rows = 1;
  recipe.n_pins = 6;
  for (recipe.seed = 1; recipe.seed <= 3; recipe.seed++)
    {
      g_autoptr (GrlProblem) problem = grl_generate (&recipe, NULL);

      grl_study_add_problem (study, problem, NULL);
    }
  return study;
}

/* The shipped sets stand in rows of three: each is stricter than the one before it, and above it.
 */
static void
assert_stricter_is_never_cheaper (const GrlStudy *study)
{
  for (int clip = 0; clip < grl_study_n_clips (study); clip++)
    for (int strict = 0; strict < grl_study_n_settings (study); strict++)
      for (int loose = 0; loose < strict; loose++)
        if (loose % 3 <= strict % 3
            && grl_study_point (study, clip, strict)->verdict == GRL_VERDICT_ROUTABLE)
          {
            g_assert_cmpint (grl_study_point (study, clip, loose)->verdict, ==,
                             GRL_VERDICT_ROUTABLE);
            g_assert_cmpfloat (grl_study_point (study, clip, loose)->cost, <=,
                               grl_study_point (study, clip, strict)->cost);
          }
}

static void
test_sharing_changes_no_optimum (void)
{
  g_autoptr (GrlStudy) study = new_family_study ();

  sweep (study, NULL, 3, 0, 0);
  g_assert_cmpint (grl_study_n_settings (study), ==, 15);
  assert_stricter_is_never_cheaper (study);
  g_assert_cmpfloat (grl_study_tally (study, 14).most_extra, >, 0);
  for (int i = 0; i < (int) study->points->len; i++)
    {
      g_autoptr (GrlProblem) problem = grl_study_open (study, i / 15, i % 15, NULL);
      g_autoptr (GrlAnswer) first = grl_solve (problem, NULL, NULL);
      g_autoptr (GrlAnswer) alone = grl_optimize (first, NULL, NULL, NULL);

      g_assert_cmpint (grl_study_point (study, i / 15, i % 15)->verdict, ==, alone->verdict);
      g_assert_cmpfloat (grl_study_point (study, i / 15, i % 15)->cost, ==,
                         alone->routing != NULL ? alone->cost : GRL_NO_COST);
    }
}

static void
test_resumes_after_an_interruption (void)
{
  g_autoptr (GrlStudy) broken = new_study ("mar=2,6,7,8", ONE_NET);
  g_autoptr (GrlStudy) resumed = new_study ("mar=2,6,7,8", ONE_NET);
  g_autoptr (GrlStudy) again = new_study ("mar=2,6,7,8", ONE_NET);

  g_assert_cmpint (sweep (broken, NULL, 1, 2, 0), ==, 0);
  g_assert_false (grl_study_point (broken, 0, 3)->tried);
  g_assert_cmpint (sweep (resumed, NULL, 1, 0, 0), ==, 2);
  assert_point (resumed, 1, "Cost 14 (+1)");
  assert_point (resumed, 3, "Cost 16 (+3)");
  g_assert_cmpint (sweep (again, NULL, 1, 0, 0), ==, 0);
}

static void
test_journal_goes_by_content (void)
{
  g_autofree char *journal = test_scratch_path ("journal");
  g_autoptr (GrlStudy) first = new_study ("mar=2,6", ONE_NET);
  g_autoptr (GrlStudy) moved = new_study ("mar=2,6", ONE_NET "; move pin b by 2 cols");
  g_autoptr (GrlStudy) wider = new_study ("mar=8,6,2", ONE_NET);

  sweep (first, journal, 1, 0, 0);
  g_assert_cmpint (sweep (moved, journal, 1, 0, 0), ==, 0);
  assert_point (moved, 0, "Cost 15");
  g_assert_cmpint (sweep (wider, journal, 1, 0, 0), ==, 2);
}

static void
test_journal_may_be_empty_or_retyped (void)
{
  g_autofree char *journal = test_scratch_file ("journal", ""), *text = NULL;
  g_autoptr (GrlStudy) first = new_study ("mar=2,6", ONE_NET);
  g_autoptr (GrlStudy) second = new_study ("mar=2,6", ONE_NET);

  g_assert_cmpint (sweep (first, journal, 1, 0, 0), ==, 0);
  text = grl_file_read_text (journal, NULL);
  g_assert_true (grl_file_write (journal, g_strdelimit (text, " ", '\t'), -1, NULL));
  g_assert_cmpint (sweep (second, journal, 1, 0, 0), ==, 2);
}

static void
test_foreign_journal_is_left_alone (void)
{
  static const char *const cases[][2] = {
    { "my notes\n", "*:1: this is not the journal*" },
    { "# Gridlock sweep journal 1\n\nkey 1 1 5 2 0 0 2\n", "*:3: *damaged*" },
  };
  g_autoptr (GrlStudy) study = new_study ("mar=2", ONE_NET);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = test_scratch_file ("journal", cases[i][0]);
      g_autoptr (GrlSweep) work = grl_sweep_new (study, store, NULL, NULL);
      g_autoptr (GError) error = NULL;

      g_assert_cmpint (grl_sweep_keep_journal (work, path, &error), ==, GRL_NONE);
      assert_error_like (error, cases[i][1]);
    }
}

static void
test_results_as_files (void)
{
  g_autoptr (GrlStudy) study = new_study ("mar=2,8", ONE_NET "; rename clip to \"=a,\\\"b\"");
  g_autoptr (GrlJson) json = NULL;
  g_autoptr (GrlStudy) read = NULL;
  g_autofree char *csv = NULL;
  g_autofree char *path = NULL;

  sweep (study, NULL, 1, 0, 0);
  csv = grl_study_to_csv (study);
  g_assert_nonnull (strstr (csv, "\n\"'=a,\"\"b\",mar=8,routable,16,16,true,3,,,,"));
  json = grl_study_to_json (study);
  path = test_scratch_file ("study.json", grl_json_finish (json));
  g_assert_true (grl_path_holds_study (path));
  read = grl_study_load (path, NULL);
  assert_point (read, 1, "Cost 16 (+3)");
  g_assert_cmpstr (grl_study_setting (read, 1)->edit, ==, "rule mar=8");
}

static void
test_pin_cost (void)
{
  g_autoptr (GPtrArray) pins = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (int i = 0; i < 2; i++)
    {
      g_ptr_array_add (pins, grl_boxes_new ());
      grl_boxes_add (pins->pdata[i], (GrlBox){ 300 * i, 0, 300 * i + 100, 100 + 100 * i });
    }
  /* Two pins; of one and two square pitches; two pitches apart. */
  g_assert_cmpfloat_with_epsilon (grl_pin_cost (pins, 100), 2 + (2 + 1) + 0.25, 1e-9);
}

/* What is asserted holds however little time each point gets. */
static void
test_real_design (void)
{
  g_autofree char *tech = test_shared_path ("data/lefdef/nangate45/Nangate45_tech.lef");
  g_autofree char *cells = test_shared_path ("data/lefdef/nangate45/Nangate45_stdcell.lef");
  g_autofree char *def = test_shared_path ("data/lefdef/nangate45/gcd_nangate45.def");
  g_autoptr (GrlStudy) study = grl_study_new (NULL);

  if (def == NULL)
    return;
  g_assert_true (grl_study_vary_sets (study, (const char *[]){ "all", NULL }, NULL));
  g_assert_true (
      grl_study_add_hardest (study, (const char *[]){ tech, cells, def, NULL }, 3, 0, NULL));
  g_assert_cmpfloat (grl_study_clip (study, 0)->pin_cost, >, grl_study_clip (study, 2)->pin_cost);
  sweep (study, NULL, 1, 0, 0.2);
  assert_stricter_is_never_cheaper (study);
  for (int clip = 0; clip < grl_study_n_clips (study); clip++)
    {
      g_assert_cmpint (grl_study_point (study, clip, 0)->verdict, ==, GRL_VERDICT_ROUTABLE);
      g_assert_cmpfloat (grl_study_point (study, clip, 0)->cost, <=,
                         grl_study_clip (study, clip)->old_cost);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/study/costs-and-verdicts", test_costs_and_verdicts);
  g_test_add_func ("/study/sharing", test_sharing_changes_no_optimum);
  g_test_add_func ("/study/resumes", test_resumes_after_an_interruption);
  g_test_add_func ("/study/journal-by-content", test_journal_goes_by_content);
  g_test_add_func ("/study/journal-retyped", test_journal_may_be_empty_or_retyped);
  g_test_add_func ("/study/foreign-journal", test_foreign_journal_is_left_alone);
  g_test_add_func ("/study/files", test_results_as_files);
  g_test_add_func ("/study/pin-cost", test_pin_cost);
  g_test_add_func ("/study/real-design", test_real_design);
  return g_test_run ();
}
