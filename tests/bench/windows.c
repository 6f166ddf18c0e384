/* Seeded windows of designs that a router has finished, or jammed on.
 *
 * Usage: windows [N_WINDOWS [DESIGN…]]
 * A window of a clean design has a routing, so any other verdict is wrong. No window of the jammed
 * design may blame a pin's shape, since the same placement routes on more layers. Prints a Markdown
 * table with processor time, and exits with 1 if an answer is wrong. */
#include "support/routed.h"

#include <time.h>

#define JAMMED "a7_jam_m3"
#define SECONDS_A_WINDOW 20
#define SECONDS_A_JAMMED_WINDOW 3
#define SKIPPED 77

static gboolean
measure (const char *name, guint32 n_windows)
{
  g_autoptr (GrlDesign) design = test_routed_design (name);
  gboolean is_clean = !g_str_equal (name, JAMMED);
  int verdicts[3] = { 0 }, n_pin_shapes = 0, n_wrong = 0;
  double total = 0, slowest = 0;

  for (guint32 seed = 0; seed < n_windows; seed++)
    {
      clock_t start = clock ();
      g_autoptr (GrlAnswer) answer = test_solve_seeded_window (
          design, seed, is_clean ? SECONDS_A_WINDOW : SECONDS_A_JAMMED_WINDOW);
      double seconds = (double) (clock () - start) / CLOCKS_PER_SEC;
      gboolean blames_pin = answer->conflict && answer->conflict->class == GRL_CONFLICT_PIN_SHAPE;

      total += seconds;
      slowest = MAX (slowest, seconds);
      verdicts[answer->verdict]++;
      n_pin_shapes += blames_pin;
      if (is_clean ? answer->routing != NULL : !blames_pin)
        continue;
      n_wrong++;
      g_printerr ("%s, seed %u: %s: %s\n", name, seed, answer->problem->name,
                  answer->conflict != NULL ? answer->conflict->text : "unknown");
    }
  g_print ("| `%s` | %d | %d | %d | %d | %.0f | %.0f |\n", name, verdicts[GRL_VERDICT_ROUTABLE],
           verdicts[GRL_VERDICT_UNROUTABLE], n_pin_shapes, verdicts[GRL_VERDICT_UNKNOWN],
           1000 * total / n_windows, 1000 * slowest);
  return n_wrong == 0;
}

int
main (int argc, char **argv)
{
  g_auto (GStrv) clean = NULL;
  int n_windows = 200;
  gboolean all_right = TRUE;

  test_init (&argc, &argv);
  clean = test_list_clean_designs ();
  if (clean[0] == NULL)
    return SKIPPED;
  if (argc > 1 && (!grl_parse_int (argv[1], &n_windows) || n_windows < 1))
    return 2;
  g_print (
      "| Design | Routable | Unroutable | Of those, pin-shape | Unknown | Mean ms | Most ms |\n"
      "|---|---|---|---|---|---|---|\n");
  for (char **name = argc > 2 ? argv + 2 : clean; *name != NULL; name++)
    all_right &= measure (*name, n_windows);
  if (argc <= 2)
    all_right &= measure (JAMMED, n_windows);
  return all_right ? 0 : 1;
}
