#include "support/edited.h"
#include "support/support.h"

#define START                                                                                      \
  "add net a; add net b; add pin p at M1 row 2..4 col 1 on a; add pin q at M1 row 3..5 col 2 on "  \
  "b;"                                                                                             \
  "add cell u at row 0..10 col 1..4; add cell v at row 0..10 col 6..7;"                            \
  "add port M2 row 7 col -2..0 on b; add obstacle M3 row 0..4 col 8"

/* One line for each net, pin, cell, piece of metal and waiver. */
static char *
describe (const GrlProblem *problem)
{
  GString *text = g_string_new (NULL);

  for (int i = 0; i < grl_problem_n_nets (problem); i++)
    {
      const GrlNet *net = grl_problem_net (problem, i);

      g_string_append_printf (text, "[net %s%s%s]", net->name, net->leaves ? " leaves" : "",
                              net->off ? " off" : "");
    }
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, i);
      g_autofree char *place = grl_extent_to_text (grl_run_extent (pin->run));

      g_string_append_printf (text, "[%s %s net %d cell %d%s]", pin->name, place, pin->net,
                              pin->cell, pin->off ? " off" : "");
    }
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, i);
      g_autofree char *name = grl_fixed_to_text (problem, fixed);

      g_string_append_printf (text, "[%s net %d%s]", name, fixed->net, fixed->off ? " off" : "");
    }
  g_string_append_printf (text, "[%d layers %d waivers]", problem->grid->n_layers,
                          grl_problem_n_waivers (problem));
  return g_string_free (text, FALSE);
}

#include "model/design/edit.h"

static void
assert_gives (const char *edit, const char *part)
{
  g_autoptr (GrlProblem) before = test_clip_edited (10, START);
  g_autofree char *old = describe (before);
  g_autoptr (GrlProblem) after = test_apply (before, edit);
  g_autofree char *new = describe (after);
  g_autofree char *still = describe (before);

  g_assert_cmpstr (still, ==, old);
  if (strstr (new, part) == NULL)
    g_assert_cmpstr (new, ==, part);
}

static void
assert_refused (const char *edit, const char *pattern)
{
  g_autoptr (GrlProblem) before = test_clip_edited (10, START);
  g_autoptr (GError) error = NULL;

  g_assert_null (grl_problem_apply (before, edit, &error));
  assert_error_like (error, pattern);
}

static void
test_rules (void)
{
  g_autoptr (GrlProblem) set = test_clip_edited (10, "RULE vr = 1.5 m3.EOL=4; rule mar off # why");
  g_autofree char *edit = grl_rules_to_edit (&set->rules, set->grid);
  g_autoptr (GrlProblem) copied = test_clip_edited (10, edit);
  g_autoptr (GrlProblem) on = test_apply (copied, "rule mar on");

  g_assert_cmpfloat (grl_rules_get (&set->rules, GRL_RULE_VR, 2), ==, 1.5);
  g_assert_cmpfloat (grl_rules_get (&set->rules, GRL_RULE_EOL, 2), ==, 2);
  g_assert_cmpfloat (grl_rules_get (&set->rules, GRL_RULE_EOL, 3), ==, 4);
  g_assert_cmpfloat (grl_rules_get (&set->rules, GRL_RULE_MAR, 2), ==, 0);
  g_assert_true (grl_rules_equal (&set->rules, &copied->rules, set->grid));
  g_assert_cmpfloat (grl_rules_get (&on->rules, GRL_RULE_MAR, 2), ==, 2);

  assert_gives ("waive vr at M1 row 2..5 col 1..2", "1 waivers");
  assert_gives ("waive vr at M1 row 2..5 col 1..2; unwaive vr at M1 row 2 col 1", "0 waivers");
  assert_refused ("rule vr=1,5", "rule vr takes a number, such as 2 or 1.5, not “1,5”");
  assert_refused ("rule mar=1.5", "rule mar takes a whole number*");
  assert_refused ("rule gap=1", "there is no rule gap; the rules are mar, *");
  assert_refused ("rule M3.vr=1", "rule vr does not apply to M3*");
}

static void
test_nets_and_pins (void)
{
  assert_gives ("disable net a; net b leaves", "[net a off][net b leaves]");
  assert_gives ("delete net a", "[net b][p row 2..4 col 1 net -1 cell 0][q row 3..5 col 2 net 0 ");
  assert_gives ("delete net b", "cell 0][obstacle M3");
  assert_gives ("delete pin p; add pin p at M1 col 7 row 9..1", "[p row 1..9 col 7 net -1 cell 1]");
  assert_gives ("move pin p by 1 col; move pin q by -1 col 2 rows", "[q row 5..7 col 1 ");
  assert_gives ("resize pin p to M1 row 1..4 col 1; disable pin p",
                "[p row 1..4 col 1 net 0 cell 0 off]");
  assert_gives ("connect pin p to b; disconnect pin q", "net 1 cell 0][q row 3..5 col 2 net -1");
  assert_refused ("move pin p by 1 col", "pin q overlaps pin p");
  assert_refused ("move pin p by -3 rows", "pin p is not a straight bar on the grid");
  assert_refused ("rename net a to b", "there already is a net b");
  assert_refused ("delete pin p; delete pin \"\"", "there is no pin ");
}

