/* The findings of a design without wiring, after edits, against those of a whole quick scan. */
#include "design/before/alarm.h"
#include "model/design/edit.h"
#include "session/design/finding-diagnosis.h"
#include "support/tiny-design.h"

enum
{
  N_ROWS = 7,
  N_COLUMNS = 16,
  N_CELLS = N_ROWS * N_COLUMNS,
  N_EDITS = 40
};

/* Several times as wide as an edit reaches. Each cell drives the next. */
static GrlDesign *
make_design (void)
{
  g_autoptr (GString) def =
      g_string_new ("VERSION 5.8 ; DESIGN top ; UNITS DISTANCE MICRONS 1000 ;\n"
                    "DIEAREA ( 0 0 ) ( 52000 32000 ) ;\n");
  g_autofree char *usual = test_tech_lef ("", "");
  g_autoptr (GString) tech = g_string_new (usual);

  /* As with the pad layer of a real technology, no via leads to the top. */
  g_string_replace (
      tech, "END LIBRARY",
      "LAYER v4 TYPE CUT ; END v4\n"
      "LAYER m5 TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 0.2 ; WIDTH 0.1 ; END m5\n",
      1);
  g_string_append_printf (def, "COMPONENTS %d ;\n", N_CELLS);
  for (int i = 0; i < N_CELLS; i++)
    g_string_append_printf (def, "- u%d GATE + PLACED ( %d %d ) N ;\n", i,
                            2000 + 3000 * (i % N_COLUMNS), 2000 + 4000 * (i / N_COLUMNS));
  g_string_append_printf (
      def,
      "END COMPONENTS PINS 1 ; - p + NET n0 + LAYER m2 ( -50 -200 ) ( 50 200 ) "
      "+ PLACED ( 1100 3000 ) N ; END PINS\nNETS %d ; - n0 ( PIN p ) ( u0 A ) ;\n",
      N_CELLS);
  for (int i = 1; i < N_CELLS; i++)
    g_string_append_printf (def, "- n%d ( u%d Y ) ( u%d A ) ;\n", i, i - 1, i);
  g_string_append (def, "END NETS END DESIGN\n");
  return grl_design_parse ((const char *[]){ "top.def", "cells.lef", "tech.lef", NULL },
                           (const char *[]){ def->str, test_cells_lef, tech->str }, NULL);
}

/* Edits keep to some of the cells, so that they meet each other. */
static char *
make_edit (GRand *rand, const GrlDesign *design)
{
  int cell = 7 * g_rand_int_range (rand, 0, 6), kind = g_rand_int_range (rand, 0, 10);
  GrlPoint at = grl_design_component (design, cell)->at;
  int x = at.x + 50 * g_rand_int_range (rand, -8, 14),
      y = at.y + 100 * g_rand_int_range (rand, 3, 7);
  g_autofree char *box = grl_box_to_microns ((GrlBox){ x, y, x + 400, y + 1200 }, design->tech);

  switch (kind)
    {
    case 0:
      return g_strdup_printf ("flip cell u%d", cell);
    case 1:
    case 2:
      return g_strdup_printf ("shift cell u%d by %d sites", cell, g_rand_int_range (rand, -3, 4));
    case 3:
      return g_strdup_printf ("move cell u%d by 0.00%d,0", cell, g_rand_int_range (rand, 1, 6));
    case 4:
      return g_strdup_printf ("move pin PIN/p by 0.00%d,0", g_rand_int_range (rand, 1, 6));
    case 5:
      return g_strdup ("extend library pin GATE/A with m1 0.25,0.4,0.35,0.6");
    default:
      return g_strdup_printf ("add blockage m%d %s", kind == 6 ? 1 : 2, box);
    }
}

static char *
describe (const GrlFindings *findings)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < findings->alarms->len; i++)
    {
      const GrlAlarm *alarm = findings->alarms->pdata[i];

      g_string_append_printf (text, "%s|%s|%s|%d\n", alarm->cause, alarm->text,
                              alarm->fix != NULL ? alarm->fix : "", alarm->holds);
    }
  for (guint i = 0; i < findings->markers->len; i++)
    {
      g_autofree char *key =
          grl_marker_key (grl_markers_at (findings->markers, i), findings->design->tech);

      g_string_append_printf (text, "%s\n", key);
    }
  return g_string_free (text, FALSE);
}

