/* Finds the largest via spacing, in steps of a half, at which a clip still routes.
 *
 *   cc embedding.c $(pkg-config --cflags --libs gridlock) -o embedding
 */
#include <gridlock.h>

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlProblem) clip =
      argc > 1 ? grl_problem_load (argv[1], &error) : grl_example_open ("pin-shape", &error);

  if (clip == NULL)
    {
      g_printerr ("%s\n", error->message);
      return 2;
    }
  for (int halves = 6; halves >= 0; halves--)
    {
      GrlNumberText spacing = grl_number (halves / 2.0);
      g_autoptr (GrlProblem) edited = grl_problem_applyf (clip, NULL, "rule vr=%s", spacing.text);
      g_autoptr (GrlAnswer) answer = grl_solve (edited, NULL, NULL);

      g_print ("vr=%s: %s\n", spacing.text, grl_verdict_name (answer->verdict));
      if (answer->verdict == GRL_VERDICT_ROUTABLE)
        return 0;
    }
  return 1;
}
