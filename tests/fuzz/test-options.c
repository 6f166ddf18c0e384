/* Damaged values of --box, --about, --extend and --vary are refused with a cause, or can be put
 * to use. Each value is tried as all four. */
#include "fuzz.h"
#include "support/seeds.h"
#include "support/support.h"

#define WORK_SECONDS 0.02

typedef struct
{
  GrlDesign *design;
  GrlAnswer *answer;
  GrlCellAccess *cell;
} Context;

static gboolean
use_box (const Context *context, const char *text, GError **error)
{
  g_autoptr (GrlCutout) cutout = NULL;
  GrlCutoutPlan plan = { 0 };

  if (grl_box_from_microns (text, context->design->tech, &plan.box, error))
    cutout = grl_cutout_new (context->design, &plan, error);
  return cutout != NULL;
}

static gboolean
use_topic (const Context *context, const char *text, GError **error)
{
  GrlBudget budget = grl_budget_share (NULL, WORK_SECONDS);
  GrlTopic topic;

  if (!grl_topic_parse (context->answer->problem, text, &topic, error))
    return FALSE;
  g_ptr_array_unref (grl_ask (context->answer, topic, &budget));
  return TRUE;
}

static gboolean
use_extension (const Context *context, const char *text, GError **error)
{
  GrlBudget budget = grl_budget_share (NULL, WORK_SECONDS);
  GrlShape extension;

  if (grl_extension_parse (context->design, text, &extension, error) == NULL
      || !grl_extension_check (context->cell, &extension, error))
    return FALSE;
  grl_cell_access_unref (grl_cell_access_extend (context->cell, extension, &budget));
  return TRUE;
}

static gboolean
use_variation (const Context *context, const char *text, GError **error)
{
  g_autoptr (GrlStudy) study = grl_study_new (NULL);

  if (!grl_study_vary (study, text, error))
    return FALSE;
  grl_study_add_problem (study, context->answer->problem, "x");
  grl_json_free (grl_study_to_json (study));
  return TRUE;
}

static int
count_uses (const char *text, const Context *context)
{
  static gboolean (*const uses[]) (const Context *, const char *, GError **) = {
    use_box,
    use_topic,
    use_extension,
    use_variation,
  };
  int n_uses = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (uses); i++)
    {
      g_autoptr (GError) error = NULL;

      if (uses[i](context, text, &error))
        n_uses++;
      else
        assert_error_like (error, "?*");
    }
  return n_uses;
}

static void
try_value (const char *text, gpointer context)
{
  count_uses (text, context);
}

static void
test_values (void)
{
  static const char *const values[] = {
    "0.2,0.1,1.9,1.5",
    "pin u2/A",
    "via m1 row 3 col 4",
    "m2 row 2..3 col 3",
    "INV/A m1 0.04,0.36,0.16,0.5",
    "vr=0,1.5,2",
    "M2.eol=1,off",
    "layers=3,4",
    NULL,
  };
  g_autoptr (GrlDesign) design = test_seed_design ();
  g_autoptr (GrlProblem) window = test_seed_window ();
  g_autoptr (GrlAnswer) answer = grl_solve (window, NULL, NULL);
  g_autoptr (GrlCellAccess) cell = grl_cell_access_new (
      design, &window->rules, grl_design_find_macro (design, "INV"), NULL, NULL);
  Context context = { design, answer, cell };

  for (const char *const *value = values; *value != NULL; value++)
    {
      g_test_message ("%s", *value);
      g_assert_cmpint (count_uses (*value, &context), ==, 1);
    }
  test_fuzz (values, 500, try_value, &context);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/fuzz/options", test_values);
  return g_test_run ();
}