static void
note_whole_scan (const char *phase, double fraction, gpointer was_whole)
{
  *(gboolean *) was_whole |= g_str_equal (phase, "Checking each pin");
}

/* It goes on from its own last result, so that a fault would add up. Every so often it takes a fix,
 * or goes back to an earlier state. */
static void
test_an_update_equals_the_whole (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (GPtrArray) states = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_design_unref);
  g_autoptr (GrlDesign) base = make_design ();
  gboolean was_whole = FALSE;
  GrlBudget budget = { .jobs = 1, .progress = note_whole_scan, .progress_data = &was_whole };
  g_autoptr (GrlFindings) last = grl_findings_find (base, GRL_FINDINGS_QUICK, &budget);
  int n_rises = 0, n_falls = 0;

  g_assert_true (was_whole);
  for (int i = 0; i < N_EDITS; i++)
    {
      const GrlAlarm *first = last->alarms->len > 0 ? last->alarms->pdata[0] : NULL;
      g_autofree char *edit = i % 7 == 6 && first != NULL && first->fix != NULL
                                  ? g_strdup (first->fix)
                                  : make_edit (rand, last->design);
      GrlDesign *design = i % 13 == 12 ? grl_design_ref (states->pdata[states->len / 2])
                                       : grl_design_apply (last->design, edit, NULL);
      g_autoptr (GrlFindings) before = g_steal_pointer (&last), whole = NULL;
      g_autofree char *got = NULL, *expected = NULL;

      g_test_message ("%s", edit);
      g_assert_nonnull (design);
      g_ptr_array_add (states, design);
      was_whole = FALSE;
      last = grl_findings_update (before, design, &budget);
      g_assert_true (!was_whole
                     || grl_design_component (design, 0)->macro
                            != grl_design_component (before->design, 0)->macro);
      whole = grl_findings_find (design, GRL_FINDINGS_QUICK, &(GrlBudget){ .jobs = 1 });
      g_assert_cmpstr (got = describe (last), ==, expected = describe (whole));
      n_rises += last->alarms->len > before->alarms->len;
      n_falls += last->alarms->len < before->alarms->len;
    }
  g_assert_cmpint (n_rises, >, 2);
  g_assert_cmpint (n_falls, >, 2);
}

/* The pin's marker has moved, and so is another; but its trouble is not gone. */
static void
test_a_finding_is_followed (void)
{
  g_autoptr (GrlDesign) base = make_design ();
  g_autoptr (GrlDesign) off = grl_design_apply (base, "move pin PIN/p by 0.001,0", NULL);
  g_autoptr (GrlDesign) further = grl_design_apply (off, "move pin PIN/p by 0.001,0.4", NULL);
  g_autoptr (GrlFindings) findings = grl_findings_find (off, GRL_FINDINGS_QUICK, NULL);
  const GrlMarker *marker = grl_markers_at (findings->markers, findings->markers->len - 1);
  g_autoptr (GrlMarkerDiagnosis) still =
      grl_finding_diagnose (further, findings, marker, 1, NULL, NULL, NULL);
  g_autoptr (GrlMarkerDiagnosis) gone =
      grl_finding_diagnose (base, findings, marker, 1, NULL, NULL, NULL);

  g_assert_cmpuint (still->fixes->len, ==, 1);
  g_assert_cmpstr (grl_marker_diagnosis_fix (still, 0)->text, ==,
                   "Move pin PIN/p left by 0.002 µm.");
  g_assert_cmpuint (gone->offence->markers->len, ==, 0);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/rescan/update-equals-the-whole", test_an_update_equals_the_whole);
  g_test_add_func ("/rescan/finding-is-followed", test_a_finding_is_followed);
  return g_test_run ();
}
