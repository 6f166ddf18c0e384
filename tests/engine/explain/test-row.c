/* Moves of cells along a row, as a window's fixes and a repair both make them. */
#include "design/repair/cells.h"
#include "design/window/cutout.h"
#include "explain/fixes/real-moves.h"
#include "model/design/edit.h"
#include "support/edited.h"
#include "support/tiny-design.h"

/* A character is a site. A letter is a cell, "#" one that has to stay, and "f" a filler. */
static void
assert_shift (const char *before, int n_sites, const char *expected)
{
  g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (GrlRowCell));
  g_autoptr (GArray) steps = NULL;
  g_autofree char *after = g_strdup (before);
  GrlRow row = { cells, { 0, 0, (int) strlen (before), 1 } };
  int mover = GRL_NONE;

  /* From the right, so that no result rests on the order of the cells. */
  for (int end = (int) strlen (before), x; end > 0; end = x)
    {
      for (x = end - 1; x > 0 && before[x - 1] == before[x];)
        x--;
      mover = before[x] == 'A' ? (int) cells->len : mover;
      if (before[x] != '.')
        g_array_append_vals (
            cells, &(GrlRowCell){ { x, 0, end, 1 }, before[x] != '#', TRUE, before[x] == 'f' }, 1);
    }
  steps = grl_row_shift (&row, mover, (GrlShift){ n_sites });
  for (int puts = FALSE; steps != NULL && puts <= TRUE; puts++)
    for (guint i = 0; i < steps->len; i++)
      {
        const GrlRowStep *step = grl_row_steps_at (steps, i);
        GrlBox box = grl_row_cell (&row, step->cell)->outline;

        if (!puts || !step->goes)
          memset (after + box.x0 + puts * step->dx, puts ? before[box.x0] : '.', box.x1 - box.x0);
      }
  g_assert_cmpstr (steps != NULL ? after : NULL, ==, expected);
}

static void
test_a_shift_makes_room (void)
{
  assert_shift ("AAbb.c..", 1, ".AAbbc..");
  assert_shift ("AAbb.c..", 2, "..AAbbc.");
  assert_shift ("AAAbc....", 3, "...AAAbc.");
  assert_shift ("..cbAAA", -2, "cbAAA..");
  assert_shift ("AAbff.", 1, ".AAb..");
  assert_shift ("AAbb...", 4, "..bbAA.");
}

static void
test_a_shift_has_limits (void)
{
  assert_shift ("AAb#.", 1, NULL);
  assert_shift ("AAb", 1, NULL);
  assert_shift ("Abcde.", 1, ".Abcde");
  assert_shift ("Abcdeg.", 1, NULL);
}

static gboolean
repair_turns (const GrlDesign *design)
{
  g_autoptr (GArray) places = grl_boxes_new ();
  g_autoptr (GArray) moves = NULL;
  gboolean turns = FALSE;

  grl_boxes_add (places, grl_design_component (design, 0)->bounds);
  moves = grl_design_list_cell_moves (design, places, 0, design->die);
  g_assert_cmpuint (moves->len, >, 0);
  for (guint i = 0; i < moves->len; i++)
    {
      g_autoptr (GrlDesign) moved =
          grl_design_apply (design, g_array_index (moves, GrlCellMove, i).edit, NULL);

      turns |= grl_design_component (moved, 0)->orient != grl_design_component (design, 0)->orient;
    }
  return turns;
}

static gboolean
fixes_flip (const GrlProblem *window)
{
  g_autoptr (GPtrArray) moves = grl_moves_new ();
  g_auto (GrlBlame) blame = grl_blame_new ();
  gboolean flips = FALSE;

  grl_moves_add_for_cell (moves, window, &blame, "u1");
  g_assert_cmpuint (moves->len, >, 0);
  for (guint i = 0; i < moves->len; i++)
    {
      g_autoptr (GrlProblem) moved = test_apply (window, ((GrlMove *) moves->pdata[i])->edit);

      flips |= !g_str_equal (grl_problem_cell (moved, 0)->orientation,
                             grl_problem_cell (window, 0)->orientation);
    }
  return flips;
}

static void
assert_flips (const char *symmetry, const char *orient, gboolean expected)
{
  g_autofree char *tech = test_tech_lef ("", ""), *path = test_scratch_path ("row.gridlock");
  g_autofree char *cells =
      g_strdup_printf ("MACRO C CLASS CORE ; SIZE 0.8 BY 2 ; SITE core ; %s\n"
                       "PIN A PORT LAYER m1 ; RECT 0.25 0.6 0.35 1.4 ; END END A END C\n",
                       symmetry);
  g_autofree char *body = g_strdup_printf (
      "ROW r core 1200 2000 N DO 18 BY 1 STEP 200 0 ;\n"
      "COMPONENTS 2 ; - u1 C + PLACED ( 2000 2000 ) %s ; - u2 C + FIXED ( 4000 2000 ) N ;\n"
      "END COMPONENTS NETS 1 ; - n ( u1 A ) ( u2 A ) ; END NETS\n",
      orient);
  g_autofree char *def = test_def (body);
  g_autoptr (GrlDesign) design =
      grl_design_parse ((const char *[]){ "a.def", "c.lef", "t.lef", NULL },
                        (const char *[]){ def, cells, tech }, NULL);
  g_autoptr (GrlCutout) window =
      grl_cutout_new (design, &(GrlCutoutPlan){ { 1000, 1600, 5000, 4400 } }, NULL);
  g_autoptr (GrlProblem) saved = NULL;

  g_assert_cmpint (repair_turns (design), ==, expected);
  g_assert_cmpint (fixes_flip (window->problem), ==, expected);
  g_assert_true (grl_problem_save (window->problem, path, NULL, NULL));
  g_assert_cmpint (fixes_flip (saved = grl_problem_load (path, NULL)), ==, expected);
}

static void
test_a_flip_needs_symmetry (void)
{
  assert_flips ("SYMMETRY Y ;", "N", TRUE);
  assert_flips ("SYMMETRY x y ;", "FS", TRUE);
  assert_flips ("SYMMETRY X R90 ;", "N", TRUE);
  assert_flips ("", "FN", TRUE);
  assert_flips ("", "N", FALSE);
  assert_flips ("SYMMETRY X ;", "N", FALSE);
  assert_flips ("SYMMETRY X ;", "FS", FALSE);
  assert_flips ("SYMMETRY R90 ;", "N", FALSE);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/row/shift-makes-room", test_a_shift_makes_room);
  g_test_add_func ("/row/shift-has-limits", test_a_shift_has_limits);
  g_test_add_func ("/row/flip-needs-symmetry", test_a_flip_needs_symmetry);
  return g_test_run ();
}