static void
test_metal (void)
{
  assert_gives ("add obstacle M3 row 4..6 col 8", "[obstacle M3 row 0..6 col 8 net -1][3");
  assert_gives ("add wire via M2 row 3 col 5 on a", "[wire via M2 row 3 col 5 net 0]");
  assert_gives ("disable obstacle M3 row 2 col 8", "col 8 net -1 off]");
  assert_gives ("disconnect port M2 row 7 col 0", "[obstacle M2 row 7 col -2..0 net -1]");
  assert_gives ("add wire M3 row 2..3 col 7 on a; move wire M3 row 2 col 7 by 1 col;"
                "move obstacle M3 row 2 col 8 by 1 col",
                "[obstacle M3 row 0..4 col 9 net -1][wire M3 row 2..3 col 8 net 0]");
  assert_refused ("add obstacle M2 row 7 col 0..3", "*overlaps other fixed metal");
  assert_refused ("add obstacle M2 row 10 col 0..3", "no metal can stand at M2 row 10 col 0..3*");
  assert_refused ("resize port M2 row 7 col 0 to M2 row 7 col -2..-1", "net b cannot reach*");
  assert_refused ("delete obstacle M3 row 9 col 8", "there is no fixed metal at M3 row 9 col 8");
}

static void
test_cells_and_layers (void)
{
  assert_gives ("flip cell u", "[p row 2..4 col 4 net 0 cell 0][q row 3..5 col 3 ");
  assert_gives ("shift cell u by 2 cols; shift cell v by 1 col", "[p row 2..4 col 3 ");
  assert_gives ("shift cell u by 10 rows", "[p row 12..14 col 1 ");
  assert_gives ("delete cell u", "[net b][port");
  assert_gives ("add layer; add obstacle M4 row 1 col 1..3", "4 layers");
  assert_gives ("delete obstacle M3 row 0 col 8; layers 2", "2 layers");
  assert_refused ("shift cell u by 2 cols", "cell u would overlap cell v");
  assert_refused ("shift cell u by 1 row", "a cell reaches from one power rail to another*");
  assert_refused ("add cell w at row 10..20 col -20000000..9; shift cell w by -5 cols",
                  "cell w would lie outside the clip");
  assert_refused ("layers 2", "M3 still holds pins or fixed metal*");
}

static void
test_any_name_can_be_quoted (void)
{
  static const char *const names[] = { "a[3]",  "two words", "x;y",     "#1",
                                       "\"q\"", "b\\n",      "l\n\033", "µ" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *word = grl_edit_quote (names[i]);
      g_autofree char *edit = g_strdup_printf ("add net %s; notes %s", word, word);
      g_autoptr (GrlProblem) problem = test_clip_edited (4, edit);

      g_assert_cmpstr (grl_problem_net (problem, 0)->name, ==, names[i]);
      g_assert_cmpstr (problem->notes, ==, names[i]);
    }
}

static void
test_errors_show_the_way (void)
{
  assert_refused (" # nothing", "the edit is empty");
  assert_refused ("frobnicate", "no edit starts with “frobnicate”*");
  assert_refused ("flip cell", "this edit is written “flip cell CELL”");
  assert_refused ("move pin p to M1 row 3", "expected rows and columns*");
  assert_refused ("move pin p to M9 row 3 col 1", "there is no layer M9; the layers are M1 to M3");
  assert_refused ("notes \"open", "a quotation mark is not closed");
}

static void
assert_documented (const char *(*get_pattern) (guint i))
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "docs", "edits.md", NULL);
  g_autofree char *page = grl_file_read_text (path, NULL);

  for (guint i = 0; get_pattern (i) != NULL; i++)
    {
      g_autoptr (GString) cell = g_string_new (get_pattern (i));

      g_string_replace (cell, "|", "\\|", 0);
      g_assert_nonnull (strstr (page, cell->str));
    }
}

static void
test_every_edit_is_documented (void)
{
  assert_documented (grl_edit_pattern);
  assert_documented (grl_design_edit_pattern);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/edit/rules", test_rules);
  g_test_add_func ("/edit/nets-and-pins", test_nets_and_pins);
  g_test_add_func ("/edit/metal", test_metal);
  g_test_add_func ("/edit/cells-and-layers", test_cells_and_layers);
  g_test_add_func ("/edit/any-name-can-be-quoted", test_any_name_can_be_quoted);
  g_test_add_func ("/edit/errors-show-the-way", test_errors_show_the_way);
  g_test_add_func ("/edit/every-edit-is-documented", test_every_edit_is_documented);
  return g_test_run ();
}
