/* Documents that are saved as their input files and their edits. */
#include "io/project-file.h"
#include "session/cell-kind.h"
#include "session/session-private.h"
#include "session/study-kind.h"
#include "support/tiny-design.h"

#include <glib/gstdio.h>

#define TIE(name)                                                                                  \
  ".subckt " name " Y VDD VSS\nMP Y low VDD VDD pmos nfin=1\nMN low Y VSS VSS nmos "               \
  "nfin=1\n.ends\n"

static GrlDocument *
open_cells (void)
{
  g_autofree char *path = test_scratch_file ("ties.sp", TIE ("A") TIE ("B"));

  return grl_document_new_from_files (&grl_cell_kind, (const char *[]){ path, NULL }, NULL);
}

static const GrlCellSpec *
spec_of (GrlDocument *document)
{
  return ((const GrlCellState *) grl_document_get_state (document))->spec;
}

static void
edit (GrlDocument *document, const char *line)
{
  g_autoptr (GError) error = NULL;

  grl_document_edit (document, line, &error);
  g_assert_no_error (error);
}

static GrlDocument *
reopen (GrlDocument *document, GError **error)
{
  g_autofree char *path = test_scratch_path ("work.gridlock");

  if (document != NULL)
    g_assert_true (grl_document_save (document, path, NULL));
  return grl_document_load_project (path, error);
}

static void
test_design_moves_with_its_inputs (void)
{
  g_autofree char *tech = test_tech_lef ("", ""), *def = test_def (TEST_TWO_GATES);
  g_autofree char *folder = test_scratch_path ("old"), *moved = test_scratch_path ("new");
  g_autofree char *inner = test_scratch_path ("old/work"), *text = NULL;
  g_autofree char *path = test_scratch_path ("old/work/top.gridlock");
  g_autofree char *new_path = test_scratch_path ("new/work/top.gridlock");
  g_auto (GStrv) inputs = g_new0 (char *, 4);
  g_autoptr (GrlDocument) document = NULL, again = NULL;

  g_mkdir_with_parents (inner, 0700);
  inputs[0] = test_scratch_file ("old/tech.lef", tech);
  inputs[1] = test_scratch_file ("old/cells.lef", test_cells_lef);
  inputs[2] = test_scratch_file ("old/work/top.def", def);
  document = grl_document_new_from_files (&grl_design_kind, (const char *const *) inputs, NULL);
  edit (document, "move cell u1 to 6,2");
  edit (document, "move cell u1 to 8,2");
  edit (document, "undo");
  g_assert_true (grl_document_save (document, path, NULL));
  text = grl_file_read_text (path, NULL);
  g_assert_nonnull (strstr (text, "\"../tech.lef\""));
  g_assert_cmpint (g_rename (folder, moved), ==, 0);

  again = grl_document_load_project (new_path, NULL);
  g_assert_false (grl_document_is_modified (again));
  g_assert_cmpint (grl_design_component (grl_document_get_state (again), 0)->at.x, ==,
                   3 * grl_design_component (grl_document_get_state (again), 0)->first_at.x);
  edit (again, "undo");
  g_assert_false (grl_design_component (grl_document_get_state (again), 0)->moved);
}

static void
test_changed_and_missing_inputs (void)
{
  g_autoptr (GrlDocument) document = open_cells (), again = NULL;
  g_autofree char *input = NULL;
  g_autoptr (GError) error = NULL;

  edit (document, "cell B");
  g_object_unref (reopen (document, NULL));
  input = test_scratch_file ("ties.sp", TIE ("B"));
  again = reopen (NULL, NULL);
  g_assert_true (
      g_pattern_match_simple ("*/ties.sp has changed*", grl_document_get_warning (again)));
  g_assert_true (grl_document_is_modified (again));

  g_free (test_scratch_file ("ties.sp", TIE ("A")));
  g_assert_null (reopen (NULL, &error));
  assert_error_like (error, "*ties.sp has changed*work.gridlock:1: edit 1 cannot be made: cell B*");
  g_clear_error (&error);

  g_unlink (input);
  g_assert_null (reopen (NULL, &error));
  assert_error_like (error, "*work.gridlock:6: the input file */ties.sp is missing*");
}

static void
test_forgotten_steps_are_saved (void)
{
  g_autoptr (GrlDocument) document = open_cells (), again = NULL;

  edit (document, "place MP at 2");
  for (int i = 0; i < 2 * GRL_HISTORY_STEPS; i++)
    edit (document, i % 2 == 0 ? "width 5" : "width 6");
  again = reopen (document, NULL);
  g_assert_cmpint (spec_of (again)->width, ==, 6);
  grl_document_jump (again, 0);
  g_assert_cmpint (spec_of (again)->transistors[0].gate, ==, 2);
}

