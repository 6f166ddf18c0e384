/* Each rule, just inside and just outside its limit, by the checker and by the rule table. */
#include "support/edited.h"
#include "support/support.h"

enum
{
  FIRST_ROW = 2,
  FIRST_COL = 2
};

/* Lines of the picture are M2 tracks from `row` on. A letter is metal of that net, and a capital
 * has a via to M3 as well, where a wire runs across the whole clip. */
static GrlRouting *
draw (GrlProblem *problem, int row, const char *picture)
{
  GrlRouting *routing = grl_routing_new ();
  int col = FIRST_COL;

  for (int i = 0; i < 3; i++)
    grl_problem_add_net (problem, (GrlNet){ grl_problem_keep (problem, (char[]){ 'a' + i, 0 }) });
  for (const char *c = picture; *c != '\0'; c++, col++)
    {
      int net = g_ascii_tolower (*c) - 'a';

      if (*c == '\n')
        {
          row++;
          col = FIRST_COL - 1;
        }
      if (g_ascii_isalpha (*c) && g_ascii_tolower (c[1]) == g_ascii_tolower (*c))
        grl_routing_add_wire (routing, net, (GrlRun){ 2, row, col, row, col + 1 });
      if (g_ascii_isupper (*c))
        {
          grl_routing_add_via (routing, net, (GrlSite){ 2, row, col }, 0);
          grl_routing_add_wire (routing, net,
                                (GrlRun){ 3, 0, col, problem->grid->n_rows - 1, col });
        }
    }
  return routing;
}

static void
find_other_side (GrlPart part, gpointer data)
{
  GrlViolation *violation = data;

  violation->settled |= grl_part_equal (part, violation->b.part);
}

static gboolean
table_forbids (const GrlProblem *problem, GrlViolation violation)
{
  violation.settled = FALSE;
  grl_rule_get (violation.rule)->forbids (problem, violation.a.part, find_other_side, &violation);
  return violation.settled;
}

/* How many violations the picture has with only this rule on. */
static guint
count_at (int row, const char *rule, const char *picture)
{
  g_autofree char *edit =
      g_strconcat ("rule mar=0 eol=0 prl=0 shr=0 vr=0 nostack=0; rule ", rule, NULL);
  g_autoptr (GrlProblem) problem = test_clip_edited (16, edit);
  g_autoptr (GrlRouting) routing = draw (problem, row, picture);
  g_autoptr (GArray) violations = grl_check_rules (problem, routing);

  for (guint i = 0; i < violations->len; i++)
    {
      GrlViolation violation = g_array_index (violations, GrlViolation, i);

      g_assert_nonnull (strstr (rule, grl_violation_name (&violation)));
      g_assert_true (table_forbids (problem, violation));
    }
  return violations->len;
}

#define assert_violates(rule, picture) g_assert_cmpuint (count_at (FIRST_ROW, rule, picture), >, 0)
#define assert_clean(rule, picture) g_assert_cmpuint (count_at (FIRST_ROW, rule, picture), ==, 0)

static void
test_mar_needs_a_length (void)
{
  assert_violates ("mar=2", "aa");
  assert_clean ("mar=2", "aaa");
  assert_violates ("mar=1", "A");
  assert_clean ("mar=0", "A");
}

static void
test_eol_needs_a_gap (void)
{
  assert_violates ("eol=2", "aaa.bbb");
  assert_violates ("eol=2", "aaa.aaa");
  assert_clean ("eol=2", "aaa..bbb");
  assert_violates ("eol=2", "aaa...\n...bbb");
  assert_clean ("eol=2", "aaa....\n....bbb");
}

static void
test_prl_needs_an_overlap (void)
{
  assert_violates ("prl=1", "aaa..\n..bbb");
  assert_clean ("prl=1", "aaa.\n.bbb");
  assert_violates ("prl=2", "aaa.\n.bbb");
}

static void
test_shr_forbids_small_steps (void)
{
  assert_violates ("shr=2", "aaaa\nbbb.");
  assert_violates ("shr=2", "aaaa\n.bbb");
  assert_clean ("shr=2", "aaaa\nbbbb");
  assert_clean ("shr=2", "aaaa\nbb..");
}

