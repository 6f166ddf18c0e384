/* A design that is kept checked: its markers, their groups and states, places, repair, projects and
 * what-ifs. */
#include "model/design/edit.h"
#include "session/design/design-session.h"
#include "session/design/edit-summary.h"
#include "session/design/what-if.h"
#include "session/session-private.h"
#include "support/tiny-design.h"

#include <glib/gstdio.h>

/* Nets a and b are 0.06 µm apart on m2, and c and d 0.08; e runs into a blockage on m3. */
#define WIRE(net, layer, from, to) "- " net " + ROUTED " layer " ( " from " ) ( " to " ) ;\n"
#define CROWDED                                                                                    \
  TEST_TWO_GATES                                                                                   \
  "BLOCKAGES 1 ;\n- LAYER m3 RECT ( 3050 2850 ) ( 3550 2950 ) ;\nEND BLOCKAGES\n"                  \
  "NETS 5 ;\n" WIRE ("a", "m2", "500 6000", "* 7000") WIRE ("b", "m2", "660 6000", "* 7000")       \
      WIRE ("c", "m2", "8100 6000", "* 7000")                                                      \
          WIRE ("d", "m2", "8280 6000",                                                            \
                "* 7000") "- e ( u1 Y ) ( u2 A ) + ROUTED m1 ( 2700 2900 ) via1 "                  \
                          "NEW m2 ( 2700 2900 ) via2 NEW m3 ( 2700 2900 ) ( 4300 * ) "             \
                          "NEW m2 ( 4300 2900 ) via2 NEW m1 ( 4300 2900 ) via1 ;\nEND NETS\n"

static GrlDesignSession *
start (GrlDocument *document)
{
  GrlDesignSession *session = grl_design_session_new (document);

  g_object_unref (document);
  grl_design_session_wait (session);
  return session;
}

static GrlInputs *
write_files (const char *body)
{
  g_autofree char *tech_text = test_tech_lef ("", ""), *def_text = test_def (body);
  g_autofree char *tech = test_scratch_file ("tech.lef", tech_text);
  g_autofree char *cells = test_scratch_file ("cells.lef", test_cells_lef);
  g_autofree char *def = test_scratch_file ("top.def", def_text);

  return grl_inputs_read ((const char *[]){ tech, cells, def, NULL });
}

static GrlDesignSession *
open_design (const char *body)
{
  g_autoptr (GrlInputs) files = write_files (body);

  return start (grl_document_new_from_inputs (&grl_design_kind, files, NULL));
}

static void
edit (GrlDesignSession *session, const char *line)
{
  g_autoptr (GError) error = NULL;

  grl_document_edit (grl_design_session_get_document (session), line, &error);
  g_assert_no_error (error);
}

/* Each marker by its first net, or by its second if the first is the blockage. */
static void
assert_nets (const GArray *markers, const char *expected)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < markers->len; i++)
    {
      GStrv nets = grl_markers_at (markers, i)->nets;

      g_string_append (text, nets[g_str_equal (nets[0], "BLOCKAGE")]);
    }
  g_assert_cmpstr (text->str, ==, expected);
}

static const GrlMarker *
marker_of (GrlDesignSession *session, guint i)
{
  return grl_markers_at (grl_design_session_get_markers (session), i);
}

static GrlDesignSession *
reopen (GrlDesignSession *session)
{
  g_autofree char *path = test_scratch_path ("work.gridlock");

  g_assert_true (grl_design_session_save (session, path, NULL, NULL));
  return start (grl_document_load_project (path, NULL));
}

static void
test_markers_follow_the_history (void)
{
  g_autoptr (GrlDesignSession) session = open_design (CROWDED);

  assert_nets (grl_design_session_get_markers (session), "ace");
  edit (session, "unroute net b; add wire m2 8.46,6 8.46,7 on b");
  g_assert_null (grl_design_session_get_markers (session));
  assert_nets (grl_design_session_get_last_markers (session), "ace");
  grl_design_session_wait (session);
  assert_nets (grl_design_session_get_went (session), "a");
  assert_nets (grl_design_session_get_came (session), "b");

  edit (session, "undo");
  g_assert_false (grl_design_session_is_busy (session));
  assert_nets (grl_design_session_get_went (session), "b");
  assert_nets (grl_design_session_get_came (session), "a");

  /* A marker that only grows has neither gone nor come. */
  edit (session, "add wire m2 0.5,7 0.5,8 on a; add wire m2 0.66,7 0.66,8 on b");
  grl_design_session_wait (session);
  g_assert_cmpint (marker_of (session, 0)->box.y1, >, 8000);
  assert_nets (grl_design_session_get_went (session), "");
  assert_nets (grl_design_session_get_came (session), "");
}

