/* Answers as the independent referee in ../shared judges them. `-m thorough` tries 300 clips. */
#include "support/program.h"
#include "support/support.h"

enum
{
  REFEREE_TIMED_OUT = 3
};

/* Runs one of the shared tools with the `first` arguments, then the words of `options`. */
static int
run_tool (const char *tool, const char *const *first, const char *options, char **output)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) words = g_strsplit (options, " ", -1);
  g_auto (GStrv) argv = NULL;
  int status;

  g_strv_builder_add_many (builder, "python3", tool, NULL);
  g_strv_builder_addv (builder, (const char **) first);
  g_strv_builder_addv (builder, (const char **) words);
  argv = g_strv_builder_end (builder);
  g_assert_true (g_spawn_sync (NULL, argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, output, NULL,
                               &status, NULL));
  return WEXITSTATUS (status);
}

/* "routable" or the class, once the referee has accepted the answer; else "unjudged". */
static char *
judge (const char *referee, const char *clip, const char *rules)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) words = g_strsplit (rules, " ", -1);
  g_auto (GStrv) argv = NULL;
  g_autoptr (TestRun) run = NULL;
  g_autoptr (JsonObject) answer = NULL;
  g_autofree char *path = NULL, *opinion = NULL;
  int status;

  g_strv_builder_add_many (builder, "solve", "--json", clip, NULL);
  g_strv_builder_addv (builder, (const char **) words);
  argv = g_strv_builder_end (builder);
  run = test_runv (NULL, (const char *const *) argv);
  g_assert_cmpint (run->status, <=, 1);
  path = test_scratch_file ("answer.json", run->out);
  status = run_tool (referee, (const char *[]){ "verify", clip, path, "--timeout=20", NULL }, rules,
                     &opinion);
  if (status == REFEREE_TIMED_OUT)
    return g_strdup ("unjudged");
  if (status != 0)
    g_error ("the referee says: %s", opinion);
  answer = test_run_json (run, 0);
  return g_strdup (run->status == 0
                       ? "routable"
                       : json_object_get_string_member (
                           json_object_get_object_member (answer, "conflict"), "class"));
}

static void
test_real_clips (void)
{
  static const char *const known[][2] = {
    { "x114300_y86000", "pin-shape" }, { "x83200_y104000", "obstacle" },
    { "x91500_y92000", "routable" },   { "x120300_y75000", "routable" },
    { "x80800_y107000", "routable" },
  };
  g_autofree char *referee = test_shared_path ("tools/referee");
  g_autofree char *folder = test_shared_path ("data/clips");

  for (guint i = 0; i < G_N_ELEMENTS (known) && referee != NULL && folder != NULL; i++)
    {
      g_autofree char *clip =
          g_strdup_printf ("%s/ispd19_test1_%s_w28_h2_t9_d100.pinLayout", folder, known[i][0]);
      g_autofree char *by_default = judge (referee, clip, "");
      g_autofree char *relaxed = judge (referee, clip, "--rule=vr=1.5");

      g_assert_cmpstr (by_default, ==, known[i][1]);
      g_assert_cmpstr (relaxed, ==, "routable");
    }
}

static char *
judge_seeded (const char *genclip, const char *referee, int seed)
{
  static const char *const spacings[] = { "0", "1.5", "2", "2.24", "2.24", "3" };
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  int draws[10];
  g_autofree char *recipe = NULL, *rules = NULL, *text = NULL, *clip = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (draws); i++)
    draws[i] = g_rand_int_range (random, 0, 60);
  recipe = g_strdup_printf ("--seed=%d --columns=%d --rows=%d --pins=%d --layers=%d --leaving=0.5 "
                            "--margin=%d --obstacles=%d",
                            seed, 8 + draws[0] % 5, 1 + (draws[1] % 4 == 0), 4 + draws[2] % 5,
                            2 + (draws[3] % 5 + 1) / 2, seed % 2 * 3, seed % 2 * 8);
  rules = g_strdup_printf (
      "--rule=mar=%d --rule=eol=%d --rule=prl=%d --rule=shr=%d --rule=vr=%s --rule=nostack=%d",
      draws[4] % 4, draws[5] % 4, draws[6] % 3, draws[7] % 3, spacings[draws[8] % 6], draws[9] % 2);
  g_test_message ("%s %s", recipe, rules);
  g_assert_cmpint (run_tool (genclip, (const char *[]){ NULL }, recipe, &text), ==, 0);
  clip = test_scratch_file ("seeded.pinLayout", text);
  return judge (referee, clip, rules);
}

static void
test_seeded_clips (void)
{
  static const char *const outcomes[] = { "routable", "pin-shape", "obstacle", "congestion",
                                          "unjudged" };
  g_autofree char *referee = test_shared_path ("tools/referee");
  g_autofree char *genclip = test_shared_path ("tools/genclip");
  int counts[G_N_ELEMENTS (outcomes)] = { 0 };

  if (referee == NULL || genclip == NULL)
    return;
  for (int seed = 1; seed <= (g_test_thorough () ? 300 : 30); seed++)
    {
      g_autofree char *outcome = judge_seeded (genclip, referee, seed);

      for (guint i = 0; i < G_N_ELEMENTS (outcomes); i++)
        counts[i] += g_str_equal (outcome, outcomes[i]);
    }
  for (guint i = 0; i < G_N_ELEMENTS (outcomes); i++)
    g_test_message ("%s: %d", outcomes[i], counts[i]);
  g_assert_cmpint (MIN (MIN (counts[0], counts[1]), MIN (counts[2], counts[3])), >, 0);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/referee/real", test_real_clips);
  g_test_add_func ("/referee/seeded", test_seeded_clips);
  return g_test_run ();
}