static void
test_vr_is_euclidean (void)
{
  assert_violates ("vr=2.24", "A..\n..B");
  assert_clean ("vr=2.23", "A..\n..B");
  assert_violates ("vr=2", "A.B");
}

static void
test_a_rail_is_wide (void)
{
  g_assert_cmpuint (count_at (9, "prl=1", "aaa..\n\n..bbb"), ==, 0);
  g_assert_cmpuint (count_at (9, "vr=3.1", "A.\n\n.B"), ==, 0);
  g_assert_cmpuint (count_at (9, "vr=3.2", "A.\n\n.B"), ==, 1);
}

static void
test_values_are_per_layer (void)
{
  assert_violates ("M2.eol=2", "aaa.bbb");
  assert_clean ("M3.eol=2", "aaa.bbb");
}

static void
test_a_waiver_is_local (void)
{
  g_assert_cmpuint (count_at (2, "eol=2", "aaa.bbb.ccc"), ==, 2);
  g_assert_cmpuint (count_at (2, "eol=2; waive eol at M2 row 2 col 4..6", "aaa.bbb.ccc"), ==, 1);
}

/* The names of the violations, in the order found. */
static void
assert_names (GArray *violations, const char *expected)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < violations->len; i++)
    g_string_append_printf (names, "%s%s ",
                            g_array_index (violations, GrlViolation, i).settled ? "settled " : "",
                            grl_violation_name (&g_array_index (violations, GrlViolation, i)));
  g_assert_cmpstr (g_strchomp (names->str), ==, expected);
  g_array_unref (violations);
}

static void
assert_bridge (const char *edit, const char *expected)
{
  g_autoptr (GrlProblem) plain = test_clip_edited (
      12, "add net a; add pin p at M1 row 2..5 col 2 on a; add pin q at M1 row 2..5 col 8 on a");
  g_autoptr (GrlProblem) problem = test_apply (plain, edit);
  g_autoptr (GrlRouting) routing = grl_routing_new ();

  grl_routing_add_via (routing, 0, (GrlSite){ 1, 3, 2 }, 0);
  grl_routing_add_wire (routing, 0, (GrlRun){ 2, 3, 2, 3, 8 });
  grl_routing_add_via (routing, 0, (GrlSite){ 1, 3, 8 }, 0);
  g_assert_cmpint (grl_routing_cost (routing, problem), ==, 14);
  assert_names (grl_check_routing (problem, routing), expected);
}

static void
test_nets_must_be_whole_and_apart (void)
{
  assert_bridge ("reset rules", "");
  assert_bridge ("add pin r at M1 row 2..5 col 5 on a", "open");
  assert_bridge ("add pin r at M1 row 2..5 col 5 on a; disable pin r", "");
  assert_bridge ("net a leaves", "open");
  assert_bridge ("add obstacle via M2 row 3 col 5", "short");
  assert_bridge ("move pin q by 2 rows", "off-grid open");
  assert_bridge ("add wire via M2 row 3 col 8 on a; rule M3.mar=0", "nostack");
}

static void
test_what_cannot_move_is_settled (void)
{
  g_autoptr (GrlProblem) problem =
      test_clip_edited (12, "add obstacle M2 row 3 col 1..4; add obstacle M2 row 3 col 6..9");
  g_autoptr (GrlRouting) nothing = grl_routing_new ();

  assert_names (grl_check_fixed (problem), "settled eol");
  assert_names (grl_check_routing (problem, nothing), "");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/rules/mar", test_mar_needs_a_length);
  g_test_add_func ("/rules/eol", test_eol_needs_a_gap);
  g_test_add_func ("/rules/prl", test_prl_needs_an_overlap);
  g_test_add_func ("/rules/shr", test_shr_forbids_small_steps);
  g_test_add_func ("/rules/vr", test_vr_is_euclidean);
  g_test_add_func ("/rules/rail", test_a_rail_is_wide);
  g_test_add_func ("/rules/per-layer", test_values_are_per_layer);
  g_test_add_func ("/rules/waiver", test_a_waiver_is_local);
  g_test_add_func ("/check/connection", test_nets_must_be_whole_and_apart);
  g_test_add_func ("/check/settled", test_what_cannot_move_is_settled);
  return g_test_run ();
}