static void
test_edits_before_the_first_check (void)
{
  g_autoptr (GrlInputs) files = write_files (CROWDED);
  g_autoptr (GrlDocument) document = grl_document_new_from_inputs (&grl_design_kind, files, NULL);
  g_autoptr (GrlDesignSession) session = grl_design_session_new (document);

  edit (session, "unroute net a");
  grl_design_session_wait (session);
  assert_nets (grl_design_session_get_markers (session), "ce");
  edit (session, "unroute net c");
  grl_design_session_stop (session);
  g_assert_false (grl_design_session_is_busy (session));
  g_assert_null (grl_design_session_get_markers (session));
  grl_design_session_resume (session);
  grl_design_session_wait (session);
  assert_nets (grl_design_session_get_markers (session), "e");
}

static void
test_groups (void)
{
  g_autoptr (GrlDesignSession) session = open_design (CROWDED);
  const GrlDesign *design = grl_design_session_get_design (session);
  const GArray *markers = grl_design_session_get_markers (session);
  g_autoptr (GArray) causes = grl_findings_group (markers, design, GRL_GROUP_BY_CAUSE);
  g_autoptr (GArray) largest = grl_marker_group_list (grl_marker_groups_at (causes, 0), markers);
  g_autoptr (GArray) apart = grl_findings_group (markers, design, GRL_GROUP_BY_HOTSPOT);
  g_autoptr (GArray) joined = NULL;

  g_assert_cmpuint (causes->len, ==, 2);
  assert_nets (largest, "ac");
  g_assert_cmpstr (grl_marker_groups_at (causes, 1)->title, ==, "short on m3, with a blockage");
  g_assert_cmpuint (apart->len, ==, 3);

  edit (session, "add wire m2 0.82,6 0.82,7 on c");
  grl_design_session_wait (session);
  joined =
      grl_findings_group (grl_design_session_get_markers (session), design, GRL_GROUP_BY_HOTSPOT);
  g_assert_cmpuint (joined->len, ==, 3);
  g_assert_cmpuint (grl_marker_groups_at (joined, 0)->members->len, ==, 2);
}

static void
wait_for_place (GrlDesignPlace *place)
{
  while (grl_design_place_is_busy (place))
    g_main_context_iteration (NULL, TRUE);
}

static void
test_a_place_follows_the_design (void)
{
  g_autoptr (GrlDesignSession) session = open_design (CROWDED);
  GrlDesignPlace *place = grl_design_session_open_marker (session, marker_of (session, 2));
  g_autofree char *fix = NULL, *summary = NULL;

  g_assert_true (grl_design_session_open_marker (session, marker_of (session, 2)) == place);
  grl_design_place_keep (place, GRL_PLACE_KEEPS_DIAGNOSIS | GRL_PLACE_KEEPS_WINDOW);
  wait_for_place (place);
  fix = g_strdup (grl_marker_diagnosis_fix (grl_design_place_get_diagnosis (place), 0)->edit);
  summary = grl_design_edit_summarise (fix);
  g_assert_true (g_pattern_match_simple ("re*e net e", summary));

  edit (session, fix);
  g_assert_null (grl_design_place_get_diagnosis (place));
  g_assert_cmpuint (grl_design_place_get_offence (place)->markers->len, ==, 0);
  wait_for_place (place);
  g_assert_true (grl_design_place_get_window (place)->design
                 == grl_design_session_get_design (session));
}

static void
count (int *counter)
{
  ++*counter;
}

static void
test_repair (void)
{
  g_autoptr (GrlDesignSession) session = open_design (CROWDED);
  GrlHistory *history = grl_document_get_history (grl_design_session_get_document (session));
  int n_failures = 0;

  g_signal_connect_swapped (session, "failed", G_CALLBACK (count), &n_failures);
  grl_design_session_repair (session, NULL, FALSE);
  edit (session, "unroute net a; unroute net c");
  grl_design_session_wait (session);
  g_assert_cmpint (n_failures, ==, 1);
  assert_nets (grl_design_session_get_markers (session), "e");

  grl_design_session_set_state (session, marker_of (session, 0), GRL_MARKER_WAIVED);
  grl_design_session_repair (session, NULL, FALSE);
  grl_design_session_wait (session);
  assert_nets (grl_design_session_get_markers (session), "e");
  g_assert_cmpint (history->position, ==, 1);

  grl_design_session_repair (session, grl_design_session_get_markers (session), FALSE);
  grl_design_session_wait (session);
  assert_nets (grl_design_session_get_markers (session), "");
  g_assert_cmpint (history->position, ==, 2);
  edit (session, "undo");
  g_assert_cmpint (grl_design_session_get_state (session, marker_of (session, 0)), ==,
                   GRL_MARKER_WAIVED);
}

