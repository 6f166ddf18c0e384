/* Runs each property on seeded samples, and shrinks the first that breaks one.
 *
 * GRIDLOCK_SEEDS=FIRST:LAST picks other seeds; a single one is shown even if it passes. */
#include "properties.h"

#include "model/tech/lef-rule.h"
#include "solve/options.h"

enum
{
  THOROUGH_FACTOR = 30,
  MOST_STAGES = 4
};

typedef struct
{
  const char *path;
  void (*run) (Trial *self);
  int n_seeds;
  const char *expected; /* the cases that must come up, or the property says too little */
} Property;

GrlCutout *
trial_cut (Trial *self, SampleForm form)
{
  if (self->complaint == NULL)
    self->form = form;
  return sample_cut (self->sample, form);
}

void
trial_count (Trial *self, const char *what)
{
  g_hash_table_insert (
      self->tally, (gpointer) what,
      GINT_TO_POINTER (GPOINTER_TO_INT (g_hash_table_lookup (self->tally, what)) + 1));
}

void
trial_fail (Trial *self, const char *format, ...)
{
  va_list arguments;

  if (self->complaint != NULL)
    return;
  va_start (arguments, format);
  self->complaint = g_strdup_vprintf (format, arguments);
  self->kind = format;
  va_end (arguments);
}

GrlAnswer *
trial_solve (Trial *self, const GrlProblem *problem)
{
  GrlBudget budget = grl_budget_share (NULL, MOST_SECONDS);
  GrlAnswer *answer;

  budget.jobs = 1;
  answer = grl_solve_with (problem, &(GrlSolveOptions){ .n_stages = MOST_STAGES }, &budget);
  trial_count (self, grl_verdict_name (answer->verdict));
  if (answer->verdict == GRL_VERDICT_UNKNOWN && g_test_verbose ())
    g_test_message ("seed %d: no verdict", self->sample->seed);
  if (answer->conflict == NULL)
    return answer;
  trial_count (self, grl_conflict_class_name (answer->conflict->class));
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (answer->conflict->rules & GRL_RULE_BIT (id))
      trial_count (self, grl_rule_get (id)->name);
  return answer;
}

static Trial
run_trial (const Property *property, const Sample *sample, GHashTable *tally)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (~(guint32) sample->seed);
  Trial trial = { sample, random, tally };

  property->run (&trial);
  return trial;
}

/* Without a rule that relaxes another, or a via that it uses, the planted routing is none. */
static gboolean
is_still_planted (const Sample *sample)
{
  g_autoptr (GrlDesign) routed = sample_to_design (sample, WITH_WIRING);
  g_autoptr (GrlDesign) bare = sample_to_design (sample, 0);
  g_autofree char *marker = find_new_marker (bare, routed);

  return marker == NULL && grl_design_require_complete (routed, NULL);
}

static void
shrink (const Property *property, Sample *sample, Trial *failure)
{
  g_autoptr (GHashTable) tally = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = sample->items->len; i-- > 0;)
    {
      Item *item = sample->items->pdata[i];
      Trial trial = { 0 };

      item->left_out = TRUE;
      if (!item->essential && is_still_planted (sample))
        trial = run_trial (property, sample, tally);
      item->left_out = trial.kind == failure->kind;
      g_free (item->left_out ? failure->complaint : trial.complaint);
      if (item->left_out)
        *failure = trial;
    }
}

static void
show (const Sample *sample, const Trial *failure)
{
  g_autofree char *lef = sample_to_lef (sample, failure->form);
  g_autofree char *def = sample_to_def (sample, failure->form);
  GrlBox box = sample->plan.box;

  g_test_message ("seed %d: %s\n--box %g,%g,%g,%g, layers %d:%d (0 is the default)\n%s%s",
                  sample->seed, failure->complaint ? failure->complaint : "it holds", um (box.x0),
                  um (box.y0), um (box.x1), um (box.y1), sample->bottom, sample->top, lef, def);
}