static void
test_another_cell_keeps_the_rules (void)
{
  g_autoptr (GrlDocument) first = open_cells (), second = NULL, again = NULL;

  edit (first, "rule mpo=3; width 9");
  second = grl_document_branch (first, &grl_cell_kind, "cell B", NULL);
  g_assert_false (grl_document_is_modified (second));
  again = reopen (second, NULL);
  g_assert_false (grl_document_can_undo (again));
  g_assert_cmpstr (spec_of (again)->netlist->name, ==, "B");
  g_assert_cmpint (spec_of (again)->width, ==, 0);
  g_assert_cmpint (grl_cell_spec_get (spec_of (again), GRL_OPTION_MPO), ==, 3);
  g_assert_false (grl_document_edit (again, "architecture ./other.json", NULL));
}

static void
test_study_holds_a_clip_without_a_file (void)
{
  g_autoptr (GrlProblem) clip = grl_example_open ("pin-shape", NULL);
  g_autofree char *line = grl_study_state_clip_edit (clip, NULL);
  g_autoptr (GrlDocument) document =
      grl_document_new_from_files (&grl_study_kind, (const char *[]){ NULL }, NULL);
  g_autoptr (GrlDocument) again = NULL;
  g_autoptr (GrlStudy) study = NULL;

  edit (document, line);
  edit (document, "vary vr=1,2,3");
  again = reopen (document, NULL);
  study = grl_study_state_open (grl_document_get_state (again), NULL);
  g_assert_cmpint (grl_study_n_settings (study), ==, 3);
  g_assert_cmpstr (grl_study_clip (study, 0)->name, ==, clip->name);
}

static void
test_an_input_is_not_replaced (void)
{
  g_autofree char *path = test_scratch_file ("clip.gridlock", "precious"), *text = NULL;
  g_autoptr (GrlDocument) document =
      grl_document_new_from_files (&grl_study_kind, (const char *[]){ path, NULL }, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_false (grl_document_save (document, path, &error));
  assert_error_like (error, "*one of the project’s input files*");
  text = grl_file_read_text (path, NULL);
  g_assert_true (g_str_has_prefix (text, "precious"));
}

static void
test_too_many_edits (void)
{
  GString *text = g_string_new ("{\"format\": 1, \"type\": \"gridlock-project\", "
                                "\"kind\": \"study\", \"edits\": [\"vary\"");
  g_autoptr (GError) error = NULL;

  for (int i = 0; i < GRL_MAX_PROJECT_EDITS; i++)
    g_string_append (text, ", \"vary\"");
  g_free (test_scratch_file ("work.gridlock", g_string_append (text, "]}")->str));
  g_string_free (text, TRUE);
  g_assert_null (reopen (NULL, &error));
  assert_error_like (error, "*at most 100000 edits");
}

static void
test_lost_work_is_recovered (void)
{
  g_autoptr (GrlDocument) document = open_cells (), restored = NULL;
  g_autoptr (GrlAutosave) autosave = grl_autosave_new_for_document (document);
  g_autoptr (GPtrArray) clips = NULL, all = NULL;

  edit (document, "width 7");
  grl_autosave_abandon (autosave);
  clips = grl_recoveries_list ();
  all = grl_recoveries_list_all ();
  g_assert_cmpuint (clips->len, ==, 0);
  g_assert_cmpuint (all->len, ==, 1);
  restored = grl_recovery_load_document (all->pdata[0], NULL);
  g_assert_cmpint (spec_of (restored)->width, ==, 7);
  g_assert_true (grl_document_is_modified (restored) && grl_document_can_undo (restored));
  g_assert_null (grl_document_get_path (restored));
}

static void
test_copy_of_the_first_release (void)
{
  static const char origin[] = "lost\0/designs/a.gridlock";
  g_autofree char *folder =
      g_build_filename (g_get_user_state_dir (), "gridlock", "recovery", NULL);
  g_autofree char *copy = g_build_filename (folder, "old.gridlock", NULL);
  g_autofree char *origin_path = g_build_filename (folder, "old.origin", NULL);
  g_autofree char *text = test_read_source ("tests/released/files/clip.gridlock");
  g_autoptr (GPtrArray) all = NULL;
  g_autoptr (GrlDocument) restored = NULL;

  g_mkdir_with_parents (folder, 0700);
  g_assert_true (grl_file_write (copy, text, -1, NULL));
  g_assert_true (grl_file_write (origin_path, origin, sizeof origin, NULL));
  all = grl_recoveries_list_all ();
  restored = grl_recovery_load_document (all->pdata[0], NULL);
  g_assert_true (grl_document_get_kind (restored) == &grl_clip_kind);
  g_assert_cmpstr (grl_document_get_path (restored), ==, "/designs/a.gridlock");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/project/moves-with-its-inputs", test_design_moves_with_its_inputs);
  g_test_add_func ("/project/changed-and-missing", test_changed_and_missing_inputs);
  g_test_add_func ("/project/forgotten-steps", test_forgotten_steps_are_saved);
  g_test_add_func ("/project/another-cell", test_another_cell_keeps_the_rules);
  g_test_add_func ("/project/study", test_study_holds_a_clip_without_a_file);
  g_test_add_func ("/project/input-is-kept", test_an_input_is_not_replaced);
  g_test_add_func ("/project/too-many-edits", test_too_many_edits);
  g_test_add_func ("/project/recovery", test_lost_work_is_recovered);
  g_test_add_func ("/project/released-copy", test_copy_of_the_first_release);
  return g_test_run ();
}