static void
test_a_project_holds_everything (void)
{
  g_autoptr (GrlInputs) files = write_files (CROWDED);
  g_autoptr (GrlDesignSession) session = NULL, again = NULL;
  const GPtrArray *places;

  grl_inputs_limit_router (files, "m2:m3");
  session = start (grl_document_new_from_inputs (&grl_design_kind, files, NULL));
  grl_design_session_open_marker (session, marker_of (session, 2));
  grl_design_place_set_plan (
      grl_design_session_open_box (session, "Corner", (GrlBox){ 0, 0, 9, 9 }),
      (GrlBox){ 0, 0, 900, 800 }, 2, 3);
  g_assert_false (grl_document_is_modified (grl_design_session_get_document (session)));
  grl_design_session_set_state (session, marker_of (session, 1), GRL_MARKER_TICKED);
  g_assert_true (grl_document_is_modified (grl_design_session_get_document (session)));
  grl_design_session_set_note (session, marker_of (session, 1), "Ask \"Ünal\"\n");
  grl_design_session_set_note (session, NULL, "Tape-out");
  edit (session, "unroute net a");
  edit (session, "undo");

  again = reopen (session);
  g_assert_false (grl_document_is_modified (grl_design_session_get_document (session)));
  g_assert_cmpint (grl_design_session_get_design (again)->tech->router.top, ==, 3);
  g_assert_cmpint (grl_design_session_get_state (again, marker_of (again, 0)), ==, GRL_MARKER_OPEN);
  g_assert_cmpint (grl_design_session_get_state (again, marker_of (again, 1)), ==,
                   GRL_MARKER_TICKED);
  g_assert_cmpstr (grl_design_session_get_note (again, marker_of (again, 1)), ==, "Ask \"Ünal\"\n");
  g_assert_cmpstr (grl_design_session_get_note (again, NULL), ==, "Tape-out");
  places = grl_design_session_get_places (again);
  g_assert_cmpuint (places->len, ==, 2);
  g_assert_true (
      grl_markers_are_same (grl_design_place_get_marker (places->pdata[0]), marker_of (again, 2)));
  g_assert_cmpint (grl_design_place_get_plan (places->pdata[1]).box.y1, ==, 800);
  edit (again, "redo");
  grl_design_session_wait (again);
  assert_nets (grl_design_session_get_markers (again), "ce");
}

static void
test_a_note_is_recovered (void)
{
  g_autoptr (GrlDesignSession) session = open_design (CROWDED), again = NULL;
  GrlAutosave *autosave = grl_autosave_new_for_document (grl_design_session_get_document (session));
  g_autoptr (GPtrArray) lost = NULL;

  grl_design_session_set_note (session, NULL, "Half done");
  grl_autosave_abandon (autosave);
  g_object_unref (autosave);
  lost = grl_recoveries_list_all ();
  g_assert_true (grl_recovery_is_of_kind (lost->pdata[0], &grl_design_kind));
  again = start (grl_recovery_load_document (lost->pdata[0], NULL));
  g_assert_cmpstr (grl_design_session_get_note (again, NULL), ==, "Half done");
}

static void
test_a_moved_input (void)
{
  g_autoptr (GrlDesignSession) session = open_design (CROWDED), again = reopen (session);
  g_autofree char *project = test_scratch_path ("work.gridlock"),
                  *old = test_scratch_path ("top.def");
  g_autofree char *folder = test_scratch_path ("run"), *new = test_scratch_path ("run/top.def");
  g_autoptr (GrlInputs) both = NULL;
  g_autoptr (GrlDocument) found = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_no_errno (g_mkdir (folder, 0700));
  g_assert_no_errno (g_rename (old, new));
  g_assert_null (grl_document_load_project (project, &error));
  assert_error_like (error,
                     "*work.gridlock:*: *top.def is missing, and has moved to */run/top.def*");
  both = grl_inputs_read ((const char *[]){ project, new, NULL });
  found = grl_document_open_project (both, NULL);
  g_assert_true (g_pattern_match_simple ("*top.def has moved to */run/top.def.",
                                         grl_document_get_warning (found)));
  g_assert_true (grl_document_is_modified (found));
}

