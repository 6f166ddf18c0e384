/* A damaged study or journal is refused with a place and a cause, or can be written out again. */
#include "fuzz.h"
#include "support/edited.h"
#include "support/support.h"

#define WORK_SECONDS 0.02

static void
keep_point (int clip, int setting, const GrlStudyPoint *point, gpointer study)
{
  *grl_study_point (study, clip, setting) = *point;
}

/* One small clip under two settings, with the journal at `path`. NULL if that is refused. */
static GrlStudy *
sweep (const char *path, double seconds, GError **error)
{
  g_autoptr (GrlProblem) clip = test_clip_edited (
      6, "add net a; add pin p at M1 row 2..4 col 1 on a; add pin q at M1 row 6..8 col 4 on a");
  g_autoptr (GrlStudy) study = grl_study_new (NULL);
  g_autoptr (GrlSweep) run = NULL;

  g_assert_true (grl_study_vary (study, "vr=1,2", NULL));
  grl_study_add_problem (study, clip, "clip.gridlock");
  run = grl_sweep_new (study, keep_point, study, NULL);
  if (grl_sweep_keep_journal (run, path, error) < 0)
    return NULL;
  g_assert_true (grl_sweep_run (run, seconds, NULL, NULL));
  return g_steal_pointer (&study);
}

static void
check_outcome (const GrlStudy *study, const GError *error)
{
  if (study == NULL)
    {
      assert_error_like (error, "*damaged:*: *");
      return;
    }
  grl_json_free (grl_study_to_json (study));
  g_free (grl_study_to_csv (study));
}

static void
try_study (const char *text, gpointer path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlStudy) study = NULL;

  test_write_quickly (path, text);
  study = grl_study_load (path, &error);
  check_outcome (study, error);
}

static void
try_journal (const char *text, gpointer path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlStudy) study = NULL;

  test_write_quickly (path, text);
  study = sweep (path, WORK_SECONDS, &error);
  check_outcome (study, error);
}

static void
test_studies (void)
{
  g_autofree char *path = test_scratch_path ("damaged");
  g_autoptr (GrlStudy) sound = sweep (path, 0, NULL);
  g_autoptr (GrlJson) json = grl_study_to_json (sound);

  test_fuzz ((const char *[]){ grl_json_finish (json), NULL }, 500, try_study, path);
}

static void
test_journals (void)
{
  g_autofree char *path = test_scratch_path ("damaged");
  g_autoptr (GrlStudy) sound = sweep (path, 0, NULL);
  g_autofree char *journal = grl_file_read_text (path, NULL);

  g_assert_nonnull (sound);
  test_fuzz ((const char *[]){ journal, NULL }, 40, try_journal, path);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/fuzz/studies", test_studies);
  g_test_add_func ("/fuzz/journals", test_journals);
  return g_test_run ();
}