static void
show_tally (GHashTable *tally)
{
  g_autoptr (GList) names = g_list_sort (g_hash_table_get_keys (tally), (GCompareFunc) strcmp);
  g_autoptr (GString) text = g_string_new ("Cases:");

  for (const GList *name = names; name != NULL; name = name->next)
    g_string_append_printf (text, " %s %d;", (const char *) name->data,
                            GPOINTER_TO_INT (g_hash_table_lookup (tally, name->data)));
  g_test_message ("%s", text->str);
}

static void
test_property (gconstpointer data)
{
  const Property *property = data;
  const char *chosen = g_getenv ("GRIDLOCK_SEEDS");
  g_autoptr (GHashTable) tally = g_hash_table_new (g_str_hash, g_str_equal);
  g_auto (GStrv) expected = g_strsplit (property->expected, ", ", -1);
  int first = 1, last = property->n_seeds * (g_test_thorough () ? THOROUGH_FACTOR : 1);

  if (chosen != NULL)
    {
      g_auto (GStrv) ends = g_strsplit (chosen, ":", 2);

      g_assert_true (g_strv_length (ends) == 2 && grl_parse_int (ends[0], &first)
                     && grl_parse_int (ends[1], &last));
    }
  for (int seed = first; seed <= last; seed++)
    {
      g_autoptr (Sample) sample = sample_new (seed);
      Trial trial;

      if (g_test_verbose ())
        g_test_message ("seed %d", seed);
      trial = run_trial (property, sample, tally);
      if (trial.complaint == NULL && first == last)
        show (sample, &trial);
      if (trial.complaint == NULL)
        continue;
      if (!g_test_failed ())
        shrink (property, sample, &trial);
      show (sample, &trial);
      g_test_fail ();
      g_free (trial.complaint);
    }
  show_tally (tally);
  for (GStrv name = expected; *name != NULL && chosen == NULL; name++)
    if (!g_hash_table_contains (tally, *name))
      g_test_fail_printf ("no sample gives '%s'", *name);
}

/* A rule that fails this needs a statement in generate-tech.c. */
static void
test_samples_have_every_rule (void)
{
  GrlRuleMask seen = 0;

  for (int seed = 1; seed <= 150; seed++)
    {
      g_autoptr (Sample) sample = sample_new (seed);
      g_autoptr (GrlCutout) cutout = sample_cut (sample, WITH_WIRING);

      seen |= grl_rules_in_force (&cutout->problem->rules, cutout->problem->grid);
    }
  for (GrlRuleId id = GRL_FIRST_LEF_RULE; id < GRL_N_RULES; id++)
    if (!(seen & GRL_RULE_BIT (id)) && grl_lef_rule_get (id)->syntax[0].keyword != NULL)
      g_test_fail_printf ("no sample has the rule %s", grl_rule_get (id)->name);
}

int
main (int argc, char **argv)
{
  static const Property properties[] = {
    { "/lef/planted", planted_routing_is_not_refuted, 100,
      "routable, planted on the sites, planted off the sites" },
    { "/lef/clauses", clauses_admit_planted_routing, 60, "asked, lemma, default lemma" },
    { "/lef/monotone", stricter_allows_no_more, 40, "compared, unroutable" },
    { "/lef/session", session_agrees_with_fresh_solve, 20,
      "fresh solve, saved file, routable, unroutable" },
    { "/lef/change", check_of_change_misses_nothing, 60, "hurt, unhurt" },
    { "/lef/update", update_is_a_whole_check, 30, "came, none came" },
    { "/lef/larger", larger_value_forbids_no_less, 30, "broken before, met before" },
    { "/lef/evidence", answer_has_its_evidence, 80,
      "written back, members alone, pin-shape, obstacle" },
    { "/lef/interrupted", interrupted_answer_holds, 10, "interrupted" },
    { "/lef/flood", proof_is_confirmed_by_flood, 90, "flood gets through, pocket, fault of a pin" },
  };

  test_init (&argc, &argv);
  g_test_add_func ("/lef/rules", test_samples_have_every_rule);
  for (guint i = 0; i < G_N_ELEMENTS (properties); i++)
    g_test_add_data_func (properties[i].path, &properties[i], test_property);
  return g_test_run ();
}