static void
test_an_input_is_watched (void)
{
  g_autoptr (GrlDesignSession) session = open_design (CROWDED);
  g_autoptr (GrlAutosave) autosave =
      grl_autosave_new_for_document (grl_design_session_get_document (session));
  int n_changes = 0;

  g_signal_connect_swapped (autosave, "input-changed", G_CALLBACK (count), &n_changes);
  grl_inputs_unref (write_files (TEST_TWO_GATES));
  while (n_changes == 0)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpint (n_changes, ==, 1);
}

static void
test_inputs_are_not_replaced (void)
{
  static const char *const names[] = { "top.def", "cells.lef", "out.txt" };
  g_autoptr (GrlDesignSession) session = open_design (CROWDED);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *path = test_scratch_path (names[i]);

      g_assert_false (grl_design_session_save (session, path, NULL, NULL));
    }
}

/* The exported library holds the edit already, which must not be made a second time. */
static void
test_a_later_lef_replaces_its_cells (void)
{
  g_autoptr (GrlDesignSession) session = open_design (CROWDED), again = NULL;
  g_autofree char *path = test_scratch_path ("new.lef");
  g_autoptr (GrlInputs) files = NULL;
  GrlPinRef pin = { 0, 0 };
  GrlBox edited;

  edit (session, "move library pin GATE/A by 0,0.1; unroute net a");
  edited = grl_design_terminal_box (grl_design_session_get_design (session), pin);
  g_assert_true (grl_design_session_save (session, path, NULL, NULL));
  files = grl_inputs_read ((const char *[]){ path, NULL });
  grl_design_session_add_files (session, files);
  grl_design_session_wait (session);
  assert_nets (grl_design_session_get_markers (session), "ce");

  again = reopen (session);
  g_assert_true (
      grl_box_equal (grl_design_terminal_box (grl_design_session_get_design (again), pin), edited));
  edit (again, "undo");
  g_assert_true (
      grl_box_equal (grl_design_terminal_box (grl_design_session_get_design (again), pin), edited));
}

static void
test_what_if (void)
{
  static const int counts[] = { 1, 2, 3, 3 };
  g_autoptr (GrlDesign) design = test_design ("", CROWDED);
  g_autoptr (GrlDesign) edited = grl_design_apply (design, "rule m2.SPACING=0.07", NULL);
  g_autoptr (GrlWhatIf) outcome = grl_what_if ((GrlBaseline){ design }, edited, NULL);
  g_autoptr (GrlRuleCurve) curve = grl_vary_rule (
      (GrlBaseline){ design }, "m2.spacing=0.1,0.05,0.07,0.09", NULL, NULL, NULL, NULL);
  const GrlRelaxation *relaxations = (GrlRelaxation *) (gpointer) curve->relaxations->data;
  g_autoptr (GError) error = NULL;

  assert_nets (outcome->went, "c");
  assert_nets (outcome->came, "");
  g_assert_cmpuint (curve->points->len, ==, G_N_ELEMENTS (counts));
  for (guint i = 0; i < G_N_ELEMENTS (counts); i++)
    g_assert_cmpint (grl_rule_curve_point (curve, i)->n_findings, ==, counts[i]);
  g_assert_cmpstr (relaxations[0].edit, ==, "rule m2.SPACING=0.06");
  g_assert_null (relaxations[1].rule);
  g_assert_false (grl_rule_check_varied (design, "m2.AREA", &error));
  assert_error_like (error, "there is no rule “m2.AREA” here*");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/design-session/markers", test_markers_follow_the_history);
  g_test_add_func ("/design-session/early-edits", test_edits_before_the_first_check);
  g_test_add_func ("/design-session/groups", test_groups);
  g_test_add_func ("/design-session/place", test_a_place_follows_the_design);
  g_test_add_func ("/design-session/repair", test_repair);
  g_test_add_func ("/design-session/project", test_a_project_holds_everything);
  g_test_add_func ("/design-session/recovery", test_a_note_is_recovered);
  g_test_add_func ("/design-session/moved-input", test_a_moved_input);
  g_test_add_func ("/design-session/watched-input", test_an_input_is_watched);
  g_test_add_func ("/design-session/inputs-stay", test_inputs_are_not_replaced);
  g_test_add_func ("/design-session/later-lef", test_a_later_lef_replaces_its_cells);
  g_test_add_func ("/design-session/what-if", test_what_if);
  return g_test_run ();
}
